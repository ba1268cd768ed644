"""``equal?``: structural equality, which ends on cyclic data and is quick on shared data."""

from ._contents import contents
from ._kinds import active_kinds
from ._values import (
    EQUAL_IN_PYTHON,
    Box,
    Datum,
    Pair,
    Product,
    Sum,
    Text,
    Value,
    has_type,
    parts,
    same,
)
from ._work import PAYER, VISITED


def _alike(left: Value, right: Value) -> bool:
    """Whether two values that are not the same are equal, if the values inside them are."""
    found = type(left)
    if found is Pair or found is Product:
        return type(right) is found
    if found is str or found is Text:
        return type(right) in (str, Text) and left == right
    if type(left) is Sum:
        return type(right) is Sum and left.is_left == right.is_left
    if has_type(left, Box):
        return has_type(right, Box)
    kind = active_kinds().of(left)
    return kind is not None and kind is active_kinds().of(right) and kind._alike(left, right)


def equal(left: Value, right: Value) -> bool:
    """``equal?``: whether two values have the same contents. An opaque one equals only itself."""
    pending = [(left, right)]
    seen: dict[tuple[int, int], tuple[Value, Value]] = {}
    pay = PAYER.get()
    while pending:
        left, right = pending.pop()
        if same(left, right):
            continue
        key = (id(left), id(right))
        if key in seen:
            continue
        if not _alike(left, right):
            return False
        seen[key] = (left, right)  # kept alive, so that no other values get these ids
        inside = parts if type(left) is Pair else contents
        left_parts, right_parts = inside(left), inside(right)
        if len(left_parts) != len(right_parts):
            return False
        if pay:
            pay(len(left_parts), VISITED)
        pending += zip(left_parts, right_parts, strict=True)
    return True


@EQUAL_IN_PYTHON.fill
def _equal_in_python(left: Value, right: Value) -> bool:
    """``==`` on data. The host compares its own objects in its own way."""
    pending = [(left, right)]
    seen: set[tuple[int, int]] = set()
    while pending:
        left, right = pending.pop()
        key = (id(left), id(right))
        if same(left, right) or key in seen:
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
