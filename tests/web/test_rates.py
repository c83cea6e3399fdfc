from grader import limits
from grader.web.rates import Client, Rates
from grader.web.refusal import Refusal


def admitted(rates, clients, now=0.0):
    count = 0
    for client in clients:
        try:
            rates.admit(client, now)
        except Refusal as refusal:
            assert refusal.retry_after >= 1
        else:
            count += 1
    return count


def test_a_class_behind_one_address_is_served_beside_a_runaway_browser_and_a_script():
    rates = Rates()
    students = [Client("school", f"s{number}") for number in range(200)]
    for second in range(20):
        admitted(rates, [Client("school", "runaway"), Client("school", "")] * 500, second)
        assert admitted(rates, students, second) == 200


def test_a_browsers_allowance_runs_out_and_comes_back():
    rates, many = Rates(), [Client("home", "one")] * 100
    assert admitted(rates, many) == limits.SERVE_CLIENT_BURST
    assert admitted(rates, many, 2) == 2 * limits.SERVE_CLIENT_RATE


def test_new_tokens_do_not_lift_the_limit_on_an_address():
    rates = Rates()
    assert admitted(rates, (Client("one", str(number)) for number in range(3000))) == limits.SERVE_ADDRESS_BURST
    assert admitted(rates, [Client("another", "1")]) == 1
