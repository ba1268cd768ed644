"""Features of random shapes and names: all engines agree, and sugar agrees with a clause."""

import warnings
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Annotated, Any, NamedTuple, Protocol, TypeVar

from everywhere import ENGINES
from hypothesis import assume
from hypothesis import strategies as st
from sizes import for_all

from tagless import parse, show
from tagless.compiler import PythonCompiler
from tagless.core import Binds, LanguageWarning, Refers, Term, carried_by, sexp, signature, subterms
from tagless.interpreters import Evaluator
from tagless.languages import Full
from tagless.machines import SECDH, Compiler
from tagless.signatures import Role
from tagless.testing import outcome, typed_terms
from tagless.testing._arguments import drawn_argument
from tagless.testing._dice import DrawnDice
from tagless.transforms import cps
from tagless.typecheck import Inference

T = TypeVar("T")

OURS = {name for c in (Evaluator(), Compiler(), PythonCompiler, Inference()) for name in dir(c)}
NAMES = sorted({name for name in OURS if name[0] != "_"} - {"let", "num", "var", "add"})
"""All that our algebras call anything, but for the four forms that `meaning` is written with."""
CONTROL = {"let/cc", "call/cc", "shift", "reset", "raise", "try"}


class Kind(NamedTuple):
    """A type hint, and how to list the leaves of an argument as (role, leaf)."""

    hint: Any
    leaves: Callable[[Any], list[tuple[str, Any]]]


def leaf(role, hint):
    return Kind(hint, lambda value: [(role, value)])


def many(container, item):
    return Kind(container[item.hint], lambda xs: [found for x in xs for found in item.leaves(x)])


def table(item):
    return Kind(dict[str, item.hint], lambda entries: many(list, item).leaves(entries.values()))


def optional(item):
    if type(None) in getattr(item.hint, "__args__", ()):
        return item
    return Kind(item.hint | None, lambda value: [] if value is None else item.leaves(value))


def row(first, second):
    return Kind(
        tuple[first.hint, second.hint], lambda pair: first.leaves(pair[0]) + second.leaves(pair[1])
    )


KINDS = st.recursive(
    st.sampled_from(
        [
            leaf("term", T),
            leaf("data", int),
            leaf("binder", Annotated[str, Binds("body")]),
            leaf("function", Callable[[T], T]),
            leaf("use", Annotated[str, Refers()]),
        ]
    ),
    lambda inner: st.one_of(
        st.builds(many, st.sampled_from([list, Sequence]), inner),
        st.builds(table, inner),
        st.builds(optional, inner),
        st.builds(row, inner, inner),
    ),
    max_leaves=3,
)


def meaning(g, kinds, arguments, body):
    """Adds up its parts in order, and then its body, in which each binder is 2."""
    leaves = [found for kind, x in zip(kinds, arguments, strict=True) for found in kind.leaves(x)]
    parts = []
    for role, value in leaves:
        if role == "binder":
            body = g.let(value, g.num(2), body)
        elif role == "function":
            parts.append(value(g.num(3)))
        elif role == "term":
            parts.append(value)
        else:
            parts.append(g.num(value) if role == "data" else g.var(value))
    return reduce(g.add, [*parts, body], g.num(0))


def language_with(name, kinds, as_clause):
    def form(self, first, second, third, fourth, body):
        return meaning(self, kinds, (first, second, third, fourth), body)

    def declared(self, first, second, third, fourth, body): ...

    method = sexp("(mine first second third fourth body)")(declared if as_clause else form)
    parameters = ["first", "second", "third", "fourth", "body", "return"]
    method.__annotations__ = dict(zip(parameters, [*(k.hint for k in kinds), T, T], strict=True))

    class Random(Full[T], Protocol[T]):
        locals()[name] = method

    if as_clause:

        class Clauses(Evaluator, Random):
            locals()[name] = form

        carried_by(Random)(Clauses)
    return Random


@st.composite
def programs(draw, language):
    """The new form at the top, with any programs of the language as its subterms."""
    op = next(op for op in signature(language).operations.values() if op.keyword == "mine")

    def other(leaf):
        if leaf.role is Role.REFERENCE:
            return "x"
        return leaf.type(draw(st.integers(0, 9)))  # a number, or a key

    count = draw(st.integers(0, 2))
    dice = DrawnDice(draw)
    shell = Term(op, tuple(drawn_argument(dice, shape, count, other) for shape in op.shapes))
    variables = st.sampled_from(["x", "y", "(begin (set! x (+ x 1)) (display x) y)"])
    parts = st.one_of(variables.map(parse), typed_terms(language, "int", size=12))
    form = shell.with_children(draw(parts) for _ in shell.children)
    return f"(let ((x 10) (y 100)) {show(form, language)})"


FEATURES = st.tuples(st.sampled_from(NAMES), st.lists(KINDS, min_size=4, max_size=4), st.data())


@for_all(FEATURES, quick=30, full=150)
def test_the_engines_agree_on_a_random_feature(feature):
    name, kinds, data = feature
    with warnings.catch_warnings(action="error", category=LanguageWarning):
        sugared, with_clause = (language_with(name, kinds, clause) for clause in (False, True))
        text = data.draw(programs(sugared))
        terms = [parse(text, language) for language in (sugared, with_clause)]
        assert parse(show(terms[0]), sugared) == terms[0]
        has_control = any(node.op.keyword in CONTROL for node in subterms(terms[0]))
        engines = [SECDH(stress=True), *(e for e in ENGINES if e != "subst" or not has_control)]
        results = [{outcome(term, engine) for engine in engines} for term in terms]
        results[1].add(outcome(cps(terms[1]), "cek"))
    assume(all(result.error != "LimitExceeded" for result in results[0] | results[1]))
    assert [len(found) for found in results] == [1, 1], (text, results)
    assert results[0] == results[1], text
