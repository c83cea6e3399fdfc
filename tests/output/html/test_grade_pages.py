"""The feedback and class pages, in a browser."""

import pytest

import grader
from tests.classroom.made_up import PROBLEMS, class_zip, people, write_zip


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    run = grader.grade(PROBLEMS, class_zip(folder / "class.zip", people(20)), out=folder / "out")
    return run, folder / "out"


def test_the_class_page_counts_marks_and_mistakes_and_leads_to_each_student(page, graded):
    run, out = graded
    page.goto((out / "index.html").as_uri())
    bands = page.locator(".histogram b").all_inner_texts()
    assert sum(map(int, bands)) == sum(result.marked for result in run.submissions) < 20
    assert page.locator("#review li").count() == sum(not result.marked for result in run.submissions)

    makers = [result for result in run.submissions if "log-base" in {finding.rule for finding in result.findings}]
    mistake = page.locator("li", has_text="time to reach the safe voltage").locator("details", has_text="log-base")
    assert mistake.locator(".share").inner_text() == str(len(makers))
    mistake.locator("summary").click()
    mistake.locator("a").first.click()
    assert page.locator("h1").first.inner_text() == makers[0].student.name
    assert float(page.locator(".score b").first.inner_text()) == makers[0].score


def test_links_land_and_pages_fit_a_phone(page, graded):
    run, out = graded
    page.set_viewport_size({"width": 360, "height": 700})
    for name in ("index.html", *(result.page for result in run.submissions[:8])):
        page.goto((out / name).as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        targets = page.locator("a[href^='#']").evaluate_all("links => links.map(link => link.hash.slice(1))")
        assert set(targets) <= set(page.locator("[id]").evaluate_all("all => all.map(one => one.id)"))


def test_names_and_working_stay_text(page, small_bank):
    markup = "<img src=x onerror=alert(1)>"
    write_zip("c.zip", [(f"{markup}_7_assignsubmission_file/{markup}.txt", f"$\\text{{{markup}}} = 3$")])
    run = grader.grade("rod", "c.zip", out="out")
    for name in ("index.html", run.submissions[0].page):
        page.goto((small_bank / "out" / name).as_uri())
        assert (page.locator("img, script").count(), markup in page.inner_text("main")) == (0, True)
