"""What is inside a value, for whoever walks data: printers, ``equal?`` and collectors."""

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
