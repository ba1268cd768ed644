"""The stepper page for the CEK machine, in a browser."""

import pytest

pytestmark = pytest.mark.slow

FACT = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact {})"
STREAM = "(define (from n) (cons n (from (+ n 1)))) (car (cdr (from 0)))"


def go_to(page, text, where="#rule"):
    """Step forward until ``text`` is shown."""
    for _ in range(100):
        if text in page.inner_text(where):
            return
        page.keyboard.press("ArrowRight")
    pytest.fail(f"no step shows {text}")


def card(page, name):
    return " ".join(page.inner_text(f'[data-card="{name}"]').split())


def marked(page):
    return page.inner_text(".place")


def test_frames_point_to_their_environments(page, show):
    show("trace", "--engine", "cek", "-e", FACT.format(3))
    go_to(page, "E3 ⊢ (* 2 □)", "main")
    assert "E2 ⊢ (* 3 □)" in page.inner_text("main")
    assert "n ↦ 3" in card(page, "E2")
    assert "n ↦ 2" in card(page, "E3")
    assert "env E1" in card(page, "λ1")


@pytest.mark.parametrize(("form", "result"), [("let/cc", "⟨ā₂, K′⟩"), ("shift", "K′·(reset □)·K")])
def test_a_continuation_shows_its_frames_and_its_own_rule(page, show, form, result):
    show("trace", "--engine", "cek", "-e", f"(+ 1 (reset (* 2 ({form} k (k 4)))))")
    go_to(page, "the frames of κ1", "main")
    assert "∅ ⊢ (* 2 □)" in card(page, "κ1")
    assert result in page.inner_text(".notation")
    assert marked(page) == "(k 4)"


def test_a_shared_thunk_is_made_forced_updated_and_reused(page, show):
    show("trace", "--strategy", "need", "-e", "((lambda (x) (+ x x)) (* 2 3))")
    for happening, place, contents in [
        ("made", "(* 2 3)", "code (* 2 3)"),
        ("forced", "x", "code (* 2 3)"),
        ("updated", "(* 2 3)", "value 6"),
        ("reused", "x", "value 6"),
    ]:
        go_to(page, f"θ1 {happening}")
        assert marked(page) == place
        assert contents in card(page, "θ1")


def test_a_stream_grows_a_pair_at_a_time_in_a_narrow_window(page, show):
    page.set_viewport_size({"width": 380, "height": 700})
    show("trace", "--strategy", "need", "-e", STREAM)
    go_to(page, "θ4 updated")
    assert "value (θ6 . θ7)" in card(page, "θ4")
    assert "code (from (+ n 1))" in card(page, "θ7")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_under_dynamic_scope_the_body_sees_its_caller(page, show):
    show("trace", "--scope", "dynamic", "-e", "(define (f x) (+ x y)) (with (y 1) (f 2))")
    go_to(page, "bindings of its caller", "main")
    assert "x ↦ 2 inside E2" in card(page, "E3")
    assert "y ↦ 1" in card(page, "E2")
    assert "env" not in card(page, "λ1")


def test_ten_thousand_steps_by_need_stay_usable(page, show):
    source = "(let loop ((i 450) (sum 0)) (if (= i 0) sum (loop (- i 1) (+ sum 1))))"
    show("trace", "--strategy", "need", "-e", source)
    assert int(page.inner_text("#position").split()[-1]) >= 10_000
    page.evaluate("stepper.go(9000)")
    assert 0 < page.locator("[data-card]").count() < 60
