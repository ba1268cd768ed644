from itertools import combinations
from types import new_class
from typing import Protocol, TypeVar

import pytest
from support import cli

from tagless import algebras, evaluate, languages

T = TypeVar("T")


def with_one_sort(feature):
    return feature[(T,) * len(feature.__parameters__)]


def test_any_two_features_or_languages_compose():
    parts = [getattr(m, name) for m in (languages, algebras) for name in m.__all__]
    for pair in combinations(parts, 2):
        first, second = reversed(pair) if pair[0] in pair[1].__mro__ else pair
        composed = new_class("Both", (with_one_sort(first), with_one_sort(second), Protocol[T]))
        assert set(pair) < set(composed.__mro__)


@pytest.mark.parametrize(
    ("language", "source", "output"),
    [
        ("AE", "(+ 1 2 3) 4", "6\n4\n"),
        ("WAE", "(with (x 1) (+ x x))", "2\n"),
        ("F1WAE", "(define (f x y) (+ x y)) (with (f 1) (f f 2))", "3\n"),
        ("fae", "((lambda (x y) (+ x y)) 1 2)", "3\n"),
        ("RCFAE", "(letrec ((f (lambda (n) (if0 n 1 (* n (f (- n 1))))))) (f 5))", "120\n"),
        ("BCFAE", "(with (b (box 1)) (begin (setbox b 2) (unbox b)))", "2\n"),
        ("FAE+letcc", "(+ 1 (let/cc k (k 1)))", "2\n"),
        ("FAEShift", "(reset (+ 1 (shift k (k (k 1)))))", "3\n"),
    ],
)
def test_a_language_runs_its_own_forms(language, source, output):
    assert cli("run", "--language", language, "-e", source).stdout == output


@pytest.mark.parametrize(
    ("language", "source", "named"),
    [
        ("AE", "(+ 1 x)", "`x`"),
        ("WAE", "(lambda (x) x)", "`lambda`"),
        ("FAE", "(box 1)", "`box`"),
        ("FAE", "(let/cc k 1)", "`let/cc`"),
        ("FAE", "(cond [1 2])", "`cond`"),
        ("FAE", "(+ 1 #t)", "#t"),
        ("FAE", "(define x 1) x", "`define`"),
        ("FAE", "(begin 1 2)", "`begin`"),
        ("FAE", "(length 1)", "`length`"),
        ("FAELetcc", "(reset 1)", "`reset`"),
        ("F1WAE", "(define (f x) x) (f 1 2)", "arity"),
    ],
)
def test_a_language_names_the_form_that_it_refuses(language, source, named):
    result = cli("run", "--language", language, "-e", source)
    assert result.exit_code == 1
    assert named in result.stderr.splitlines()[0]


def test_a_language_may_be_given_with_its_type_argument():
    assert evaluate("(+ 1 2)", languages.Full[T]) == 3
