import os
import subprocess
import sys

import grader


def pytest_says(*words):
    """In a process of its own: a run inside this one would unload libraries that can't be imported twice."""
    command = [sys.executable, "-m", "pytest", "-q", "-p", "grader.pytest_plugin", "-p", "no:cacheprovider", *words]
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONUTF8": "1"}
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8").stdout


def test_it_does_nothing_unless_asked(small_bank):
    assert "no tests ran" in pytest_says()


def test_each_problem_is_a_test_even_with_testpaths(write, small_bank):
    spec = (small_bank / "problems/rod.yaml").read_bytes()
    write("problems/unworked.yaml", spec)
    write("problems/wrong.yaml", spec)
    write("solutions/wrong.md", "σ = 12000 N/(80 mm^2) = 510 MPa\n")
    write("pytest.ini", "[pytest]\ntestpaths = own\n")
    write("own/test_own.py", "def test_own(): pass\n")
    grader.check(acknowledge=True)
    assert "\n4 passed, 1 skipped" in pytest_says("--grader")

    strict = pytest_says("--grader-strict")
    assert "\n1 failed, 2 passed, 1 skipped" in strict and "wrong.md:1  error" in strict

    (small_bank / "problems/wrong.yaml").unlink()
    stale = pytest_says("--grader")
    assert "\n1 failed, 2 passed, 1 skipped" in stale and "no longer found" in stale
