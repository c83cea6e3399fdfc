"""The site as a student meets it, in headless Chromium."""

import re

import pytest
from playwright.sync_api import expect

expect.set_options(timeout=20_000)

MARKUP = r"""<script>window.ran = 1</script> <img src=x onerror="window.ran = 1">
$\text{<img src=x onerror=window.ran=1>} = 2 + 2 = 5$
$\href{javascript:window.ran=1}{x} = \style{color:red}{3}$
x = (</code><svg onload="window.ran = 1"></svg> = 2
[link](javascript:window.ran=1) {{ 7 * 191 }}"""


def visit(page, server, text=None):
    page.goto(f"{server.url}/problems/17.2")
    box = page.get_by_label("Your working")
    if text is not None:
        box.fill(text)
    return box


def drop(page, name, content):
    transfer = page.evaluate_handle(
        """([name, bytes]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }""",
        [name, list(content)],
    )
    page.dispatch_event("#text", "drop", {"dataTransfer": transfer})


def test_a_student_errs_asks_for_hints_and_earns_full_marks(page, server, working):
    complaints, fetched = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: fetched.append(request.url))
    page.goto(server.url)
    page.get_by_role("link", name="17.2").click()
    expect(page.locator("#statement")).to_contain_text("280 MPa")
    expect(page.locator("#example")).to_be_visible()

    box = page.get_by_label("Your working")
    box.press_sequentially(working.wrong)
    expect(page.locator("#summary")).to_contain_text("3 of 3 steps checked. Flagged: line 3.")
    expect(page.locator("#reading .has-error .badge")).to_contain_text("error")
    expect(page.locator("#gutter .has-error")).to_contain_text("20.06")
    expect(page.locator("#example")).to_be_hidden()
    expect(page.locator("#reading .finding")).to_have_count(0)

    page.get_by_role("button", name="Hint: which line").click()
    expect(page.locator("#hint")).to_contain_text("line 3")
    expect(page.locator("#reading")).not_to_contain_text(re.compile("missing-exp|withheld"))
    page.get_by_role("button", name="Hint: what kind of mistake").click()
    expect(page.locator("#reading .finding")).to_contain_text("missing-exp")
    expect(page.locator("#reading .repair")).to_have_count(0)
    page.get_by_role("button", name="Hint: the repair").click()
    expect(page.locator("#hint")).to_contain_text("exp(ln(C/150)/a)")

    page.get_by_role("button", name="Go to the line").click()
    page.keyboard.press("Shift+Home")
    page.keyboard.type("N_f = exp(ln(C/150)/a) = 5.13e8 cycles")
    expect(page.locator("#marks")).to_contain_text("10 of 10 marks")
    expect(page.locator("#announcer")).to_contain_text("Full marks")
    page.get_by_role("button", name="Show the reference solution").click()
    expect(page.locator("#solution")).to_contain_text("5.128")
    assert not complaints
    assert all(url.startswith(server.url) for url in fetched)


def test_a_withheld_answer_is_in_no_response(page, strict, working):
    bodies = []

    def record(route):
        response = route.fetch()
        bodies.append(response.text())
        route.fulfill(response=response)

    page.route("**/*", record)
    page.goto(strict.url)
    visit(page, strict, working.wrong)
    page.get_by_role("button", name="Hint: which line").click()
    page.get_by_role("button", name="Hint: what kind of mistake").click()
    expect(page.locator("#reading")).to_contain_text("missing-exp")
    expect(page.locator("#more")).to_have_text("No more help")
    page.goto(f"{strict.url}/audit")
    page.get_by_label("Your text").fill(working.right.replace("5.13e8", "7.7e8"))
    expect(page.locator("#reading .has-error")).to_be_visible()
    with page.expect_download():
        page.get_by_role("button", name="Download the report").click()
    assert any("missing-exp" in body for body in bodies)
    for body in bodies:
        assert not working.answer.search(re.sub(r"&#?\w+;", "", body))
        assert "exp(ln" not in body
        assert "Should read" not in body


@pytest.mark.parametrize("path", ["/problems/17.2", "/audit"])
def test_pasted_markup_is_inert_even_without_the_policy(browser, server, path):
    with browser.new_context(bypass_csp=True) as context:
        page = context.new_page()
        page.goto(server.url + path)
        page.fill("#text", MARKUP)
        expect(page.locator("#reading")).to_contain_text("191")
        found = page.locator("#reading, #marks, #gutter").locator("script, img, [onload], [style], [href^=javascript]")
        expect(found).to_have_count(0)
        assert "1337" not in page.content()
        drop(page, "<img src=x onerror=window.ran=1>.md", b"2 + 2 = 4")
        expect(page.locator("#opened")).to_contain_text("<img src=x")
        assert page.evaluate("window.ran") is None


