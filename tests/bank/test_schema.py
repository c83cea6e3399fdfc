"""The published schemas and the manual say what the loader does."""

import json
import re
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

from grader.bank import law, library, spec, symbol
from grader.bank.procedures import PROCEDURES

PACKAGE = Path(spec.__file__).parent
DOCS = Path(__file__).parents[2] / "docs"
SPEC, LAWS = (json.loads((PACKAGE / f"{name}.schema.json").read_text(encoding="utf-8")) for name in ("spec", "laws"))
SPEC_KEYS = {
    "": spec.SPEC_KEYS,
    "given": spec.GIVEN_KEYS,
    "symbol": symbol.DESCRIPTION_KEYS,
    "unknown": symbol.UNKNOWN_KEYS,
    "ask": spec.ASK_KEYS,
    "marking": spec.MARKING_KEYS,
}
LAW_PARTS = ("law", "symbol", "procedure", "valid", "confusion", "no_answer", "plot", "axis", "curve", "points")
LAW_KEYS = {"": library.LAWS_FILE_KEYS} | {part: getattr(law, f"{part.upper()}_KEYS") for part in LAW_PARTS}


@pytest.mark.parametrize(("schema", "keys", "page"), [(SPEC, SPEC_KEYS, "specs.md"), (LAWS, LAW_KEYS, "laws.md")])
def test_the_keys_are_the_loaders(schema, keys, page):
    Draft7Validator.check_schema(schema)
    parts = {"": schema} | {name: part for name, part in schema["definitions"].items() if name != "cases"}
    published = {name: set(part["properties"]) for name, part in parts.items() if "properties" in part}
    assert published == {name: set(own) for name, own in keys.items()}
    text = (DOCS / "specs.md").read_text(encoding="utf-8") + (DOCS / page).read_text(encoding="utf-8")
    assert [key for own in keys.values() for key in own if not re.search(rf"`{key}`|\b{key}:", text)] == []


def test_the_names_offered_are_the_librarys():
    assert SPEC["definitions"]["law"]["anyOf"][0]["enum"] == library.Library({}, {}).names()
    assert LAWS["definitions"]["procedure"]["properties"]["name"]["enum"] == list(PROCEDURES)


def test_our_own_files_are_valid(bundled):
    files = [(SPEC, bundled.spec_path(id)) for id in bundled.ids()] + [(LAWS, p) for p in PACKAGE.glob("laws/*.yaml")]
    for schema, path in files:
        Draft7Validator(schema).validate(yaml.safe_load(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "text",
    [
        "givens: {}",
        "{ask: x, gvens: {}}",
        "{ask: x, format: 2}",
        "{ask: {part: a}}",
        "{ask: x, givens: {k: {unit: m}}}",
        "{ask: x, equations: [x]}",
        "{ask: x, unknowns: {x: {root: best}}}",
        "{ask: x, marking: {method_share: 70}}",
        "{ask: x, vary: {k: 5}}",
    ],
)
def test_the_schema_refuses_a_bad_spec(text):
    assert not Draft7Validator(SPEC).is_valid(yaml.safe_load(text))


@pytest.mark.parametrize("page", ["specs.md", "laws.md"])
def test_the_manuals_examples_solve(bank_of, page):
    blocks = re.findall(r"```yaml\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)
    files = {name: block for block in blocks for name in ("laws", "units") if block.startswith(f"# {name}.yaml")}
    specs = [block for block in blocks if block not in files.values()]
    assert specs
    for text in specs:
        Draft7Validator(SPEC).validate(yaml.safe_load(text))
        reference = bank_of(text, **files).reference("p", "1")
        assert not any(quantity.no_answer for quantity in reference.quantities)
