"""The JSON API and its guards, over HTTP."""

import signal
import socket

import pytest

import grader
from grader import limits
from grader.web.endpoints import is_large
from grader.web.guard import host_name
from grader.web.server import known_hosts

CHECK = "/api/problems/17.2/check"
AS_JSON = {"Content-Type": "application/json"}


def test_the_list_says_what_is_offered(strict):
    listed = strict.ask("/api/problems").json
    assert [(one["id"], one["takes_id"]) for one in listed["problems"]] == [("17.2", True)]
    assert listed["help"] == ["none", "line", "kind"]
    assert strict.ask("/api/problems/17.1").code == (404, "not-found")


def test_a_check_gives_verdicts_and_marks_and_no_help_unasked(server, working):
    result = server.check(working.wrong).json
    assert [step["verdict"] for step in result["steps"]] == ["ok", "ok", "error"]
    assert (result["findings"], result["hint"]) == ([], None)
    assert 4 <= result["score"] <= 9
    assert result["max_score"] == 10


def test_nothing_above_the_top_rung_can_be_asked_for(strict, working):
    for rung in ("repair", "solution"):
        assert strict.check(working.wrong, help=rung).code == (403, "withheld")
    assert strict.ask("/api/problems/17.2/solution").code == (403, "withheld")
    (finding,) = strict.ask("/api/audit", {"text": "12 × 4 = 84"}).json["documents"][0]["findings"]
    assert "repair" not in finding
    assert "48" not in finding["message"]


def test_a_student_gets_the_variant_that_solve_gives(server):
    expected = grader.solve("17.2", variant="s 123")
    assert server.ask("/api/problems/17.2?student=s+123").json["statement"] == expected.reference.statement
    answer = f"N_f = {expected.values['N_f']:.4g} cycles"
    assert server.check(answer, student=" s 123 ").json["steps"][0]["verdict"] == "ok"
    assert server.check(answer).json["steps"][0]["verdict"] == "error"
    assert server.ask("/api/problems/9.44?student=x").json["variant"] is None


@pytest.mark.parametrize(
    ("path", "body", "headers", "code"),
    [
        (CHECK, b"{", AS_JSON, (400, "bad-request")),
        (CHECK, b"\xff\xfe\xfd", AS_JSON, (400, "bad-request")),
        (CHECK, b"[" * 5000, AS_JSON, (400, "bad-request")),
        (CHECK, {"text": 3}, {}, (400, "bad-request")),
        (CHECK, {"text": "", "help": "all"}, {}, (400, "bad-request")),
        (CHECK, {"text": "", "helps": "line"}, {}, (400, "bad-request")),
        (CHECK, {"text": "", "student": "s" * 101}, {}, (400, "bad-request")),
        (CHECK, {"text": ""}, {"Content-Type": "text/plain"}, (415, "wrong-type")),
        (CHECK, None, {}, (405, "wrong-method")),
        (CHECK, {"text": "x" * 20_001}, {}, (413, "too-large")),
        (CHECK, {"text": "x = 1\n" * 501}, {}, (413, "too-large")),
        (CHECK, {"text": r"\def\a{" + "1+" * 500 + "1}\n" + "$\\a$\n" * 30}, {}, (413, "too-large")),
        (CHECK, [b" " * 50_000] * 3, AS_JSON, (413, "too-large")),
        ("/api/read", b"", {"Content-Length": str(limits.SERVE_FILE_BYTES + 1)}, (413, "too-large")),
        ("/api/read?name=a.docx", b"PK\x03\x04 broken", {}, (422, "unreadable")),
        ("/api/nothing", None, {}, (404, "not-found")),
        ("/api/problems", None, {"Host": "elsewhere.example"}, (421, "wrong-host")),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_bad_request_is_refused_with_a_reason(server, path, body, headers, code):
    reply = server.ask(path, body, headers)
    assert reply.code == code
    assert reply.json["error"]["message"].endswith(".")


def test_odd_characters_are_ordinary_input(server):
    reply = server.check("x = 2 * 3 = 6 \ud800\x00\u202e", student="\ud800")
    assert reply.status == 200
    assert "\u202e" not in reply.json["html"]["working"]


@pytest.mark.parametrize("path", ["/", "/problems/17.2", "/audit", "/static/api.js", "/api/problems", "/missing"])
def test_every_response_has_the_policy(server, path):
    reply = server.ask(path, headers={"Host": f"localhost:{server.port}"})
    assert reply.status == (404 if path == "/missing" else 200)
    assert reply.headers["Content-Security-Policy"].startswith("default-src 'none'")
    assert "unsafe" not in reply.headers["Content-Security-Policy"]
    assert "Set-Cookie" not in reply.headers


def test_a_hasty_browser_is_slowed_and_its_classmate_is_not(server):
    replies = (server.ask(CHECK, {}, {"Grader-Client": "hasty"}) for _ in range(1000))
    refused = next(reply for reply in replies if reply.status == 429)
    assert int(refused.headers["Retry-After"]) >= 1
    assert server.ask(CHECK, {"text": ""}, {"Grader-Client": "classmate"}).status == 200


def test_hosts_are_checked_on_loopback_or_when_named():
    assert "localhost" in known_hosts("127.0.0.1", ())
    assert known_hosts("0.0.0.0", ()) == ()
    assert "class.example" in known_hosts("0.0.0.0", ["class.example"])
    assert [host_name(host) for host in ("[::1]:80", "::1", "LocalHost.:8000")] == ["::1", "::1", "localhost"]


def test_many_integrals_make_a_short_text_large(working):
    assert not is_large(working.right + r" \int_0^1 x dx = 0.5")
    assert is_large(r"\int_0^1 x dx = 0.5" * 20)


def test_an_instructors_options_and_a_clean_stop(serving, small_bank, write):
    write("problems/rod.yaml", (small_bank / "problems/rod.yaml").read_text() + "vary:\n  F: 10 to 90 step 1\n")
    write("problems/broken.yaml", "title: [")
    before = sorted(small_bank.rglob("*"))
    options = ("--variant", "7", "--no-audit", "--allow-host", "class.example")
    with serving(*options, cwd=small_bank) as server:
        listed = server.ask("/api/problems", headers={"Host": "class.example"}).json
        assert [(one["id"], one["takes_id"]) for one in listed["problems"]] == [("rod", False)]
        assert listed["help"][-1] == "kind"
        write("problems/rod.yaml", "title: Edited while the site runs")
        served = server.ask("/api/problems/rod?student=other").json
        assert (served["variant"], served["title"]) == ("7", "A rod in tension")
        assert server.ask("/api/problems/rod/check", {"text": "private = 1", "student": "private"}).status == 200
        assert [server.ask(path, {"text": ""}).status for path in ("/api/audit", "/api/report")] == [403, 403]
        assert server.ask("/audit").status == 403
        assert "/audit" not in server.ask("/").text
        server.process.send_signal(signal.SIGINT)
        # The workers hold these pipes too, so this returns only once all have gone.
        output, errors = server.process.communicate(timeout=60)
    assert server.process.returncode == 0
    assert "broken.yaml" in errors
    assert "Traceback" not in errors
    assert "private" not in output + errors
    assert sorted(small_bank.rglob("*")) == before


def test_a_wrong_call_says_why(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", taken.getsockname()[1])
    assert (result.exit_code, "is in use" in result.stderr) == (2, True)
    result = run("serve", "--port", 0, "--only", "17.22")
    assert (result.exit_code, "no problem `17.22`" in result.stderr) == (2, True)
