"""Room on CPython's stack of frames, so that a recursion of some hundred calls stays quick.

CPython keeps frames in chunks of 16 KB, and gives a chunk back to the system as soon as it is
empty. A program that recurses past the end of one again and again spends a third of its time on
that. But a frame too large for a chunk gets one of the next power of two, and later frames use the
rest of it. The pages that no frame reaches are never touched.
"""

from collections.abc import Callable

from ..core import Value

_SLOTS = 2**15  # of 8 bytes each: the chunk has 512 KB, and nearly half of it is left


def with_stack_room(
    call: Callable[[Value, Value], Value], function: Value, argument: Value
) -> Value:
    return call(function, argument)


with_stack_room.__code__ = with_stack_room.__code__.replace(co_stacksize=_SLOTS)
