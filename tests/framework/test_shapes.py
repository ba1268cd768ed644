"""Subterms and binders inside containers, and functions as binders."""

import copy
import pickle
from abc import abstractmethod
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Annotated, Generic, NamedTuple, Optional, Protocol, TypeAlias, TypeVar

import pytest
from everywhere import everywhere
from hypothesis import given, settings
from typing_extensions import TypeAliasType

from tagless import evaluate, parse, reify, show
from tagless.core import (
    Binds,
    LanguageWarning,
    ParseError,
    Refers,
    TermAlgebra,
    alpha_equivalent,
    fold,
    free_variables,
    fresh,
    product,
    sexp,
    substitute,
    typed,
)
from tagless.languages import Full
from tagless.testing import terms
from tagless.typecheck import infer

T = TypeVar("T")
A = TypeVar("A")

Name: TypeAlias = Annotated[str, Binds("body")]
Bindings: TypeAlias = Sequence[tuple[Name, A]]
Grid = TypeAliasType("Grid", list[list[A]], type_params=(A,))


class Arm(NamedTuple, Generic[A]):
    name: Annotated[str, Binds("result")]
    value: A
    result: A


class Shapes(Full[T], Protocol[T]):
    def total(self, items: list[T]) -> T:
        assert type(items) is list
        return reduce(self.add, items, self.num(0))

    @sexp("(given condition then else otherwise)")
    def given(self, condition: T, then: T, otherwise: T | None) -> T:
        return self.if_(condition, then, otherwise or self.num(-1))

    def between(self, low: Optional[T], high: T) -> T:  # noqa: UP045
        return self.sub(high, low or self.num(0))

    def weigh(self, parts: dict[str, T]) -> T:
        return self.total([self.mul(self.num(len(key)), part) for key, part in parts.items()])

    @typed("'b", bindings="'a", body="'b")
    def where(self, bindings: Bindings[T], body: T) -> T:
        return self.let_all([name for name, _ in bindings], [value for _, value in bindings], body)

    def table(self, bindings: Annotated[Mapping[str, T], Binds("bindings", "body")], body: T) -> T:
        return self.letrec(list(bindings), list(bindings.values()), body)

    def grid(self, rows: Grid[T]) -> T:
        return self.total([self.total(row) for row in rows])

    def arms(self, arms: tuple[Arm[T], ...]) -> T:
        return self.total([self.let(arm.name, arm.value, arm.result) for arm in arms])

    def units(self, cases: deque[tuple[Annotated[str, Binds()], T]]) -> T:
        return self.total([self.let(name, self.num(1), body) for name, body in cases])

    def names(self, used: list[Annotated[str, Refers()]], weights: dict[str, int]) -> T:
        return self.total([*map(self.var, used), *map(self.num, weights.values())])

    @typed("'b", value="'a", body="'a -> 'b")
    def share(self, value: T, body: Callable[[T], T]) -> T:
        name = fresh()
        return self.let(name, value, body(self.var(name)))

    def both(self, functions: list[Callable[[T, T], T]], a: T) -> T:
        return self.total([function(a, self.num(1)) for function in functions])


CASES = [
    ("(total (1 y 3))", {"y"}, 14),
    ("(given #f 1)", set(), -1),
    ("(given #f 1 else y)", {"y"}, 10),
    ("(between #%none y)", {"y"}, 10),
    ('(weigh (("ab" y) ("c" 1)))', {"y"}, 21),
    ("(where ((x y) (y 2)) (+ x y))", {"y"}, 12),
    ("(table ((f (lambda () (+ y x))) (x 1)) (f))", {"y"}, 11),
    ("(grid ((1 y) () (3)))", {"y"}, 14),
    ("(arms ((x y x) (y y y) (z 1 y)))", {"y"}, 30),
    ("(units ((y y) (x y)))", {"y"}, 11),
    ('(let ((x y)) (names (x x) (("a" 1))))', {"y"}, 21),
    ("(share y (lambda (x) (+ x (share x (lambda (y) y)))))", {"y"}, 20),
    ("(share 1 (lambda (x) (begin (set! x y) x)))", {"y"}, 10),
    ("(both ((lambda (a b) (- a b)) (lambda (y x) y)) (* y 2))", {"y"}, 39),
]


