"""Which values take a heap cell, and what each of them refers to."""

from collections.abc import Sequence
from types import NoneType
from typing import cast

from ...algebras import ClosureRecord
from ...core import Box, Environment, Pair, Product, Sum, Symbol
from ...runtime import Holding, Nil, active_kinds, parts, unpacked
from .._secd import Closure, Continuation
from ._introspection import may_hold_values, referents

IN_HEAP = frozenset({Environment, Box, Pair, Product, Sum, Closure, ClosureRecord, Continuation})
"""Numbers, booleans, strings and symbols take no cell of their own."""

ATOMS = frozenset({int, bool, str, NoneType, Nil, Symbol})
"""The commonest values that neither take a cell nor hold anything."""

STATIC = 0
"""The address of a constant, which lies in the code."""


def is_holder(thing: object, has_clauses: bool) -> bool:
    """Whether it takes no cell, but may hold values that do. A clause can make anything one."""
    if type(thing) in IN_HEAP:
        return False
    if type(thing) is tuple or issubclass(type(thing), Holding):
        return True
    if has_clauses and may_hold_values(thing):
        return True
    kind = active_kinds().of(thing)
    return kind is not None and kind._holds is not None


def held_by(thing: object) -> Sequence[object]:
    """What is directly inside a holder, or inside something that takes a cell.

    A continuation's stack and dump are left to `Graph`. So a tuple here is always a user's, and
    never one of the machine's links or frames.
    """
    if type(thing) is Environment:
        return thing.value, thing.parent
    if type(thing) is Closure:
        return (thing.env,)
    if type(thing) is Continuation:
        _, e, _, _ = thing.registers
        return (e,)
    if type(thing) is ClosureRecord:
        return thing.tag, *thing.fields
    if type(thing) is Box:  # the host may have put a list in it
        return list(unpacked([thing.value]))
    if type(thing) in IN_HEAP:
        return parts(thing)
    if type(thing) is tuple:
        return _items(thing)
    if issubclass(type(thing), Holding):
        return list(cast(Holding, thing)._held())  # `isinstance` could run a host object's code
    kind = active_kinds().of(thing)
    if kind is not None and kind._holds is not None:
        return list(unpacked(kind._held(thing)))
    return referents(thing)


def _items(holder: tuple[object, ...]) -> list[object]:
    """An inner tuple stays whole, as a holder: if others share it, it is then scanned only once."""
    tuples = [item for item in holder if type(item) is tuple]
    others = [item for item in holder if type(item) is not tuple]
    return [*tuples, *unpacked(others)]
