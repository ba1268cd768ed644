import pytest
from playwright.sync_api import expect

from tagless import parse
from tagless.calculus import Semantics
from tagless.derivations import Derivation
from tagless.views import to_html

pytestmark = pytest.mark.slow

FACT = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 3)"
CURRENT = ".current > .conclusion"


def test_premises_stand_side_by_side_above_the_line(page, show):
    show("derive", "-e", "(+ 1 2)")
    one, two, total = (each.bounding_box() for each in page.locator(".conclusion").all())
    rule = page.get_by_role("button", name="OP").bounding_box()
    assert page.locator(".conclusion").all_inner_texts() == ["1 ⇓ 1", "2 ⇓ 2", "(+ 1 2) ⇓ 3"]
    assert one["y"] == two["y"] < rule["y"] < total["y"]
    assert one["x"] + one["width"] < two["x"] < rule["x"]


def test_a_step_folds_by_mouse_and_by_keyboard(page, show):
    show("derive", "-e", "(+ 1 (* 2 3))")
    steps = page.locator(".figure")
    expect(steps).to_have_count(5)
    page.get_by_role("button", name="OP").first.click()
    expect(steps).to_have_count(3)
    page.keyboard.press("Enter")
    expect(steps).to_have_count(5)
    for key, count in ("f", 3), ("ArrowUp", 5), ("c", 1), ("f", 3), ("a", 5):
        page.keyboard.press(key)
        expect(steps).to_have_count(count)
    page.click("#fold-all")
    page.get_by_text("4 steps").click()
    expect(steps).to_have_count(3)


@pytest.mark.parametrize(
    ("semantics", "meaning"), [("environment", "η1 = x: 1"), ("typing", "Γ1 = x : int")]
)
def test_a_name_explains_itself(page, show, semantics, meaning):
    show("derive", "--semantics", semantics, "-e", "(let ((x 1)) x)")
    name, tip = page.locator("#tree .name").first, page.get_by_role("tooltip")
    name.hover()
    expect(tip).to_have_text(meaning)
    page.mouse.move(0, 0)
    expect(tip).to_be_hidden()
    name.focus()
    expect(tip).to_have_text(meaning)


def test_a_narrow_window_scrolls_only_the_tree(page, show):
    page.set_viewport_size({"width": 375, "height": 800})
    show("derive", "--semantics", "environment", "-e", FACT)
    for key in "Home", "ArrowRight", "ArrowRight", "End", "ArrowDown":
        page.keyboard.press(key)
        expect(page.locator(CURRENT)).to_be_in_viewport(ratio=0.9)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.locator("#tree").evaluate("box => box.scrollWidth > box.clientWidth")


def deep():
    tree = Derivation("ZERO", 0)
    for number in range(1, 10_001):
        tree = Derivation("STEP", number, [tree])
    return tree


def wide():
    return Derivation("ALL", "all", [Derivation("ONE", number) for number in range(9999, -1, -1)])


def bushy():
    tree = Derivation("LEAF", 0)
    for height in range(1, 14):
        tree = Derivation("FORK", height, [tree, tree])
    return tree


@pytest.mark.parametrize("large", [deep, wide, bushy])
def test_a_large_tree_is_drawn_in_parts(page, large):
    page.set_content(to_html(large(), "large"))
    assert page.locator(".figure").count() < 100
    for key in "a", "End":
        page.keyboard.press(key)
        assert page.locator(".figure").count() < 1000
    expect(page.locator(CURRENT)).to_have_text("0")
    expect(page.locator(CURRENT)).to_be_in_viewport()
    page.keyboard.press("Home")
    expect(page.locator(CURRENT)).to_have_text(str(large().conclusion))


def test_clicks_lead_beyond_the_drawn_levels_and_back(page):
    page.set_content(to_html(deep(), "deep"))
    page.keyboard.press("a")
    page.locator(".premises > .more").click()
    assert page.inner_text("#position") == "Step 48 of 10000"
    page.get_by_text("levels below").click()
    assert page.inner_text("#position") == "Step 41 of 10000"


def test_a_programs_text_stays_text(page, show):
    show("derive", "-e", '"</script><img src=x>"')
    assert page.locator("img").count() == 0
    assert page.inner_text(CURRENT).count("</script><img src=x>") == 2


def test_it_folds_in_jupyters_frame(page):
    page.set_content(Semantics().derive(parse("(+ 1 2)"))._repr_html_())
    frame = page.locator("iframe").content_frame
    frame.get_by_role("button", name="OP").click()
    expect(frame.locator(".figure")).to_have_count(1)
