import json

import pytest

from grader.errors import InputError

SOURCE = ["a = 1\n", "b = 2\n", "<!-- grader: ignore -->\n", "$$x\n", "= \\pi$$"]


def notebook(source, indent):
    cells = [{"cell_type": "code", "source": ["c = 3"]}, {"source": source, "cell_type": "markdown"}]
    return json.dumps({"cells": cells}, indent=indent)


def test_lines_are_those_of_the_json_file(read):
    text = notebook(SOURCE, 1)
    line = text[: text.index("$$x")].count("\n") + 1
    page = read(text, "a.ipynb")
    assert page.paragraphs == ["a = 1\nb = 2\n\n««x\n= \\pi»»"]
    assert page.formulas[0][0] == line
    assert page.document.silences[0][:2] == (line, line + 1)


@pytest.mark.parametrize("source", [SOURCE, "".join(SOURCE)])
def test_a_notebook_on_one_line(read, source):
    page = read(notebook(source, None), "a.ipynb")
    assert page.paragraphs == ["a = 1", "b = 2", "««x = \\pi»»"]
    assert {span.line for span in page.spans} == {1}


@pytest.mark.parametrize("text", ['{"cells": [', "[]", "[" * 100_000])
def test_a_broken_notebook(read, text):
    with pytest.raises(InputError, match="notebook"):
        read(text, "a.ipynb")
