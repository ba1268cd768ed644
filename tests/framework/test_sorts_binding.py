"""Patterns bind in their clauses, and declarations in the rest of their blocks."""

from collections.abc import Sequence
from typing import Annotated, Protocol, TypeVar

import pytest
from sorted_language import Imp

from tagless.algebras import Functions
from tagless.core import (
    Binds,
    BindsInRest,
    Term,
    TermAlgebra,
    alpha_equivalent,
    declared_names,
    free_variables,
    signature,
    substitute,
)
from tagless.terms import distinct_binders, free_keys, redeclared

T = TypeVar("T")
g = TermAlgebra(Imp)
x, y, z = g.var("x"), g.var("y"), g.var("z")


def both(*names: str) -> Term:
    pattern: Term = g.all_([g.named(name) for name in names])
    return pattern


@pytest.mark.parametrize(
    ("term", "free"),
    [
        (g.scope([g.local("x", y), g.say(x)]), "y"),
        (g.scope([g.say(x), g.local("x", y)]), "xy"),
        (g.scope([g.local("x", x)]), "x"),
        (g.scope([g.scope([g.local("x", y)]), g.say(x)]), "xy"),
        (g.scope([g.loop(y, g.local("x", y)), g.say(x)]), "xy"),
        (g.mutual([g.say(x), g.local("x", x)]), ""),
        (g.procedure("x", "y", g.app(x, g.add(y, z))), "z"),
        (g.after([g.procedure("x", "y", x)], g.app(x, y)), "y"),
        (g.after([g.then(g.local("x", z), g.local("y", x))], g.add(x, y)), "z"),
        (g.after([g.unpack(both("x", "y"), z)], g.add(x, y)), "z"),
        (g.cases(z, [(both("x", "y"), g.add(x, y)), (g.named("z"), x)]), "xz"),
        (g.cases(z, [(g.all_([g.named("x"), g.equal_to(x)]), x)]), "xz"),
        (g.where(g.add(x, y), both("x"), z), "yz"),
        (g.scope([g.label("x"), g.goto("x"), g.say(x)]), "x"),
    ],
)
def test_free_variables(term: Term, free: str) -> None:
    assert free_variables(term) == free_keys(term) == set(free)
    renamed, _ = distinct_binders(term, "xyz")
    assert alpha_equivalent(renamed, term)
    assert free_variables(renamed) == set(free)


def test_declared_names_come_from_left_to_right() -> None:
    again = g.named("x")
    statement = g.then(g.unpack(g.all_([both("x", "y"), again]), z), g.label("end"))
    assert declared_names(statement) == ["x", "y", "x"]
    assert declared_names(statement, "label") == ["end"]
    assert declared_names(g.scope([statement])) == []
    [(name, node)] = redeclared(statement)
    assert name == "x"
    assert node is again


def test_scopes_list_what_is_declared_before() -> None:
    block = g.after([g.local("x", z), g.skip(), g.unpack(both("y", "z"), x)], x)
    assert [names for names, _ in block.scopes()] == [[], ["x"], ["x"], ["x", "y", "z"]]


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (
            g.after([g.local("y", x), g.say(g.add(x, y))], y),
            g.after([g.local("z", y), g.say(g.add(y, z))], z),
        ),
        (g.after([g.local("x", x)], x), g.after([g.local("x", y)], x)),
        (
            g.cases(x, [(g.all_([both("y")]), g.add(x, y)), (both("x"), x)]),
            g.cases(y, [(g.all_([both("z")]), g.add(y, z)), (both("x"), x)]),
        ),
        (
            g.scope([g.procedure("y", "y1", g.add(g.add(x, y), g.var("y1")))]),
            g.scope([g.procedure("z", "x", g.add(g.add(y, z), x))]),
        ),
        (
            g.mutual([g.say(y), g.then(g.skip(), g.local("y", x))]),
            g.mutual([g.say(z), g.then(g.skip(), g.local("z", y))]),
        ),
        (
            g.fun("y", g.after([g.local("y1", x)], g.add(y, g.var("y1")))),
            g.fun("x", g.after([g.local("z", y)], g.add(x, z))),
        ),
    ],
)
def test_substitution_captures_nothing(term: Term, expected: Term) -> None:
    assert alpha_equivalent(substitute(term, {"x": y}), expected)


def test_only_bound_names_may_differ() -> None:
    assert alpha_equivalent(g.where(x, both("x", "y"), z), g.where(y, both("y", "x"), z))
    assert not alpha_equivalent(g.where(x, both("x", "y"), z), g.where(x, both("y", "x"), z))
    assert not alpha_equivalent(g.where(x, both("x", "x"), z), g.where(x, both("y", "x"), z))
    assert not alpha_equivalent(g.local("x", z), g.local("y", z))


def test_a_name_that_is_declared_again_is_a_new_binder() -> None:
    renamed, _ = distinct_binders(g.after([g.local("x", z), g.local("x", x)], x))
    assert renamed == g.after([g.local("x", z), g.local("x1", x)], g.var("x1"))


def test_names_in_a_sequence_bind_in_its_rest() -> None:
    class InTurn(Functions[T], Protocol[T]):
        def in_turn(
            self,
            bindings: Annotated[Sequence[tuple[str, T]], BindsInRest(), Binds("body")],
            body: T,
        ) -> T: ...

    term = TermAlgebra(InTurn).in_turn([("x", y), ("y", x)], g.add(y, z))
    assert free_variables(term) == {"y", "z"}


def test_binding_in_the_rest_needs_a_sequence() -> None:
    class Wrong(Functions[T], Protocol[T]):
        def wrong(self, body: Annotated[T, BindsInRest()]) -> T: ...

    with pytest.raises(TypeError, match=r"Wrong\.wrong: body has BindsInRest, but is no sequence"):
        signature(Wrong)


def large_terms() -> list[Term]:
    steps = [g.local(f"v{i + 1}", g.add(x, g.var(f"v{i}"))) for i in range(10_000)]
    pattern, chain = g.named("y"), g.local("y", g.var("v0"))
    for i in range(5_000):
        pattern = g.all_([pattern, g.named(f"p{i}")])
        chain = g.then(g.local(f"p{i}", x), chain)
    return [
        g.after([*steps, g.local("y", x)], y),
        g.where(g.add(x, y), pattern, g.var("v0")),
        g.after([chain], y),
    ]


@pytest.mark.slow
@pytest.mark.parametrize("index", range(3))
def test_large_terms(index: int) -> None:
    term = large_terms()[index]
    assert free_variables(term) == {"x", "v0"}
    assert free_keys(substitute(term, {"x": y})) == {"y", "v0"}
