"""The states of the SECD machine as a student sees them, with short names."""

import inspect
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from ...core import Foreign, Source, Span, Value
from ...stepping import SHOWN_ITEMS, Explanation, Scene, Sketch, Sort, take
from .._segments import Outer, segments
from ._code_sketch import CodeSketch
from ._machine import Transition, span_of
from ._notation import Written
from ._state import NO_FRAMES, NO_VALUES, Closure, Continuation, Dump, Registers, Stack, values_on
from ._textbook import Abstraction, Ap, TailAp

_RETURN = "(w, e, ε, (s', e', c') d) → (w s', e', c', d)"
_JUMP = "(w ⟨s', e', c', d'⟩ s, e, {} c, d) → (w s', e', c', d')"
_RESUME = "(w ⟨s', e', c', d'⟩ s, e, {} c, d) → (w s', e', c', d' | (s, e, c) d)"
_HOST_CALL = "(w f s, e, {} c, d) → (f(w) s, e, c, d)"
_RESET_MARK = "|"


def source_of(code: Iterable[Written]) -> Source | None:
    """The text that code was made from. A library's code may come before the program's."""
    sources = [instruction.span.source for instruction in code if instruction.span]
    return sources[-1] if sources else None


def _notation(instruction: Written | None, before: Registers) -> str:
    """The docstring of an instruction's class begins with its rule. A user's may, too."""
    if instruction is None:
        return _RETURN
    if type(instruction) in (Ap, TailAp):
        s, _, _, _ = before
        function = next(islice(values_on(s), 1, None), None)  # it lies under the argument
        if type(function) is Continuation:
            return (_RESUME if function.returns else _JUMP).format(instruction.word)
        if isinstance(function, Foreign):
            return _HOST_CALL.format(instruction.word)
    first_line, _, _ = inspect.cleandoc(type(instruction).__doc__ or "").partition("\n")
    return first_line if "→" in first_line else ""


class SECDSketch(Sketch):
    def __init__(self, source: Source | None) -> None:
        super().__init__(source)
        self.code = CodeSketch(self.names)
        self._place: Span | None = None
        """Where the program is. What gets its name now was made there."""
        self._abstractions: dict[int, Abstraction] = {}
        """By the ``id`` of the code in their closures."""

    def name_of(self, value: Value) -> str | None:
        if type(value) is Closure:
            explain = partial(self.explain_closure, value)
            return self.names.of(value, Sort.CLOSURE, explain, self._place)
        if type(value) is Continuation:
            explain = partial(self.explain_continuation, value)
            return self.names.of(value, Sort.CONTINUATION, explain, self._place)
        return super().name_of(value)

    def explain_closure(self, closure: Closure) -> Explanation:
        parameter = self.variable(closure.parameter)
        abstraction = self._abstractions.get(id(closure.code))
        if abstraction is None:
            code = self.code.rest(closure.code)
        else:  # the same name as in the code that made the closure
            code = self.code.block(abstraction.blocks[0])
        env = self.environment(closure.env)
        rows = ("parameter", parameter), ("code", code), ("env", env)
        return Explanation(f"({parameter}, {code}, {env})", rows)

    def explain_continuation(self, continuation: Continuation) -> Explanation:
        s, e, c, d = continuation.registers
        dump = " ".join(take(self._frames(d), SHOWN_ITEMS)) or "ε"
        parts = {
            "stack": self._stack(s),
            "env": self.environment(e),
            "code": self.code.rest(c),
            "dump": dump,
        }
        return Explanation(f"⟨{', '.join(parts.values())}⟩", tuple(parts.items()))

    def _explain_frame(self, frame: Dump) -> Explanation:
        s, e, c, _, _, handler = frame
        parts = {"stack": self._stack(s), "env": self.environment(e), "code": self.code.rest(c)}
        if handler is not None:
            parts["on raise"] = self.code.rest(handler)
        return Explanation(f"({', '.join(parts.values())})", tuple(parts.items()))

    def _value_behind(self, item: Value) -> Value:
        """What an item of the stack stands for."""
        return item

    def _stack(self, stack: Stack) -> str:
        return " ".join(take(map(self.value, values_on(stack)), SHOWN_ITEMS)) or "ε"

    def _frames(self, dump: Dump) -> Iterator[str]:
        while dump is not NO_FRAMES:
            yield self.names.of(dump, Sort.FRAME, partial(self._explain_frame, dump), self._place)
            _, _, _, dump, _, _ = dump

    def _dump(self, dump: Dump, outer: Outer[Dump] | None) -> Iterator[str]:
        yield from self._frames(dump)
        for segment in segments(outer):
            yield _RESET_MARK
            yield from self._frames(segment)

    def _finished_call(self, before: Registers) -> Span | None:
        _, _, _, dump = before
        name = self.names.known(dump, Sort.FRAME)
        return None if name is None else self.names.origin(name)

    def scene(self, before: Registers | None, step: Transition, outer: Outer[Dump] | None) -> Scene:
        """The state after ``step``. The first state has none ``before`` it."""
        instruction, after = step
        s, e, c, d = after
        self._place = span_of(instruction)
        if before is not None and instruction is None:
            self._place = self._finished_call(before)
        if isinstance(instruction, Abstraction) and s is not NO_VALUES:
            top, _ = s
            closure = self._value_behind(top)
            if type(closure) is Closure:
                self._abstractions[id(closure.code)] = instruction
        registers = {
            "stack": take(map(self.value, values_on(s)), SHOWN_ITEMS),
            "env": [self.scope(e)],
            "code": [self.code.register(c)],
            "dump": take(self._dump(d, outer), SHOWN_ITEMS),
        }
        notation = "" if before is None else _notation(instruction, before)
        return Scene(self.names, registers, notation, place=self._place)
