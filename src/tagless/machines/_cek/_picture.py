"""A state of the CEK machine as text. A frame is its expression with a hole."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from ...core import UNSET, Term, Value
from ...lowering import build
from ...stepping import Registers as Texts
from ...stepping import bindings_of, bindings_text, take, term_text, value_text
from ...syntax import verbatim
from .._segments import Outer, segments
from ._dynamic_rules import OpenFunction
from ._first_order import Defined
from ._state import HALT, Closure, Continuation, Control, Frame, Registers, values_of
from ._thunks import Chore, Thunk

Show: TypeAlias = Callable[[Value], str]

_BINDINGS_OF_A_THUNK = 8


def parameters_of(function: Closure | OpenFunction | Defined) -> Sequence[str]:
    return [function.parameter] if isinstance(function, Closure) else function.parameters


def lambda_of(parameters: Sequence[str], body: Term) -> Term:
    if len(parameters) > 1:
        return build("funs", list(parameters), body)
    return build("fun", parameters[0] if parameters else "", body)


def control_text(c: Control) -> str:
    text = term_text(c.term)
    return f"({c.word} {text})" if c.word else text


def frame_text(frame: Frame, show: Show) -> str:
    waiting, _, done, _, _ = frame
    if isinstance(waiting, Chore):
        return f"({' '.join([waiting.word, *map(show, values_of(done))])} □)"
    children = waiting.term.children
    for index, value in enumerate(values_of(done)):
        children[index] = verbatim(show(value))
    children[waiting.hole(done)] = verbatim("□")
    return term_text(waiting.term.with_children(children))


def frames_of(k: Frame) -> Iterator[Frame]:
    """Those of one segment, from the top down."""
    while k is not HALT:
        yield k
        _, _, _, _, k = k


def frame_texts(
    k: Frame, outer: Outer[Frame] | None, text: Callable[[Frame], str]
) -> Iterator[str]:
    yield from map(text, frames_of(k))
    for segment in segments(outer):
        yield "(reset □)"
        yield from map(text, frames_of(segment))


def _procedure(value: Value) -> str | None:
    if isinstance(value, Closure | OpenFunction | Defined):
        text = term_text(lambda_of(parameters_of(value), value.body.term))
        return f"⟨{text}⟩" if type(value) is Closure else text
    if type(value) is Continuation:
        return "#<continuation>"
    return None


def _texts(
    registers: Registers, outer: Outer[Frame] | None, items: int | None, show: Show
) -> Texts:
    if registers[0] is None:
        _, value, k = registers
        control = show(value)
        env = {}
    else:
        c, e, k = registers
        control = control_text(c)
        env = bindings_of(e, lambda cell: show(cell.value), items)
    frames = frame_texts(k, outer, lambda frame: frame_text(frame, show))
    return {"control": control, "env": env, "continuation": take(frames, items)}


def describe(registers: Registers, outer: Outer[Frame] | None, items: int | None) -> Texts:
    return _texts(registers, outer, items, lambda value: value_text(value, _procedure))


def describe_with_thunks(
    name_of: Callable[[Thunk], str],
    subject: Thunk | None,
    registers: Registers,
    outer: Outer[Frame] | None,
    items: int | None,
) -> Texts:
    """With one more register: the step's ``subject``, and the thunks that any text mentions."""
    mentioned = [subject] if subject else []

    def special(value: Value) -> str | None:
        if type(value) is not Thunk:
            return _procedure(value)
        mentioned.append(value)
        return name_of(value)

    def show(value: Value) -> str:
        return value_text(value, special)

    def contents(thunk: Thunk) -> str:
        if thunk.value is not UNSET:
            return show(thunk.value)
        env = bindings_of(thunk.env, lambda cell: show(cell.value), _BINDINGS_OF_A_THUNK)
        return f"⟨{control_text(thunk.body)}, {bindings_text(env)}⟩"

    texts = _texts(registers, outer, items, show)
    thunks: dict[str, str] = {}
    for thunk in mentioned:  # it grows as they are explained
        if name_of(thunk) in thunks:
            continue
        if len(thunks) == items:
            thunks["…"] = "…"
            break
        thunks[name_of(thunk)] = contents(thunk)
    return texts | {"thunks": thunks}
