"""The arguments of generated terms that are not subterms: names and data."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from hypothesis import strategies as st

from ..algebras import Constant
from ..core import NIL, Pair, Primitive, Symbol, Type, signature

A = TypeVar("A")

NAMES = ("x", "y", "f", "k")
"""So few that binders shadow each other all the time."""

_INTEGERS = st.sampled_from([0, 1, 2, 3, 4, 5, 7, -1, -3])
_DATA: dict[object, st.SearchStrategy[Any]] = {
    int: _INTEGERS,
    bool: st.booleans(),
    str: st.sampled_from(["a", "b c", "", 'q"\\', "λ"]),
    Fraction: st.builds(Fraction, _INTEGERS, st.integers(1, 4)),
    Type: st.sampled_from(["int", "bool", "int -> int", "int * bool", "int list"]).map(Type.parse),
    str | Symbol: st.sampled_from(["a", Symbol("a"), Symbol("b"), Symbol("c")]),
    Constant: st.sampled_from([1, True, "a", Pair(1, NIL), Pair(Symbol("a"), Pair(2, NIL))]),
}


def data_of(type_: Any) -> st.SearchStrategy[Any]:
    return _DATA[type_] if type_ in _DATA else st.from_type(type_)


def distinct_names(draw: st.DrawFn, count: int) -> tuple[str, ...]:
    first = draw(st.integers(0, len(NAMES) - 1))
    return tuple(NAMES[(first + i) % len(NAMES)] for i in range(count))


def public_primitives(language: type) -> list[Primitive]:
    return [p for p in signature(language).primitives.values() if not p.name.startswith("#%")]


def pick(draw: st.DrawFn, options: list[A]) -> A:
    """One of the options. It shrinks towards the first."""
    return draw(st.sampled_from(range(len(options))).map(options.__getitem__))


@st.composite
def drawn(draw: st.DrawFn, how: Callable[[st.DrawFn], A]) -> A:
    """A draw of its own for each node lets Hypothesis replace a term by one of its subterms."""
    return how(draw)
