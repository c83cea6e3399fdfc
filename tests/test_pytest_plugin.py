import pytest

import grader

PLUGIN = ("-p", "grader.pytest_plugin", "-p", "no:cacheprovider", "-p", "no:unraisableexception")


@pytest.fixture
def in_bank(pytester, small_bank, monkeypatch):
    monkeypatch.chdir(small_bank)
    # Importing SymPy and NumPy inside pytester's run would unload them afterwards, which they don't survive.
    grader.check()
    return lambda *words: pytester.runpytest_inprocess(*PLUGIN, *words)


def test_it_does_nothing_unless_asked(in_bank):
    assert in_bank().ret == pytest.ExitCode.NO_TESTS_COLLECTED


def test_each_problem_is_a_test_even_with_testpaths(in_bank, write, small_bank):
    spec = (small_bank / "problems/rod.yaml").read_bytes()
    write("problems/unworked.yaml", spec)
    write("problems/wrong.yaml", spec)
    write("solutions/wrong.md", "σ = 12000 N/(80 mm^2) = 510 MPa\n")
    write("pytest.ini", "[pytest]\ntestpaths = own\n")
    write("own/test_own.py", "def test_own(): pass\n")
    result = in_bank("--grader")
    result.assert_outcomes(passed=2, failed=1, skipped=1)
    result.stdout.fnmatch_lines(["*wrong.md:1  error*"])

    grader.check(acknowledge=True)
    in_bank("--grader").assert_outcomes(passed=4, skipped=1)
    in_bank("--grader-strict").assert_outcomes(passed=2, failed=1, skipped=1)
    (small_bank / "problems/wrong.yaml").unlink()
    in_bank("--grader").assert_outcomes(passed=2, failed=1, skipped=1)
