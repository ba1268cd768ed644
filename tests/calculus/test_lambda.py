from typing import Protocol, TypeVar

import pytest
from hypothesis import assume, given, settings
from sizes import for_all, sizes
from support import cli

from tagless import Limits, evaluate, parse, show
from tagless.calculus import (
    Nameless,
    approximations,
    from_de_bruijn,
    letrec_to_rec,
    normalize,
    reductions,
    to_de_bruijn,
)
from tagless.calculus import encodings as e
from tagless.core import (
    NUMBER,
    Builtin,
    DomainError,
    LimitExceeded,
    Primitive,
    UnboundVariable,
    alpha_equivalent,
    subterms,
)
from tagless.languages import FAE, Pure
from tagless.lowering import build
from tagless.testing import assert_preserves, terms, typed_terms

T = TypeVar("T")

FEW = Limits(max_steps=100)


@for_all(terms(FAE) | typed_terms(Pure, size=25), 60, 300)
def test_reduction_and_evaluation_reach_the_same_normal_form(term):
    try:
        *_, reduced = reductions(term, limits=FEW)
    except LimitExceeded:
        assume(False)
    assert alpha_equivalent(reduced, normalize(term))


def test_the_order_decides_whether_a_normal_form_is_found():
    term = e.apply(e.K, e.I, e.OMEGA)
    assert (
        normalize(term) == list(reductions(term))[-1] == list(reductions(term, "name"))[-1] == e.I
    )
    for order in "applicative", "value":
        with pytest.raises(LimitExceeded):
            list(reductions(term, order, FEW))


@pytest.mark.parametrize("kind", [Primitive, Builtin])
@pytest.mark.parametrize("name", ["cons", "tuple", "inl", "inr"])
def test_a_primitive_named_like_a_constructor_is_applied(kind, name):
    term = build("prim", kind(name, [NUMBER, NUMBER], max), [parse("1"), parse("(+ 1 1)")])
    for order in "normal", "applicative", "name", "value":
        *_, last = reductions(term, order)
        assert show(last) == "2"


def test_weak_reduction_stays_outside_functions():
    term = parse("(lambda (x) ((lambda (y) y) x))")
    assert [len(list(reductions(term, order))) for order in ("name", "value", "normal")] == [
        1,
        1,
        2,
    ]


@pytest.mark.parametrize(
    ("syntax", "source", "normal"),
    [
        ("sexp", "((lambda (x) (lambda (y) x)) y)", "(lambda (y1) y)"),
        ("sexp", "(define (twice f x) (f (f x))) (twice g a) (twice add1 1)", "(g (g a))\n3"),
        ("sexp", "(fst (tuple (+ x (* 2 3)) (/ 1 0)))", "(+ x 6)"),
        (
            "infix",
            "(λm n f. m (n f)) (λf x. f (f x)) λf x. f (f x)",
            "\\f -> \\x -> f (f (f (f x)))",
        ),
        ("infix", "λb. if b then 1 + 1 else if true then 3 else 4", "\\b -> if b then 2 else 3"),
    ],
)
def test_normalize_prints_in_the_syntax_of_the_input(syntax, source, normal):
    assert cli("normalize", "--syntax", syntax, "-e", source).stdout == normal + "\n"


@pytest.mark.parametrize(
    ("source", "word"),
    [(show(e.OMEGA), "step"), (show(e.Y), "step"), ("(rec x x)", "itself"), ("(box 1)", "`box`")],
)
def test_a_term_without_a_normal_form_is_an_error(source, word):
    result = cli("normalize", "--max-steps", "5000", "-e", source)
    assert (result.exit_code, word in result.stderr) == (1, True)


@settings(max_examples=100)
@given(terms(FAE))
def test_de_bruijn_indices_forget_only_names(term):
    nameless = to_de_bruijn(term)
    assert to_de_bruijn(from_de_bruijn(nameless)) == nameless
    assert not any(node.op.binders for node in subterms(nameless))


