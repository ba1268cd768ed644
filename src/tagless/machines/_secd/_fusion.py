"""For a run that nobody watches, a row of instructions that only reads E becomes one rule."""

from collections.abc import Callable

from ...core import Environment, Value
from ...core._environment import value_getter
from ._code import Code, Dump, Instruction, Loaded, Registers, Rule, Stack
from ._machine import Machine
from ._textbook import Literal, Prim, Variable

Getter = Callable[[Environment], Value]
_MAX_HEIGHT = 12  # getters call each other on Python's stack


class _Push(Instruction):
    def __init__(self, get: Getter, height: int = 0, constant: tuple[Value, ...] = ()) -> None:
        self.get, self.height, self.constant = get, height, constant

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        get = self.get
        return lambda s, e, c, d: ((get(e), s), e, c, d)


class _PushTwo(Instruction):
    def __init__(self, first: _Push, second: _Push) -> None:
        self.getters = first.get, second.get

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        first, second = self.getters

        def push(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            s = (first(e), s)
            return (second(e), s), e, c, d

        return push


def _applied(f: Callable[..., Value], operands: list[_Push]) -> Getter:
    left, right = operands[0].get, operands[-1].get
    if len(operands) == 1:
        return lambda e: f(left(e))
    for constant in operands[1].constant:
        return lambda e: f(left(e), constant)
    return lambda e: f(left(e), right(e))


def _literal(value: Value) -> _Push:
    return _Push(lambda _: value, constant=(value,))


def fused(code: Code, machine: Machine) -> list[Instruction]:
    result: list[Instruction] = []
    for instruction in code:
        if type(instruction) is Literal:
            instruction = _literal(instruction.value)
        elif type(instruction) is Variable:
            instruction = _Push(value_getter(instruction.name, instruction.span))
        elif type(instruction) is Prim and (count := instruction.count) in (1, 2):
            operands = [i for i in result[-count:] if type(i) is _Push and i.height < _MAX_HEIGHT]
            if len(operands) == count:
                f = instruction.primitive.checked(machine.runtime, count, instruction.span)
                del result[-count:]
                instruction = _Push(_applied(f, operands), 1 + max(o.height for o in operands))
        result.append(instruction)
    paired: list[Instruction] = []
    for instruction in result:
        if paired and type(last := paired[-1]) is _Push and type(instruction) is _Push:
            paired[-1] = _PushTwo(last, instruction)
        else:
            paired.append(instruction)
    return paired
