"""The arguments of a generated node, whatever their shapes. The subterms are left as holes."""

from collections.abc import Callable
from itertools import cycle
from typing import Any

from hypothesis import strategies as st

from ..signatures import Leaf, Many, Maybe, Role, Shape, Table
from ..terms import HOLE
from ._leaves import NAMES, distinct_names


def drawn_argument(
    draw: st.DrawFn, shape: Shape, count: int, other: Callable[[Leaf], Any], has_room: bool = True
) -> Any:
    """Each sequence has ``count`` items, since sequences may be paired.

    ``other`` draws references and data. Without room, what may be left out is.
    """
    names = cycle(distinct_names(draw, len(NAMES)) if shape.has(Role.BINDER) else NAMES)

    def value(part: Shape) -> Any:
        if isinstance(part, Leaf):
            if part.role is Role.TERM:
                return HOLE
            return next(names) if part.role is Role.BINDER else other(part)
        if isinstance(part, Maybe):
            return value(part.item) if has_room and draw(st.booleans()) else None
        if not isinstance(part, Many):
            return part.joined([value(item) for item in part.inner])
        items = [value(part.item) for _ in range(count)]
        is_set = part.container in (set, frozenset) and not isinstance(part, Table)
        return part.joined(sorted(set(items), key=repr) if is_set else items)

    return value(shape)
