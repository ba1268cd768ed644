"""A state of the CEK machine as text. A frame is its expression with a hole."""

from collections.abc import Iterator

from ...core import Value
from ...lowering import build
from ...stepping import Registers as Texts
from ...stepping import bindings_of, take, term_text, value_text
from ...syntax import verbatim
from .._segments import Outer, segments
from ._state import HALT, Closure, Continuation, Done, Frame, Registers, Waiting, values_of


def _procedure(value: Value) -> str | None:
    if type(value) is Closure:
        function = build("fun", value.parameter, value.body.term)
        return f"⟨{term_text(function)}⟩"
    if type(value) is Continuation:
        return "#<continuation>"
    return None


def _value(value: Value) -> str:
    return value_text(value, _procedure)


def _with_hole(waiting: Waiting, done: Done) -> str:
    children = waiting.term.children
    for index, value in enumerate(values_of(done)):
        children[index] = verbatim(_value(value))
    children[waiting.hole(done)] = verbatim("□")
    return term_text(waiting.term.with_children(children))


def _segment(k: Frame) -> Iterator[str]:
    while k is not HALT:
        waiting, _, done, _, k = k
        yield _with_hole(waiting, done)


def _frames(k: Frame, outer: Outer[Frame] | None) -> Iterator[str]:
    yield from _segment(k)
    for segment in segments(outer):
        yield "(reset □)"
        yield from _segment(segment)


def describe(registers: Registers, outer: Outer[Frame] | None, items: int | None) -> Texts:
    if registers[0] is None:
        _, value, k = registers
        control = _value(value)
        env = {}
    else:
        c, e, k = registers
        control = term_text(c.term)
        env = bindings_of(e, lambda cell: _value(cell.value), items)
    return {"control": control, "env": env, "continuation": take(_frames(k, outer), items)}
