"""What is inside a value, for whoever walks data: printers, ``equal?`` and collectors."""

from collections.abc import Iterable, Iterator

from ._conversion import admitted
from ._kinds import active_kinds
from ._values import Box, Value, has_type, parts


def contents(value: Value) -> tuple[Value, ...]:
    """The values directly inside a piece of data, whether it is bundled or of a user's kind."""
    if has_type(value, Box):
        return (admitted(value.value),)
    kind = active_kinds().of(value)
    if kind is None:
        return parts(value)
    return tuple(map(admitted, kind._held(value)))


def unpacked(things: Iterable[object]) -> Iterator[object]:
    """The things, with the items of Python's lists and tuples in place of those."""
    pending = list(things)
    seen: dict[int, object] = {}
    while pending:
        thing = pending.pop()
        if (has_type(thing, list) or has_type(thing, tuple)) and not active_kinds().of(thing):
            if id(thing) not in seen:
                seen[id(thing)] = thing
                pending += thing
        else:
            yield thing