@pytest.mark.parametrize(("text", "free", "value"), CASES)
def test_a_shape_is_read_printed_bound_and_run(text, free, value):
    term = parse(text, Shapes)
    assert (show(term, width=None), free_variables(term)) == (text, free)
    assert parse(show(term, syntax="infix"), Shapes, syntax="infix") == term
    assert pickle.loads(pickle.dumps(term)) == term
    assert hash(parse(text, Shapes)) == hash(term)
    assert alpha_equivalent(term(TermAlgebra(Shapes)), term)
    assert everywhere(f"(let ((y 10)) {text})", Shapes, lazily="set!" not in text) == value
    # The name that is put in is one that most of these bind.
    moved = substitute(term, {"y": parse("x")})
    assert free_variables(moved) == ({"x"} if free else set())
    assert evaluate(moved, env={"x": 10}) == value


@settings(max_examples=60)
@given(terms(Shapes, size=12))
def test_generated_terms_of_any_shape_read_back(term):
    assert parse(show(term), Shapes) == term


def test_functions_and_containers_are_built_from_python():
    def program(g: Shapes[T]) -> T:
        inner = g.share(g.var("x"), lambda x: g.share(g.num(2), lambda y: g.add(x, y)))
        return g.share(g.weigh({"a": inner}), lambda x: g.add(x, g.var("x")))

    assert show(program, width=None) == (
        '(share (weigh (("a" (share x (lambda (x) (share 2 (lambda (y) (+ x y))))))))'
        " (lambda (x1) (+ x1 x)))"
    )
    assert everywhere(reify(program), Shapes, env={"x": 1}) == 4


class Lambdas(Protocol[T]):
    @abstractmethod
    def lam(self, body: Callable[[T], T]) -> T: ...

    @abstractmethod
    def ap(self, function: T, arguments: list[T]) -> T: ...

    @abstractmethod
    def lit(self, value: int) -> T: ...


class InPython:
    def lam(self, body):
        return body

    def ap(self, function, arguments):
        return reduce(lambda f, argument: f(argument), arguments, function)

    def lit(self, value):
        return value


def test_an_algebra_of_ones_own_gets_real_functions():
    term = parse("(ap (lam (lambda (x) (lam (lambda (y) x)))) ((lit 1) (lit 2)))", Lambdas)
    assert fold(term, InPython()) == 1
    pair = product(Lambdas, InPython(), InPython())
    assert pair.ap((abs, str), [pair.lit(-1)]) == (1, "-1")


def test_a_product_can_be_copied_and_pickled():
    pair = product(Lambdas, InPython(), InPython())
    assert copy.copy(pair).lit(1) == copy.deepcopy(pair).lit(1) == (1, 1)
    assert pickle.loads(pickle.dumps(pair)).lit(2) == (2, 2)


def test_a_typing_rule_reaches_into_shapes():
    assert str(infer(parse("(lambda (a) (where ((x a) (y 1)) (list x y)))", Shapes))) == (
        "int -> int list"
    )
    assert str(infer(parse("(share #t (lambda (x) (list x)))", Shapes))) == "bool list"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(total 1)", "1:1: bad syntax"),
        ("(where ((x)) 1)", "1:9: expected a list of 2 items"),
        ("(weigh ((a 1) (a 2)))", "1:16: duplicate key: a"),
        ("(share 1 2)", r"1:10: expected \(lambda \(name\) body\)"),
        ("(share 1 (lambda (a b) a))", "1:10: expected"),
        ("(given #t 1 else)", "1:1: bad syntax"),
    ],
)
def test_a_wrong_shape_is_an_error_at_its_place(text, message):
    with pytest.raises(ParseError, match=message):
        parse(text, Shapes)


def test_subterms_that_cannot_be_found_are_warned_of():
    class Hiding(Full[T], Protocol[T]):
        def either_way(self, given: T | int) -> T:
            return self.num(given) if isinstance(given, int) else given

    with pytest.warns(LanguageWarning, match="either_way: `given` is taken for data"):
        assert evaluate("(either-way 1)", Hiding) == 1


Opt = TypeAliasType("Opt", A | None, type_params=(A,))


class Data(Full[T], Protocol[T]):
    def earliest(self, options: Opt[list[Opt[T]]]) -> T:
        return self.last([option for option in options or () if option is not None][::-1])

    def last(self, items: Sequence[A]) -> A:
        return items[-1]

    def area(self, size: tuple[int, int] = None, cuts: list[int] | None = None) -> T:  # noqa: RUF013
        return self.num(self.last([1, size[0] * size[1] if size else 0]) - sum(cuts or ()))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(earliest (#%none 2 3))", 2),
        ("(area)", 0),
        ("(area (2 . 3) #f)", 6),
        ("(area (2 3) (1))", 5),
    ],
)
def test_aliases_nest_and_data_may_be_written_as_pairs(text, value):
    assert everywhere(text, Data) == value
