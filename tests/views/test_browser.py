import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from support import ROOT

from tagless import parse
from tagless.calculus import Semantics
from tagless.machines import CEK

pytestmark = pytest.mark.slow

LOOP = "(let loop ((i {})) (if (= i 0) 0 (begin (box i) (loop (- i 1)))))"


def test_the_keyboard_steps_and_changes_are_marked(page, show):
    show("trace", "-e", "((lambda (x) (+ x 1)) 41)")
    for key in "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft":
        page.keyboard.press(key)
    assert page.inner_text("#position") == "Step 2 of 7"
    assert page.inner_text("#rule") == "literal"
    assert page.locator("li.new").all_inner_texts() == ["41", "ap"]
    page.keyboard.press("End")
    assert page.locator("li").first.inner_text() == "42"


def test_a_long_trace_shows_the_heap_around_a_collection(page, show):
    show("trace", "--heap-size", "12", "-e", LOOP.format(850))
    assert int(page.inner_text("#position").split()[-1]) > 10_000
    page.keyboard.press("c")
    assert page.get_by_text("heap before the collection").is_visible()
    assert page.locator("li.gone").count() > 4
    page.keyboard.press("End")
    assert page.locator("*").count() < 200


def test_a_programs_text_stays_text_and_its_error_is_shown(page, show):
    text = "</script><img src=x onerror=alert(1)>/*script*/"
    show("trace", "--engine", "subst", "-e", f'(display "{text}") (car 1)')
    page.keyboard.press("End")
    assert page.locator("img").count() == 0
    assert text in page.inner_text("main") and "expected a pair" in page.inner_text("main")


def test_a_derivation_is_stepped_through(page, show):
    show("derive", "--semantics", "environment", "-e", "(let ((x 1)) x)")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#rule") == "ID"
    assert "η1 = x: 1" in page.inner_text("main")


def test_jupyter_gets_pictures(page):
    term = parse('(string-length "<b>")')
    page.set_content(
        "".join(x._repr_html_() for x in (term, CEK().states(term), Semantics().derive(term)))
    )
    assert page.inner_text("pre") == '(string-length "<b>")'
    for index, rule in enumerate(["start", "OP"]):
        expect(page.locator("iframe").nth(index).content_frame.locator("#rule")).to_have_text(rule)


@pytest.fixture
def address():
    command = [sys.executable, "-m", "tagless", "serve", "--port", "0"]
    with subprocess.Popen(
        [*command, ROOT / "examples/programs/shopping.rkt"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


def test_the_back_button_and_a_cloned_tab_go_on_independently(page, address):
    def enter(tab, *prices):
        for price in prices:
            with tab.expect_navigation():
                tab.fill("#number", price)
                tab.keyboard.press("Enter")

    page.goto(address)
    enter(page, "1", "lots")
    assert "not a number" in page.inner_text("body")
    (clone := page.context.new_page()).goto(page.url)
    enter(page, "2", "3")
    assert page.inner_text("#result") == "6"
    page.go_back()
    assert page.inner_text("label") == "Cost of Orange:"
    enter(page, "30")
    enter(clone, "200", "300")
    assert (page.inner_text("#result"), clone.inner_text("#result")) == ("33", "501")


def test_the_place_in_a_lox_program_is_marked(page, show):
    source = "\n" * 20 + 'print "😀"; print 20 + 22;' + "\n" * 20 + "// far below"
    show("trace", "--language", f"{ROOT}/examples/lox/lox.py:Lox", "-e", source)
    marked = []
    while page.locator("#slider").evaluate("slider => slider.value != slider.max"):
        page.keyboard.press("ArrowRight")
        marked.append(page.inner_text(".place"))
        assert "far below" not in page.inner_text(".program")
    assert marked.index('"😀"') < marked.index("22") < marked.index("20 + 22")
