"""The implementations that your properties are run on."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from tagless.core import Environment, Primitive
from tagless.machines import SECD, Code, Compiler, Dump, Instruction, Loaded, Registers, Stack

Subject: TypeAlias = SECD


class Run(NamedTuple):
    value: str
    deepest: int


def run(machine: Subject, source: str) -> Run:
    states = list(machine.states(source))
    return Run(states[-1]["stack"][0], max(len(state["dump"]) for state in states))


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


RIGHT = {"secd": SECD()}
BROKEN = {
    "never": SECD(tail_calls=False),
    "not-in-then": SECD(NotInThen),
    "not-in-else": SECD(NotInElse),
    "not-in-let": SECD(NotInLet),
    "not-in-letrec": SECD(NotInLetrec),
    "not-in-begin": SECD(NotInBegin),
    "also-in-operands": SECD(AlsoInOperands),
}
