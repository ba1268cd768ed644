"""The machine for one run: it loads code, applies rules until none is left, and returns."""

from collections.abc import Iterator
from typing import final

from ...core import (
    Environment,
    Foreign,
    Procedure,
    Runtime,
    Span,
    Steps,
    TaglessError,
    Value,
    trampoline,
)
from ...runtime import not_a_function
from .._segments import Segmented
from ._code import NO_FRAMES, NO_VALUES, Code, Dump, Instruction, Loaded, Registers, Stack


@final
class Closure(Procedure):
    __slots__ = ("code", "env", "parameter")

    def __init__(self, parameter: str, code: Loaded, env: Environment) -> None:
        self.parameter = parameter
        self.code = code
        self.env = env


@final
class Continuation(Procedure):
    """Saved registers. One from ``shift`` returns to its caller; one from ``let/cc`` does not."""

    __slots__ = ("registers", "returns")

    def __init__(self, registers: Registers, returns: bool) -> None:
        self.registers = registers
        self.returns = returns


class Machine(Segmented):
    """What a rule has beyond the registers. ``runtime`` gives it limits, output and assignment."""

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self._end: Loaded = (self._return, None, None)

    def _return(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(w, e, ε, (s', e', c') d) → (w s', e', c', d)"""
        w, _ = s
        if d is NO_FRAMES:
            if self._outer is None:
                return s, e, None, d
            d = self._close_segment()
        s, e, c, d, _, _ = d
        return (w, s), e, c, d

    def _constant(self, value: Value) -> None:
        """The code holds ``value``. This matters to a machine with a heap."""

    def _call_other(self, f: Value, w: Value, caller: Registers, span: Span | None) -> Registers:
        """Apply something that is not a closure."""
        s, e, c, d = caller
        if isinstance(f, Foreign):
            return (f.call(w, span), s), e, c, d
        if type(f) is not Continuation:
            raise not_a_function(f, span)
        self.runtime.step(span)
        if f.returns and not (c is self._end and d is NO_FRAMES):
            depth = d[4] + (c is not self._end)
            self._descend(depth, span)
            self._open_segment((s, e, c, d, d[4], None), depth)
        s, e, c, d = f.registers
        return (w, s), e, c, d

    def _start(self, code: Code, stack: Stack = NO_VALUES) -> Registers:
        return stack, Environment.empty(), trampoline(self._load(code, self._end)), NO_FRAMES

    def _instructions(self, code: Code) -> list[Instruction]:
        return list(code)

    def _load(self, code: Code, rest: Loaded) -> Steps[Loaded]:
        for instruction in reversed(self._instructions(code)):
            blocks = []
            for i, block in enumerate(instruction.blocks):
                after = rest if instruction.falls_through(i) else self._end
                blocks.append((yield self._load(block, after)))
            rest = (instruction.rule(self, blocks), rest, instruction)
        return rest

    def _run(self, start: Registers) -> Value:
        s, e, c, d = start
        instruction = None
        with self._own_segments():
            try:
                while c:
                    rule, c, instruction = c
                    s, e, c, d = rule(s, e, c, d)
            except TaglessError as error:
                raise error.at(instruction and instruction.span) from error.__cause__
        return s[0]

    def _transitions(self, registers: Registers) -> Iterator[tuple[Instruction | None, Registers]]:
        """The same loop, pausing after each step. A return has no instruction."""
        s, e, c, d = registers
        while True:
            rule, c, instruction = c
            try:
                s, e, c, d = registers = rule(s, e, c, d)
            except TaglessError as error:
                raise error.at(instruction and instruction.span) from error.__cause__
            if c is None:
                return
            yield instruction, registers
