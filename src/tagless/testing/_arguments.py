"""The arguments of a generated node, whatever their shapes. The subterms are left as holes."""

from collections.abc import Callable
from itertools import cycle

from ..signatures import Leaf, Many, Maybe, Role, Shape, Table
from ..terms import HOLE
from ._dice import Dice
from ._leaves import NAMES, distinct_names


def drawn_argument(
    dice: Dice,
    shape: Shape,
    count: int,
    other: Callable[[Leaf], object],
    has_room: bool = True,
) -> object:
    """An argument of this shape. Each sequence has ``count`` items, since sequences may be paired.

    ``other`` draws references and data. Without room, what may be left out is.
    """
    names = cycle(distinct_names(dice, len(NAMES)) if shape.has(Role.BINDER) else NAMES)

    def value(part: Shape) -> object:
        if isinstance(part, Leaf):
            if part.role is Role.TERM:
                return HOLE
            return next(names) if part.role is Role.BINDER else other(part)
        if isinstance(part, Maybe):
            is_present = has_room and dice.coin()
            return value(part.item) if is_present else None
        if isinstance(part, Many):
            items = [value(part.item) for _ in range(count)]
            if part.container in (set, frozenset) and not isinstance(part, Table):
                items = sorted(set(items), key=repr)  # as a term stores a set
            return part.joined(items)
        return part.joined([value(item) for item in part.inner])

    return value(shape)
