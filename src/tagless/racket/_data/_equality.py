"""Racket's ``eqv?`` and ``equal?``. Here ``eq?`` is ``eqv?``."""

from typing import TypeAlias

from ...algebras import reals
from ...core import Box, Pair, Steps, Symbol, Value, equal, same, trampoline
from ...runtime import PAYER, VISITED, charge, contents, has_type
from ._trie import Entry, entries_at, leaves
from ._values import Char, Keyword, MutablePair, Struct, Table, Unique, Vector

_BY_FIELDS = (Char, Keyword, Unique)
_PLAIN = frozenset({int, float, bool, Symbol, *_BY_FIELDS})
_COMPOUND = frozenset({Pair, Vector, MutablePair, Struct, Table, Box})
_QUICK_ITEMS = 1000  # of a flat list, which are compared without a thought for circles

Assumed: TypeAlias = dict[tuple[int, int], None]
"""The ids of values that count as equal until they prove not to be. So a circle ends."""


def is_eqv(left: Value, right: Value) -> bool:
    if type(left) is not type(right):
        return False
    if type(left) is Symbol and type(right) is Symbol:
        return left.name == right.name
    if type(left) is float and type(right) is float:
        return reals.same_float(left, right)
    return left == right if type(left) in _BY_FIELDS else same(left, right)


def _is_equal_atom(left: Value, right: Value) -> bool:
    if type(left) in _PLAIN:
        return is_eqv(left, right)
    if has_type(left, str):
        return has_type(right, str) and left == right
    return left is right or (type(left) is type(right) and equal(left, right))


def is_equal(left: Value, right: Value) -> bool:
    if type(left) not in _COMPOUND:
        return _is_equal_atom(left, right)
    pay = PAYER.get()
    for _ in range(_QUICK_ITEMS):
        if pay:
            pay(1, VISITED)
        if type(left) is not Pair or type(right) is not Pair or type(left.car) in _COMPOUND:
            break
        if not _is_equal_atom(left.car, right.car):
            return False
        left, right = left.cdr, right.cdr
    if left is right or type(left) not in _COMPOUND:
        return _is_equal_atom(left, right)
    return type(left) is type(right) and trampoline(_compare(left, right, {}))


def _compare(left: Value, right: Value, assumed: Assumed) -> Steps[bool]:
    pending = [(left, right)]
    pay = PAYER.get()
    while pending:
        left, right = pending.pop()
        if pay:
            pay(1, VISITED)
        if type(left) not in _COMPOUND:
            if not _is_equal_atom(left, right):
                return False
            continue
        if left is right or (both := (id(left), id(right))) in assumed:
            continue
        assumed[both] = None
        if type(left) is Pair and type(right) is Pair:
            pending += (left.cdr, right.cdr), (left.car, right.car)
        elif type(left) is Table and type(right) is Table:
            if not (yield from _pair_entries(left, right, pending, assumed)):
                return False
        elif _have_one_shape(left, right):
            charge(len(_parts(left)))  # even if the first two differ
            pending += zip(_parts(left), _parts(right), strict=True)
        else:
            return False
    return True


def _parts(value: Value) -> list[Value]:
    return value.items if isinstance(value, Vector | MutablePair | Struct) else [*contents(value)]


def _have_one_shape(left: Value, right: Value) -> bool:
    if type(left) is Struct and type(right) is Struct:
        return left.type is right.type and left.type.is_transparent
    return type(left) is type(right) and len(_parts(left)) == len(_parts(right))


def _pair_entries(
    left: Table, right: Table, pending: list[tuple[Value, Value]], assumed: Assumed
) -> Steps[bool]:
    """Whether they have the same keys. The values that go with each are left to be compared."""
    if left.sort != right.sort or left.contents.size != right.contents.size:
        return False
    for code, entries in leaves(left.contents.root):
        charge(len(entries) ** 2, VISITED)
        for entry in entries:
            for other in entries_at(right.contents.root, code):
                if (yield from _have_one_key(entry, other, left.sort.equality, assumed)):
                    pending.append((entry.value, other.value))
                    break
            else:
                return False
    return True


def _have_one_key(left: Entry, right: Entry, equality: str, assumed: Assumed) -> Steps[bool]:
    if equality:
        return is_eqv(left.key, right.key)
    count = len(assumed)
    if (yield _compare(left.key, right.key, assumed)):
        return True
    while len(assumed) > count:
        assumed.popitem()
    return False
