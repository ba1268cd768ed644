"""SECD machines, right and broken. Their code would give them away, so none of it is shown."""

from collections.abc import Sequence
from functools import cache

from tagless import Limits, parse
from tagless.core import Environment, Primitive
from tagless.machines import SECD, Code, Compiler, Dump, Instruction, Loaded, Registers, Stack
from tagless.testing import outcome

_LIMITS = Limits(max_steps=100_000)


@cache
def _measured(machine: SECD, source: str) -> tuple[str, int]:
    states = list(machine.states(source, _LIMITS))
    deepest = max(len(state["dump"]) for state in states)
    return str(outcome(parse(source), machine, _LIMITS).result), deepest


class Machine:
    def __init__(self, compiler: type[Compiler] = Compiler, tail_calls: bool = True) -> None:
        self._machine = SECD(compiler, tail_calls=tail_calls)

    def measure(self, source: str, /) -> tuple[str, int]:
        return _measured(self._machine, source)

    def states(self, source: str, /) -> list[dict[str, list[str]]]:
        """The same facts, as the subjects.py in a folder of version 0.1 asks for them."""
        value, deepest = self.measure(source)
        return [{"stack": [value], "dump": ["frame"] * deepest}]


class LetAsCall(Compiler):
    """It needs no instruction for let."""

    def let(self, name: str, value: Code, body: Code, /) -> Code:
        return self.app(self.fun(name, body), value)


class OperandsAsCalls(Compiler):
    """It uses more frames than the others, but gives each back at once."""

    def prim(self, primitive: Primitive, operands: Sequence[Code], /) -> Code:
        identity = self.fun("x", self.var("x"))
        return super().prim(primitive, [self.app(identity, operand) for operand in operands])


class Idle(Instruction):
    """It does nothing, but a call before it is no tail call."""

    word = "idle"

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        return s, e, c, d


class NotInThen(Compiler):
    def if_(self, condition: Code, then: Code, otherwise: Code, /) -> Code:
        return super().if_(condition, self.code(then, Idle()), otherwise)


class NotInElse(Compiler):
    def if_(self, condition: Code, then: Code, otherwise: Code, /) -> Code:
        return super().if_(condition, then, self.code(otherwise, Idle()))


class NotInLet(Compiler):
    def let(self, name: str, value: Code, body: Code, /) -> Code:
        return super().let(name, value, self.code(body, Idle()))


class NotInLetrec(Compiler):
    def letrec(self, names: Sequence[str], values: Sequence[Code], body: Code, /) -> Code:
        return super().letrec(names, values, self.code(body, Idle()))


class NotInBegin(Compiler):
    def seq(self, first: Code, second: Code, /) -> Code:
        return super().seq(first, self.code(second, Idle()))


class AlsoInOperands(Compiler):
    def prim(self, primitive: Primitive, operands: Sequence[Code], /) -> Code:
        return super().prim(primitive, [operand.in_tail_position() for operand in operands])


RIGHT = {
    "secd": Machine(),
    "let-as-call": Machine(LetAsCall),
    "operands-as-calls": Machine(OperandsAsCalls),
}
BROKEN = {
    "never": Machine(tail_calls=False),
    "not-in-then": Machine(NotInThen),
    "not-in-else": Machine(NotInElse),
    "not-in-let": Machine(NotInLet),
    "not-in-letrec": Machine(NotInLetrec),
    "not-in-begin": Machine(NotInBegin),
    "also-in-operands": Machine(AlsoInOperands),
}
