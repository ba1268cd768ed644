"""Small draws that all the generators share: choices, names and data."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import islice
from typing import TypeVar, cast

from hypothesis import strategies as st

from ..algebras import Constant
from ..core import NIL, Pair, Primitive, Symbol, Type, signature
from ..primitives import BUILTINS
from ..signatures import Operation, Role, composition
from ..syntax import notations_on
from ._dice import Dice

A = TypeVar("A")

NAMES = ("x", "y", "f", "k")
"""So few that binders shadow each other all the time."""

_LOOKED_UP = "#%library"
"""A form that only Racket's reader can write, since it holds a key of that reader's table."""

INTEGERS = (0, 1, 2, 3, 4, 5, 7, -1, -3)
_DATA: dict[object, st.SearchStrategy[object]] = {
    int: st.sampled_from(INTEGERS),
    bool: st.booleans(),
    str: st.sampled_from(["a", "b c", "", 'q"\\', "λ"]),
    Fraction: st.builds(Fraction, st.sampled_from(INTEGERS), st.integers(1, 4)),
    Type: st.sampled_from(["int", "bool", "int -> int", "int * bool", "int list"]).map(Type.parse),
    str | Symbol: st.sampled_from(["a", Symbol("a"), Symbol("b"), Symbol("c")]),
    Constant: st.sampled_from([1, True, "a", Pair(1, NIL), Pair(Symbol("a"), Pair(2, NIL))]),
}


@cache
def data_of(annotation: object) -> st.SearchStrategy[object]:
    """Values for a parameter that is data."""
    if annotation in _DATA:
        return _DATA[annotation]
    return st.from_type(cast("type[object]", annotation))  # it takes unions and the like too


def spelled_data(op: Operation, name: str) -> list[object]:
    """The data that the form's notations have words for, such as its operators."""
    parameter = op.parameters[op.positions[name]]
    if parameter.role is not Role.DATA or parameter.shape.inner:
        return []
    tables = [each.parts.get(name) for each in notations_on(vars(op.feature).get(op.name))]
    return [datum for table in tables if isinstance(table, Mapping) for datum in table.values()]


def distinct_names(dice: Dice, count: int) -> tuple[str, ...]:
    first = dice.between(0, len(NAMES) - 1)
    return tuple(NAMES[(first + i) % len(NAMES)] for i in range(count))


def forms_of(language: type) -> list[Operation]:
    """The operations that a program of ``language`` can use, in a fixed order."""
    whole = composition(language)
    return [op for op in whole.all_forms if op in whole.forms and op.keyword != _LOOKED_UP]


def public_primitives(language: type) -> list[Primitive]:
    primitives = signature(language).primitives.values()
    return [primitive for primitive in primitives if not primitive.name.startswith("#%")]


def is_bundled(source: Operation | Primitive) -> bool:
    """Whether it is one of our forms, or a primitive of `Full`."""
    if isinstance(source, Primitive):
        return BUILTINS.get(source.name) is source
    return bool(source.kind)


def weighted(options: Iterable[tuple[A, int]]) -> list[A]:
    """For `Dice.pick`: each option as many times as its weight."""
    return [option for option, weight in options for _ in range(weight)]


def in_turns(sources: Sequence[Iterator[A]]) -> Iterator[A]:
    """One from each, round and round, until all have run out."""
    while sources:
        left = []
        for source in sources:
            for item in islice(source, 1):
                left.append(source)
                yield item
        sources = left
