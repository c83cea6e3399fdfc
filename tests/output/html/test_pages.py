"""The reports, in a real browser."""

from dataclasses import replace
from pathlib import Path

import pytest

import grader
from grader.checking.document import check_document
from grader.documents.load import load_text
from grader.output.html.environment import environment
from grader.output.html.reports import page_names
from grader.output.html.working import lay_out
from grader.output.outcome import Outcome

WORKING = r"""# A rod

First find the area of the section.

$$A = 12 \times 4 = 84$$

$$F = 10 A = 10 \times 84 = 840$$

$$M = \begin{pmatrix} 1 & 2 \end{pmatrix} = 3$$
"""


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    grader.check(Path(grader.__file__).parents[1], only=["14.8", "17.2", "17.3", "9.44"], html=folder)
    return folder


def show(page, tmp_path, text):
    grader.audit(text=text, name="a.md", html=tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())


def test_each_step_has_its_verdict_and_the_fault_its_repair(page, tmp_path):
    show(page, tmp_path, WORKING)
    assert page.get_by_text("First find the area of the section.").is_visible()
    assert "error" in page.locator(".row.has-error .verdicts").inner_text()
    assert page.locator(".row.has-error .fault").text_content() == "84"
    assert "48" in page.locator(".finding.error .repair").text_content()


def test_the_trail_leads_from_an_error_to_what_it_spoils(page, tmp_path):
    show(page, tmp_path, WORKING)
    page.locator(".trail li:last-child a").click()
    assert page.locator(".row:has(:target) .line").inner_text() == "7"


def test_a_fault_is_marked_on_an_earlier_line_of_its_chain(page, tmp_path):
    show(page, tmp_path, "$$N = \\frac{\\ln(650/150)}{0.07306}$$\n\n$$= 5.204 \\times 10^8$$\n")
    assert page.locator(".row:has(.fault) .line").inner_text() == "1"
    assert "ok" not in page.locator(".row:has(.fault) .verdicts").inner_text().split()


def test_a_step_is_set_under_the_reading_that_was_checked(page, tmp_path):
    show(page, tmp_path, "x = 1200/3.1 × 2.5 = 154.8\n")
    assert page.locator(".working mfrac > :last-child").text_content() == "3.1×2.5"


def test_the_writers_line_is_drawn_only_from_values_found_wrong(page, reports):
    page.goto((reports / "9.44.html").as_uri())
    assert page.locator(".trace").count() and not page.locator(".writers").count()
    page.goto((reports / "14.8.html").as_uri())
    points = page.locator(".chart polyline.writers").first.get_attribute("points").split()
    assert len({point.split(",")[1] for point in points}) == 1  # an exponent near zero gives a level line


def test_a_file_with_nothing_checked_does_not_look_like_a_pass(page, tmp_path):
    show(page, tmp_path, "Only words.\n")
    assert "Nothing could be checked" in page.inner_text("header") and "No findings" not in page.inner_text("body")


def test_markup_in_a_file_is_inert(page, tmp_path):
    tag = "<img src=x onerror=alert(1)>"
    show(page, tmp_path, f"Words `{tag}` &lt;img src=y&gt;\n\n$$x = 2 + 2 = 5 \\quad \\text{{{tag}}}$$\n")
    assert page.locator("img, script").count() == 0 and "<img" in page.text_content("main")


def test_the_index_is_worst_first_and_its_links_work(page, reports):
    page.goto((reports / "index.html").as_uri())
    order = page.locator(".index a b").all_inner_texts()
    assert order.index("14.8") < order.index("9.44") < order.index("17.3")
    page.locator(".index a", has_text="14.8").click()
    assert page.locator(".trace.writers").count() and "No finite answer" in page.inner_text(".answers")


@pytest.mark.parametrize("name", ["index", "14.8", "17.2", "9.44"])
def test_a_page_stands_alone_and_fits_a_phone(page, reports, name):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto((reports / f"{name}.html").as_uri())
    assert len(requests) == 1 and page.locator("script, [style]").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    targets = page.eval_on_selector_all("a[href^='#']", "links => links.map(link => link.hash.slice(1))")
    assert all(page.locator(f"[id='{target}']").count() == 1 for target in set(targets))


def test_the_shared_templates_take_a_linked_stylesheet_and_withheld_findings():
    (result,) = check_document(load_text(WORKING, "a.md")).exercises
    withheld = {f: replace(f, rule="", message="", repair=None) for f in result.findings}
    steps = tuple(replace(step, finding=withheld.get(step.finding)) for step in result.steps)
    items = lay_out(replace(result, steps=steps, findings=tuple(withheld.values())))
    template = """{% extends "base.html" %}{% from "working.html" import working %}
        {% block main %}{{ working(items) }}{% endblock %}"""
    html = environment().from_string(template).render(items=items, stylesheet_url="/style.css")
    assert 'class="finding error"' in html and '<link rel="stylesheet" href="/style.css">' in html
    assert not any(part in html for part in ("<style", ">48<", "Should read", 'class="rule"', 'class="fault"'))


def test_page_names_never_collide():
    outcomes = [Outcome(path) for path in ("a/Sheet.md", "b/sheet.md", "../index", "???")]
    names = [name.lower() for name in page_names(outcomes)]
    assert len({*names, "index.html"}) == 5 and not any("/" in name for name in names)