def test_de_bruijn_round_trip():
    assert (
        show(to_de_bruijn(e.S)) == "(lam (lam (lam (((index 2) (index 0)) ((index 1) (index 0))))))"
    )
    assert alpha_equivalent(from_de_bruijn(to_de_bruijn(e.Y)), e.Y)


class WithIndices(FAE[T], Nameless[T], Protocol[T]): ...


def test_indices_that_were_read_get_names_too():
    term = parse("(lam (lam (+ (index 1) (index 0))))", WithIndices)
    assert show(from_de_bruijn(term)) == "(lambda (x) (lambda (x1) (+ x x1)))"


@pytest.mark.parametrize(("m", "n"), [(0, 0), (0, 2), (3, 0), (2, 5), (4, 3)])
def test_numerals(m, n):
    operators = e.PLUS, e.TIMES, e.POWER, e.MINUS
    results = [e.to_int(e.apply(op, e.numeral(m), e.numeral(n))) for op in operators]
    assert results == [m + n, m * n, m**n, max(m - n, 0)]
    assert e.to_bool(e.apply(e.IS_ZERO, e.apply(e.PRED, e.apply(e.SUCC, e.numeral(m))))) == (m == 0)


def test_booleans_tuples_and_lists():
    assert e.to_bool(e.apply(e.OR, e.apply(e.AND, e.TRUE, e.FALSE), e.apply(e.NOT, e.FALSE)))
    numbers = [e.numeral(n) for n in (4, 5, 6)]
    assert [*map(e.to_int, e.to_tuple(e.tuple_of(*numbers)))] == [4, 5, 6]
    assert e.to_int(e.apply(e.projection(1, 3), e.tuple_of(*numbers))) == 5
    assert [*map(e.to_int, e.to_list(e.apply(e.TAIL, e.list_of(*numbers))))] == [5, 6]
    assert e.to_int(e.apply(e.HEAD, e.list_of(*numbers))) == 4
    assert [e.to_bool(e.apply(e.IS_NIL, e.list_of(*numbers[:n]))) for n in (0, 1)] == [True, False]
    with pytest.raises(DomainError, match="a number"):
        e.to_int(e.K)


@pytest.mark.parametrize("combinator", [e.Y, e.Z, e.TURING])
def test_factorial_on_church_numerals(combinator):
    step = parse("(lambda (null mul pred one f n) (null n one (mul n (f (pred n)))))")
    factorial = e.apply(combinator, e.apply(step, e.IS_ZERO, e.TIMES, e.PRED, e.numeral(1)))
    assert e.to_int(e.apply(factorial, e.numeral(7))) == 5040


def test_z_works_by_value():
    assert evaluate(e.apply(e.Z, parse("(lambda (f n) (if0 n 1 (* n (f (- n 1)))))")))(5) == 120


@sizes("examples", 25, 100)
def test_letrec_becomes_rec(examples):
    source = """(letrec ((even (lambda (n) (if0 n yes (odd (- n 1))))) (yes (not #f))
                         (odd (lambda (n) (if0 n #f (even (- n 1)))))) (list (even 10) (odd 10)))"""
    translated = letrec_to_rec(parse(source))
    assert "letrec" not in show(translated)
    assert evaluate(translated) == [True, False]
    assert_preserves(letrec_to_rec, Pure, programs=typed_terms(Pure), max_examples=examples)


def test_each_approximation_knows_one_more_argument():
    table = approximations(parse("(lambda (g x) (if0 x 0 (+ 2 (g (- x 1)))))"), range(4), 4)
    assert table.rows == [{}, {0: 0}, {0: 0, 1: 2}, {0: 0, 1: 2, 2: 4}]


def test_an_unbound_variable_is_not_taken_for_bottom():
    with pytest.raises(UnboundVariable, match="x⊥"):
        approximations(parse("(lambda (g x) x⊥)"), [0], 2)
