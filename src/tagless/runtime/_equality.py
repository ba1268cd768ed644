"""``equal?``: structural equality, which ends on cyclic data and is quick on shared data."""

from typing import Any

from ._conversion import contents
from ._kinds import active_kinds
from ._values import Box, Datum, Pair, Product, Sum, Text, Value, parts, same


def _alike(left: Any, right: Any) -> bool:
    """Whether two values that are not the same are equal, if the values inside them are."""
    found = type(left)
    if found is Pair or found is Product:
        return type(right) is found
    if found is str or found is Text:
        return type(right) in (str, Text) and bool(left == right)
    if found is Sum:
        return type(right) is Sum and left.is_left == right.is_left
    if issubclass(found, Box):
        return issubclass(type(right), Box)
    kind = active_kinds().of(left)
    return kind is not None and kind is active_kinds().of(right) and kind._alike(left, right)


def equal(left: Value, right: Value) -> bool:
    """An opaque value is equal only to itself."""
    pending = [(left, right)]
    seen: dict[tuple[int, int], object] = {}
    while pending:
        left, right = both = pending.pop()
        if same(left, right) or (key := (id(left), id(right))) in seen:
            continue
        if not _alike(left, right):
            return False
        seen[key] = both  # kept alive, so that no other values get these ids
        inside = parts if type(left) is Pair else contents
        left_parts, right_parts = inside(left), inside(right)
        if len(left_parts) != len(right_parts):
            return False
        pending += zip(left_parts, right_parts, strict=True)
    return True


def equal_in_python(left: Value, right: Value) -> bool:
    """``==`` on data. The host compares its own objects in its own way."""
    pending = [(left, right)]
    seen: set[tuple[int, int]] = set()
    while pending:
        left, right = pending.pop()
        if same(left, right) or (key := (id(left), id(right))) in seen:
            continue
        seen.add(key)
        if parts(left):
            if not _alike(left, right):
                return False
            pending += zip(parts(left), parts(right), strict=True)
        elif isinstance(left, str):
            if not (isinstance(right, str) and left == right):
                return False
        elif type(left) is not type(right) or isinstance(left, Datum) or left != right:
            return False
    return True
