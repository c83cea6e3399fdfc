"""Input past a limit is refused quickly and in little memory, and what is beside it is still checked."""

import json
import os
import subprocess
import sys

import pytest

resource = pytest.importorskip("resource")

MEMORY = 600 * 2**20
CPU_SECONDS = 60  # only so that a hang ends; no test asserts a speed
FAULTY = "\n\nA = 12.5 × 3.20 = 47.3\n"
PAST_A_LIMIT = {
    "a long side": ("a.md", "x = 1" + " + 1" * 50_000 + " = 7", "parts"),
    "deep brackets": ("a.md", "x = " + "(" * 200 + "1" + ")" * 200 + " = 7", "nested"),
    "deep braces": ("a.md", "$x = " + "{" * 20_000 + "1" + "}" * 20_000 + " = 7$", "nested"),
    "a tower of powers": ("a.md", "x = 2" + "^2" * 200 + " = 7", "nested"),
    "a long number": ("a.md", "x = 2 × " + "9" * 100_000 + " = 7", "too long"),
    "a huge exponent": ("a.md", "x = 2 × 1e99999999999999999999 = 7", "too large"),
    "a long sum": ("a.md", r"$\sum_{k=1}^{10^{12}} k = 7$", "2000 terms"),
    "many integrals": ("a.md", "$\\int_0^1\\int_0^1 \\sin(x y)\\,dx\\,dy = 0.24$\n\n" * 100, "too much work"),
    "a macro that doubles": ("a.tex", r"\newcommand{\a}{\a\a} $x = \a = 7$", "macro"),
    "a file that inputs itself": ("a.tex", r"\input{a}", "input"),
}


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def run(*arguments, environment=None):
    command = [sys.executable, "-m", "grader", *map(str, arguments)]
    env = os.environ | (environment or {})
    done = subprocess.run(command, capture_output=True, encoding="utf-8", preexec_fn=capped, env=env, check=False)
    assert "Traceback" not in done.stderr
    return done


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_the_rest_of_a_document_is_still_checked(name, write):
    file, text, reason = PAST_A_LIMIT[name]
    done = run("audit", write(file, text + FAULTY), "--format", "json")
    (document,) = json.loads(done.stdout)["documents"]
    said = [step.get("reason", "") for step in document["steps"]] + [n["message"] for n in document.get("notices", [])]
    assert any(reason in message for message in said)
    assert [(f["line"], f["rule"]) for f in document["findings"]] == [((text + FAULTY).count("\n"), "arithmetic")]


def test_a_file_that_is_too_large_does_not_stop_the_others(write):
    done = run("audit", write("big.md", b"1 + 1 = 2\n" * 1_100_000), write("small.md", FAULTY), "--format", "json")
    big, small = json.loads(done.stdout)["documents"]
    assert (done.returncode, "10 MB" in big["error"], len(small["findings"])) == (2, True, 1)


def test_yaml_aliases_cannot_multiply(write):
    levels = "".join(f"k{n}: &k{n} [{', '.join([f'*k{n - 1}'] * 9)}]\n" for n in range(1, 12))
    write("problems/bomb.yaml", "k0: &k0 [x]\n" + levels)
    done = run("solve", "bomb")
    assert done.returncode == 2 and "bomb.yaml" in done.stderr and "entries" in done.stderr


def test_results_do_not_depend_on_cores_locale_or_hash_seed(tmp_path):
    outputs = set()
    for seed, (jobs, locale) in enumerate([(1, "C"), (2, "de_DE.UTF-8"), (1, "C.UTF-8")], 1):
        environment = {"PYTHONHASHSEED": str(seed), "LC_ALL": locale, "GRADER_CACHE_DIR": str(tmp_path / str(seed))}
        outputs.add(run("check", "--no-reports", "--format", "json", "--jobs", jobs, environment=environment).stdout)
    assert len(outputs) == 1 and "missing-exp" in outputs.pop()
