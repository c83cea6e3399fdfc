import re
from pathlib import Path

import grader

PAGE = (Path(__file__).parents[1] / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_examples_run():
    examples = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    assert examples
    exec("\n".join(examples), {})


def test_every_public_name_exists_and_is_on_the_page():
    for name in set(grader.__all__) - {"__version__"}:
        assert getattr(grader, name) and re.search(rf"`(grader\.)?{name}\b", PAGE)
