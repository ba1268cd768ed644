"""A state of the CEK machine as text. A frame is its expression with a hole."""

from collections.abc import Iterator
from typing import Any

from ...core import Value
from ...lowering import build
from ...stepping import Registers, bindings_of, take, term_text, value_text
from ...syntax import verbatim
from .._segments import segments
from ._machine import HALT, Closure, Continuation, Frame, Next


def _procedure(value: Value) -> str | None:
    if type(value) is Closure:
        return f"⟨{term_text(build('fun', value.parameter, value.body.term))}⟩"
    return "#<continuation>" if type(value) is Continuation else None


def _value(value: Value) -> str:
    return value_text(value, _procedure)


def _frame(frame: Frame) -> str:
    control, _, done, _, _ = frame
    values, hole = control.waiting(done)
    children = control.term.children
    children[: len(values)] = [verbatim(_value(value)) for value in values]
    children[hole] = verbatim("□")
    return term_text(control.term.with_children(children))


def _frames(k: Frame, outer: Any) -> Iterator[str]:
    beyond = segments(outer)
    while k is not None:
        if k is not HALT:
            yield _frame(k)
            k = k[4]
        elif (k := next(beyond, None)) is not None:
            yield "(reset □)"


def registers(state: Next, outer: Any, items: int | None) -> Registers:
    c, e, k = state
    return {
        "control": term_text(c.term) if c else _value(e),
        "env": bindings_of(e, lambda cell: _value(cell.value), items) if c else {},
        "continuation": take(_frames(k, outer), items),
    }
