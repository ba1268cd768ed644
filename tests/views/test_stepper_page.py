"""The page of a trace, in a browser."""

from itertools import islice

import pytest

from tagless.calculus import Substitution
from tagless.views import StepperPage

pytestmark = pytest.mark.slow

FACT = "(define (fact n)\n  (if (= n 0) 1 (* n (fact (- n 1)))))\n(fact 3)"
ESCAPE = '(+ 1 (let/cc k (begin (display "a") (display "b") (* 2 (k 10)))))'
GARBAGE = "(let ((kept (box 7))) (let f ((n 9)) (if0 n kept (f (- n 1)))))"
ENDLESS = "(define (f n) (+ 1 (f (+ n 1)))) (f 0)"
MACHINES = [("--engine", "secd"), ("--engine", "secdh"), ("--engine", "cek")]
VIEWS = [*MACHINES, ("--engine", "subst")]

# For each arrow, how far its tip is from the side of the card that it is meant for.
MISSES = """() => [...document.querySelectorAll(".arrow")].map((arrow) => {
  const diagram = arrow.closest(".diagram");
  const card = [...diagram.querySelectorAll("[data-card]")]
    .find((each) => each.dataset.card === arrow.dataset.to).getBoundingClientRect();
  const corner = diagram.getBoundingClientRect();
  const tip = arrow.querySelector("polygon").points[0];
  const [x, y] = [tip.x + corner.left, tip.y + corner.top];
  if (y < card.top || y > card.bottom) return Infinity;
  return Math.min(Math.abs(x - card.left), Math.abs(x - card.right));
})"""


def each_step(page):
    for _ in range(int(page.inner_text("#position").split()[-1])):
        page.keyboard.press("ArrowRight")
        yield page.inner_text("#rule")


def go_to(page, rule, times=1):
    steps = each_step(page)
    for _ in range(times):
        assert rule in steps


def texts(page, selector):
    return [" ".join(text.split()) for text in page.locator(selector).all_inner_texts()]


def test_a_recursion_has_its_place_its_rule_and_its_frames(page, show):
    show("trace", "-e", FACT)
    assert page.inner_text(".program") == FACT
    go_to(page, "ap", times=3)
    assert page.inner_text(".place") == "(fact (- n 1))"
    assert texts(page, ".notation") == [
        "(w (v, c', e') s, e, ap c, d) → (ε, e'[v ↦ w], c', (s, e, c) d)"
    ]
    assert texts(page, ".card.environment") == [
        "E4 n ↦ 1 inside E1", "E3 n ↦ 2 inside E1", "E2 n ↦ 3 inside E1", "E1 fact ↦ λ1",
    ]  # fmt: skip
    assert texts(page, ".dump .origin") == ["(fact (- n 1))", "(fact (- n 1))", "(fact 3)"]
    assert page.locator(".arrow[data-to=E1]").count() == 5  # a frame, a closure, three inside it
    page.hover(".register.env .name.closure")
    assert texts(page, ".card.lit strong") == ["λ1"]
    go_to(page, "return", times=4)
    assert page.inner_text(".place") == "(fact 3)"


@pytest.mark.parametrize("machine", MACHINES)
def test_a_continuation_is_drawn_and_the_output_grows(page, show, machine):
    show("trace", *machine, "-e", ESCAPE)
    outputs, continuations = [], 0
    for _ in each_step(page):
        outputs.append(page.inner_text(".printed"))
        continuations += page.locator(".card.continuation").count()
        assert "→" in page.inner_text(".notation")
    assert list(dict.fromkeys(outputs)) == ["", "a", "ab"] and continuations > 3
    page.keyboard.press("Home")
    assert page.inner_text(".printed") == ""


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("width", [360, 1200])
def test_arrows_reach_their_cards_in_any_window(page, show, machine, width):
    show("trace", *machine, "-e", FACT)
    page.locator("#slider").fill("20")
    page.set_viewport_size({"width": width, "height": 700})
    page.wait_for_function(f"() => ({MISSES})().every((miss) => miss < 1)")
    assert len(page.evaluate(MISSES)) >= 5


@pytest.mark.parametrize("view", [*VIEWS, ("--heap-size", "9", "--collector", "copying")])
def test_nothing_sticks_out_of_a_narrow_window(page, show, view):
    page.set_viewport_size({"width": 340, "height": 700})
    show("trace", *view, "-e", GARBAGE.replace("kept", "kept" * 20))
    for _ in each_step(page):
        assert page.evaluate("document.documentElement.scrollWidth") <= 340


@pytest.mark.parametrize(
    ("collector", "spaces", "fate", "box"),
    [
        ("copying", ["from-space, @1 to @8", "to-space, @9 to @16"], "→ @", "@12 = #&7"),
        ("mark-sweep", ["cells @1 to @8"] * 2, "stays", "@1 = #&7"),
    ],
)
def test_a_collection_strikes_out_only_the_dead(page, show, collector, spaces, fate, box):
    show("trace", "--heap-size", "8", "--collector", collector, "-e", GARBAGE)
    page.keyboard.press("c")
    assert texts(page, ".spaces p") == spaces
    assert texts(page, ".gone") == [f"@{14 - n} = @3[n ↦ {n}]" for n in (9, 8, 7, 6)]
    assert [fate in text for text in texts(page, ".kept")] == [True] * 4
    assert box in texts(page, ".arrived")
    assert page.locator(".spaces .arrow").count() == 4 and max(page.evaluate(MISSES)) < 1


def test_a_rewriting_has_the_rule_between_the_terms(page, show):
    show("trace", "--engine", "subst", "-e", "(+ 1 ((lambda (x) (* x x)) 3))")
    page.keyboard.press("ArrowRight")
    assert texts(page, ".rewriting > div") == [
        "(+ 1 ⟦((lambda (x) (* x x)) 3)⟧)",
        "↓ beta (λx. e) v → e[x := v]",
        "(+ 1 ⟦(* 3 3)⟧)",
    ]
    assert page.inner_text(".place") == "((lambda (x) (* x x)) 3)"


@pytest.mark.parametrize("view", VIEWS)
def test_ten_thousand_steps_make_a_small_document(page, show, view):
    show("trace", *view, "--max-steps", "10000", "-e", "(let f ((n 0)) (display n) (f (+ n 1)))")
    page.keyboard.press("End")
    assert page.inner_text("#position") == "Step 10000 of 10000"
    assert "step limit exceeded" in page.inner_text(".ending")
    assert page.locator("*").count() < 600


def test_a_run_without_an_end_shows_its_first_steps(page, show):
    show("trace", "--engine", "subst", "--max-steps", "30000", "-e", ENDLESS)
    page.keyboard.press("End")
    assert page.inner_text("#position") == "Step 500 of 500"
    assert "29500 more steps" in page.inner_text("main")
    assert "step limit exceeded" in page.inner_text("main")


def test_the_first_part_of_a_page_can_be_used_before_the_rest_is_there(page):
    page.set_content("".join(islice(StepperPage(Substitution().states(ENDLESS), "endless"), 4)))
    page.keyboard.press("End")
    assert page.inner_text("#position") == "Step 100 of 100"
