"""Declarations, top levels and expansions."""

from abc import abstractmethod
from typing import Protocol, TypeVar

import pytest
from everywhere import ENGINES, everywhere, result_of
from statement_languages import Imp

from tagless import TaglessError, evaluate, parse, show
from tagless.core import expansion, free_variables, size
from tagless.languages import Full

T = TypeVar("T")


@pytest.mark.parametrize(
    ("text", "output"),
    [
        ("(program (define x 1) (block (define x (+ x 1)) (display x)) (display x))", "21"),
        ("(program (define x 1) (function (f) (return x)) (define x 2) (display (f)))", "1"),
        ("(script (define x 1) (function (f) (return x)) (define x 2) (display (f)))", "2"),
        ("(script (function (f) (return (g))) (function (g) (return 3)) (display (f)))", "3"),
        ("(script (function (f) (set! x 4)) (define x 1) (f) (display x))", "4"),
        ("(script (function (f x) (set! x 4)) (f 1) (define x 1) (display x))", "1"),
        ("(program (define-both a b (tuple 1 2)) (display (list b a)))", "(2 1)"),
        ("(script (define-both a b (tuple 1 2)) (define a (+ a b)) (display a))", "3"),
        (
            """(program (define-recursive (e (lambda (n) (or (= n 0) (o (- n 1)))))
                                          (o (lambda (n) (and (> n 0) (e (- n 1))))))
                        (display (e 6)))""",
            "#t",
        ),
    ],
)
def test_scopes(text, output):
    assert everywhere(text, Imp) == (None, output)
    assert parse(show(parse(text, Imp)), Imp) == parse(text, Imp)


def test_values():
    assert everywhere("(block (define x 2) (* x 3))", Imp) == 6
    for text in "(block)", "(block (define x 1))", "(program 1)", "(script 1)", "(script)":
        assert everywhere(text, Imp) is None


@pytest.mark.parametrize("use", ["x", "(set! x 1)"])
@pytest.mark.parametrize("later", ["", "(define x 2)"])
@pytest.mark.parametrize("engine", ENGINES)
def test_a_late_name_fails_at_its_use(use, later, engine, capsys):
    with pytest.raises(TaglessError, match=r"2:1: .*\bx\b"):
        evaluate(f"(script (display 1) (function (f)\n{use}) (f) {later})", Imp, engine=engine)
    assert capsys.readouterr().out == "1"


def test_a_declaration_needs_a_block():
    with pytest.raises(TaglessError, match=r"1:22: a declaration cannot stand here.*`function`"):
        evaluate("(program (if-then #t (function (f) 1)))", Imp)


def test_free_variables():
    assert free_variables(parse("(block a (define a b) a (define-both b c a) b c)", Imp)) == {*"ab"}
    assert free_variables(parse("(script a (define a b))", Imp)) == {"b"}


@pytest.mark.parametrize("engine", ["monadic", "compiled"])
@pytest.mark.parametrize("count", [300, pytest.param(2_000, marks=pytest.mark.slow)])
def test_long_and_deep_blocks(engine, count):
    steps = "(define x (+ x 1)) (if-then (< x 0) (return x))" * count
    long = f"(returning (block (define x 0) {steps} (return x)))"
    deep = f"(returning {'(block (while #t ' * count} (return {count}) {'))' * count})"
    for text in long, deep:
        assert result_of(parse(text, Imp), engine) == count


class Cases(Full[T], Protocol[T]):
    def add(self, left: T, right: T, /) -> T:
        return super().add(super().add(left, right), self.num(100))

    @abstractmethod
    def case_(self, test: T, result: T) -> T: ...

    def otherwise(self, result: T) -> T:
        return self.case_(self.boolean(True), result)

    @abstractmethod
    def pick(self, cases: list[T]) -> T: ...

    @abstractmethod
    def nodes(self, body: T) -> T: ...


@expansion(Cases, "pick")
def _pick(g, cases):
    term = g.void()
    for case in reversed(cases):
        term = g.if_(*case.args, term)
    return g.add(term, g.num(0))


@expansion(Cases, "nodes")
def _nodes(g, body):
    return g.num(size(body))


def test_an_expansion_takes_apart_forms_that_have_no_meaning():
    assert everywhere("(pick ((case #f 1) (otherwise (+ 1 2))))", Cases) == 203


def test_an_expansion_sees_finished_subterms():
    assert evaluate("(nodes (+ 1 (nodes 2)))", Cases) == 5


def test_a_form_that_no_parent_takes_is_refused():
    with pytest.raises(TaglessError, match=r"1:17: .*`case`"):
        evaluate("(pick ((case #t (otherwise 1))))", Cases)


def test_an_expansion_needs_a_form():
    with pytest.raises(TypeError, match="Cases declares no form `mul`"):
        expansion(Cases, "mul")


@pytest.mark.parametrize("use", ["x", "(set! x 1)"])
def test_a_late_name_fails_after_a_transformation_too(use):
    result = everywhere(f"(script (function (f) {use}) (f) (define x 2))", Imp)
    assert result == "UnboundVariable: x is used before its definition"
