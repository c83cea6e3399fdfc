"""The manual's examples, run as a reader would run them: each page from the top, in a folder of its own.

- A fenced block with `title="PATH"` after its language is saved as that file; `"PATH, continued"` adds to it.
- In a `console` block, each line that starts with `$ ` is run, and must print the lines below it. `...` stands for any
  text, or alone on a line for any number of lines. A command exits 0 or 1, unless it is shown to print an
  error; `$ echo $?` shows its status.
- `python` blocks are run, in one namespace.

The folder starts with copies of problems/ and solutions/. Other blocks, `sh` among them, are only shown.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.DOTALL | re.MULTILINE)


def blocks_of(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


PAGES = [
    page
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    if any(language in ("console", "python") for language, _, _ in blocks_of(page))
]


def matches(expected, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.rstrip().split("..."))) + r"\n"
        for line in expected.strip("\n").splitlines()
    )
    return re.fullmatch(pattern, "".join(f"{line.rstrip()}\n" for line in printed.strip("\n").splitlines())) is not None


def run_console(text):
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    status = 0
    before, *exchanges = re.split(r"(?m)^\$ ", text)
    assert exchanges and not before, "a console block starts with a command"
    for exchange in exchanges:
        command, _, expected = exchange.partition("\n")
        if command.startswith("cd "):
            os.chdir(command.removeprefix("cd "))
            continue
        done = subprocess.run(
            ["bash", "-c", f"(exit {status}); {command}"],
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
            check=False,
        )
        status = done.returncode
        is_expected = status in (0, 1) or "error" in expected
        assert is_expected and matches(expected, done.stdout), f"$ {command}\n{done.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_do_what_the_page_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("problems", "solutions"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    namespace = {}
    for language, title, text in blocks_of(page):
        if title:
            path = Path(title.removesuffix(", continued"))
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("a" if title.endswith(", continued") else "w", encoding="utf-8") as stream:
                stream.write(text)
        elif language == "console":
            run_console(text)
        elif language == "python":
            exec(text, namespace)


def test_the_guide_for_bank_authors_is_among_them():
    assert ROOT / "docs" / "bank-authors.md" in PAGES


def test_other_output_does_not_match():
    assert matches("a\n...\nd = ... m\n", "a\nb\nc\nd = 4 m\n")
    assert not matches("a\n...\nd\n", "a\nb\n") and not matches("a\n", "a\nb\n") and not matches("", "a\n")