def test_a_draft_survives_a_lost_connection_and_a_reload(page, server, working):
    box = visit(page, server)
    page.context.set_offline(True)
    box.fill(working.right)
    expect(page.locator("#trouble")).to_contain_text("connection to the server is lost")
    page.context.set_offline(False)
    expect(page.locator("#marks")).to_contain_text("Full marks")
    expect(page.locator("#trouble")).to_be_hidden()
    page.reload()
    expect(box).to_have_value(working.right)
    expect(page.locator("#marks")).to_contain_text("Full marks")

    page.goto(server.url)
    expect(page.get_by_role("link", name="17.2").get_by_text("draft")).to_be_visible()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Forget my drafts").click()
    expect(visit(page, server)).to_have_value("")


def test_a_late_answer_does_not_replace_a_newer_one(page, server, working):
    # The first check can't be aborted, and its answer is held back until the test lets it go.
    page.add_init_script(
        """const real = window.fetch;
        window.fetch = async (path, options) => {
            if (window.release) return real(path, options);
            const held = new Promise((resolve) => { window.release = resolve; });
            const response = await real(path, { ...options, signal: null });
            const result = await response.json();
            await held;
            window.delivered();
            return Object.assign(response, { json: async () => result });
        };"""
    )
    with page.expect_response("**/check"):
        box = visit(page, server, working.wrong)
    box.fill(working.right)
    expect(page.locator("#marks")).to_contain_text("Full marks")
    page.evaluate("new Promise((done) => { window.delivered = () => setTimeout(done, 50); window.release(); })")
    assert "Full marks" in page.locator("#marks").inner_text()


def test_a_refusal_leaves_no_old_verdict(page, server, working):
    box = visit(page, server, working.right)
    expect(page.locator("#marks")).to_contain_text("Full marks")
    box.fill(working.right + " words" * 4000)
    expect(page.locator("#trouble")).to_contain_text("the limit is 20,000")
    expect(page.locator("#reading .badge, #marks .badge, #gutter .sign")).to_have_count(0)


def test_an_unreadable_line_says_where_and_how(page, server):
    visit(page, server, "I start from the law.\na = ln(280/200 = 0.3")
    expect(page.locator("#reading")).to_contain_text("I start from the law.")
    expect(page.locator(".unread-note")).to_have_text(re.compile(r"Line\s2, column 7: .*Close it", re.DOTALL))
    expect(page.locator(".unread-note mark")).to_have_text("(")


def test_a_dropped_file_fills_the_box_and_can_be_undone(page, server, working):
    box = visit(page, server, "my notes")
    drop(page, "scan.pdf", b"%PDF-1.7\n")
    expect(page.locator("#trouble")).to_contain_text("PDF")
    drop(page, "work.txt", working.right.encode("utf-16"))
    expect(box).to_have_value(working.right)
    expect(page.locator("#marks")).to_contain_text("Full marks")
    page.get_by_role("button", name="Put my earlier text back").click()
    expect(box).to_have_value("my notes")


def test_an_id_gives_a_student_their_own_numbers(page, server, working):
    visit(page, server, working.right)
    expect(page.locator("#marks")).to_contain_text("Full marks")
    page.get_by_label("Student id").fill("x")
    page.keyboard.press("Enter")
    expect(page.locator("#statement")).to_contain_text("195 MPa")
    expect(page.locator("#summary")).to_contain_text("Flagged")
    page.reload()
    expect(page.locator("#statement")).to_contain_text("195 MPa")


def test_the_keyboard_alone_is_enough_on_a_narrow_screen(page, server, working):
    page.set_viewport_size({"width": 320, "height": 640})
    visit(page, server)
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    page.keyboard.insert_text(working.wrong)
    for key in ("Tab", "Enter", "Enter", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="The reference solution")).to_be_focused()
    expect(page.locator("#reading .repair")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    assert page.evaluate("document.querySelector('#text').scrollHeight <= document.querySelector('#text').clientHeight")


def test_the_audit_page_reports_on_text_and_files(page, server):
    page.goto(f"{server.url}/audit")
    page.get_by_label("Your text").fill("12 × 4 = 84")
    expect(page.locator("#reading .repair")).to_contain_text("48")
    page.set_input_files("#file", {"name": "sheet.tex", "mimeType": "text/plain", "buffer": b"% one\n$2 + 3 = 6$"})
    expect(page.locator("#announcer")).to_contain_text("Flagged: line 2")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the report").click()
    assert download.value.suggested_filename == "sheet-report.html"
    report = download.value.path().read_text(encoding="utf-8")
    assert "sheet.tex" in report
    assert "<style>" in report
    page.reload()
    expect(page.get_by_label("Your text")).to_have_value("12 × 4 = 84")
