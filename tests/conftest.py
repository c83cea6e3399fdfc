import os
import shutil
from textwrap import dedent

import pytest

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Tests neither read nor fill the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRADER_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium. It lasts a module only, since Playwright's event loop would block other tests' own."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        found = (*map(shutil.which, _BROWSERS), playwright.chromium.executable_path)
        path = next((path for path in found if path and os.path.exists(path)), None)
        if path is None:
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("Chromium was not found. Put it on the PATH, or run `playwright install chromium`.")
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A fresh page at desktop width. A script error on it fails the test."""
    context = browser.new_context(viewport={"width": 1100, "height": 800})
    page = context.new_page()
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    context.close()
    assert not errors


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file into an empty folder, which is the current one."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(dedent(content).encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def small_bank(write, tmp_path):
    """A bank in that folder, with one problem, `rod`, whose worked solution is right."""
    write(
        "problems/rod.yaml",
        """\
        title: A rod in tension
        statement: A rod of area $A$ = {{A}} carries a load $F$ = {{F}}. Find the stress.
        givens:
          F: 12 kN
          A: 80 mm^2
        equations:
          - sigma = F/A
        ask:
          - find: sigma
            unit: MPa
        """,
    )
    write("solutions/rod.md", "F = 12 kN\n\nA = 80 mm^2\n\nσ = F/A = 12000 N/(80 mm^2) = 150 MPa\n")
    return tmp_path


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the `grader` command in that folder, and give click's result."""
    from click.testing import CliRunner

    from grader.cli import main

    monkeypatch.chdir(tmp_path)
    return lambda *words, stdin=None: CliRunner().invoke(main, list(map(str, words)), stdin, catch_exceptions=False)
