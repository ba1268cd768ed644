import pickle
from typing import Protocol, TypeVar

import pytest
from support import ROOT, cases

from tagless import TaglessError, evaluate, parse, reify, show
from tagless.algebras import Booleans, Let, Numbers
from tagless.core import (
    UnsupportedFeature,
    alpha_equivalent,
    depth,
    fold,
    free_variables,
    fresh,
    rewrite,
    size,
    substitute,
)
from tagless.languages import Full
from tagless.terms import application_spine

T = TypeVar("T")


@pytest.mark.slow
@pytest.mark.usefixtures("few_collections")
def test_a_term_nested_100_000_deep_is_read_printed_and_run():
    term = parse("(+ 1 " * 100_000 + "0" + ")" * 100_000)
    assert show(term, width=None).count("(+ 1 ") == evaluate(term) == 100_000


def test_no_operation_on_terms_recurses():
    term = parse("(+ 1 " * 5_000 + "x" + ")" * 5_000)
    text = show(term)
    assert max(map(len, text.splitlines())) <= 80
    again = pickle.loads(pickle.dumps(parse(text)))
    assert again == term
    assert hash(again) == hash(term)
    assert (size(term), depth(term)) == (10_001, 5_001)
    assert repr(term).startswith("add(num(1), add(")
    assert evaluate(substitute(term, {"x": parse("0")})) == 5_000


def test_deep_quoted_data_is_handled_too():
    term = parse("'" + "(" * 20_000 + ")" * 20_000)
    assert parse(show(term)) == pickle.loads(pickle.dumps(term)) == term


@pytest.mark.parametrize("case", cases("programs") + cases("more_programs"))
def test_pickling_keeps_a_term(case):
    term = parse(case["source"])
    assert pickle.loads(pickle.dumps(term)) == term


def test_a_stored_pickle_of_format_1_opens():
    term = pickle.loads((ROOT / "tests/core/format_1.pickle").read_bytes())
    assert term == parse('(define (f [x : int]) (list x 1/2 \'(a . "s") car)) (f (abs -1))')
    assert term.span.source.name == "stored.rkt"


def test_true_is_not_one():
    assert parse("'1") != parse("'#t")


@pytest.mark.parametrize(
    ("source", "free"),
    [
        ("(with (x x) (+ x y))", "xy"),
        ("(letrec ((f (g f)) (g h)) (f g))", "h"),
        ("(lambda (x) (set! y x))", "y"),
        ("(let-functions ((f (a) (+ a b)) (g (b) (+ a b))) f)", "abf"),
    ],
)
def test_free_variables(source, free):
    assert free_variables(parse(source)) == set(free)


@pytest.mark.parametrize(
    ("left", "right", "equivalent"),
    [
        ("(lambda (x y) x)", "(lambda (y x) y)", True),
        ("(lambda (x y) x)", "(lambda (x y) y)", False),
        ("(lambda (x) y)", "(lambda (y) y)", False),
        ("(let/cc k (set! k 1))", "(let/cc j (set! j 1))", True),
    ],
)
def test_alpha_equivalence(left, right, equivalent):
    assert alpha_equivalent(parse(left), parse(right)) is equivalent


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("(lambda (y) (x y y1))", "(lambda (z) (y z y1))"),
        ("(with (x x) x)", "(with (x y) x)"),
        ("(letrec ((y (x y))) (set! y x))", "(letrec ((z (y z))) (set! z y))"),
        ("(lambda (y) (lambda (y1) (x y y1)))", "(lambda (a) (lambda (b) (y a b)))"),
        ("(set! x 1)", "(set! y 1)"),
    ],
)
def test_substitution_avoids_capture(source, expected):
    assert alpha_equivalent(substitute(parse(source), {"x": parse("y")}), parse(expected))


def test_an_assigned_variable_cannot_become_a_number():
    with pytest.raises(TaglessError, match="set!"):
        substitute(parse("(set! x 1)"), {"x": parse("2")})


def test_rewrite_works_from_the_leaves_up():
    def drop_zero(node):
        return node.args[1] if node.name == "add" and node.args[0] == parse("0") else None

    assert rewrite(parse("(+ (+ 0 0) (f (+ 0 x)))"), drop_zero) == parse("(f x)")


@pytest.mark.parametrize(
    ("source", "head", "arguments"),
    [
        ("f", "f", []),
        ("((f a b) (g c))", "f", ["a", "b", "(g c)"]),
        ("((lambda (x) (x y)) a)", "(lambda (x) (x y))", ["a"]),
    ],
)
def test_the_spine_of_an_application(source, head, arguments):
    assert application_spine(parse(source)) == (parse(head), list(map(parse, arguments)))


class Doubling(Let[T], Numbers[T], Protocol[T]):
    def double(self, value: T) -> T:
        x = fresh()
        return self.let(x, value, self.add(self.var(x), self.var(x)))


class Doubled(Full[T], Doubling[T], Protocol[T]): ...


def test_sugar_runs_on_an_evaluator_that_has_never_heard_of_it():
    assert evaluate("(double (double 3))", Doubled) == 12


def test_an_algebra_that_lacks_a_feature_is_told_which():
    class Half(Booleans[int]):
        def boolean(self, value):
            return 0

        def if_(self, condition, then, otherwise):
            return 0

    with pytest.raises(UnsupportedFeature, match="Numbers"):
        fold(reify(lambda g: g.if_(g.boolean(True), g.num(1), g.num(2))), Half())
