import pytest
from sizes import sizes
from support import cases, check_case, cli, error_of

from tagless import evaluate
from tagless.calculus import Substitution
from tagless.languages import Imperative
from tagless.testing import assert_agree


@pytest.mark.parametrize("case", cases("programs", lambda c: c["tier"] in ("pure", "state")))
def test_conformance(case):
    check_case(
        case, "run", "--engine", "subst", "--strategy", "name" if "lazy" in case else "value"
    )


@sizes("examples", 50, 250)
def test_it_agrees_with_the_evaluator(examples):
    assert_agree("monadic", "subst", Imperative, max_examples=examples)


def test_an_assigned_variable_gets_a_location():
    states = Substitution().states("((lambda (x) ((lambda (y) x) (set! x (+ x 1)))) 12)")
    assert [(state.rule, state["term"], state["store"]) for state in states][1:] == [
        ("beta", "((lambda (y) x@1) (set! x@1 (+ ⟦x@1⟧ 1)))", {"x@1": "12"}),
        ("lookup", "((lambda (y) x@1) (set! x@1 ⟦(+ 12 1)⟧))", {"x@1": "12"}),
        ("delta", "((lambda (y) x@1) ⟦(set! x@1 13)⟧)", {"x@1": "12"}),
        ("assign", "⟦((lambda (y) x@1))⟧", {"x@1": "13"}),
        ("beta", "⟦x@1⟧", {"x@1": "13"}),
        ("lookup", "13", {"x@1": "13"}),
    ]


def test_by_name_copies_the_argument():
    states = Substitution(strategy="name").states("((lambda (x) (* x x)) (+ 1 2))")
    assert [state["term"] for state in states][1:] == [
        "(* ⟦(+ 1 2)⟧ (+ 1 2))", "(* 3 ⟦(+ 1 2)⟧)", "⟦(* 3 3)⟧", "9",
    ]  # fmt: skip


def test_a_trace_is_in_the_syntax_of_the_input():
    result = cli("trace", "--engine", "subst", "--syntax", "infix", "-e", "(1 + 2 * 3) * 4")
    assert "(1 + ⟦2 * 3⟧) * 4" in result.stdout


def test_control_is_refused_before_anything_runs(capsys):
    assert "`let/cc`" in error_of("(display 1) (let/cc k 1)", engine="subst").message
    assert capsys.readouterr().out == ""


def test_an_early_use_is_reported_where_it_is():
    error = error_of("(letrec ((y x) (x 1)) y)", engine="subst")
    assert (error.message, error.span.column) == ("x is used before its definition", 13)


def test_deep_recursion():
    assert evaluate("(let f ((n 5000)) (if0 n 0 (+ 1 (f (- n 1)))))", engine="subst") == 5000
