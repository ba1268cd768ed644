"""For a run that nobody watches, a row of instructions that only reads E becomes one rule."""

from collections.abc import Callable

from ...core import Environment, Value
from ...runtime import not_a_condition, value_getter
from ._code import NO_VALUES, Code, Dump, Instruction, Loaded, Registers, Rule, Stack
from ._machine import Closure, Machine
from ._structure import Select
from ._textbook import Ap, Literal, Prim, Variable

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


class _Branch(Instruction):
    """A push, and then ``sel``."""

    def __init__(self, condition: _Push, select: Select) -> None:
        self.get, self.blocks, self.span = condition.get, select.blocks, select.span

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        get, (then, otherwise) = self.get, blocks

        def branch(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            condition = get(e)
            if condition is True:
                return s, e, then, d
            if condition is False:
                return s, e, otherwise, d
            raise not_a_condition(condition, self.span)

        return branch


class _Call(Instruction):
    """Two pushes, and then ``ap``. It leaves all but the plainest call to that rule."""

    def __init__(self, operands: _PushTwo, ap: Ap) -> None:
        self.getters, self.ap, self.span = operands.getters, ap, ap.span

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        (function, argument), ap = self.getters, self.ap.rule(machine, [])
        counts = machine.runtime.limits.max_steps is not None

        def call(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            f, w, depth = function(e), argument(e), d[4] + 1
            if type(f) is not Closure or counts or machine._base + depth > machine._checked:
                return ap((w, (f, s)), e, c, d)
            return NO_VALUES, Environment(f.parameter, w, f.env), f.code, (s, e, c, d, depth, None)

        return call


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
        last = paired[-1] if paired else None
        if type(last) is _Push and type(instruction) is _Push:
            paired[-1] = _PushTwo(last, instruction)
        elif type(last) is _Push and type(instruction) is Select:
            paired[-1] = _Branch(last, instruction)
        elif type(last) is _PushTwo and type(instruction) is Ap:
            paired[-1] = _Call(last, instruction)
        else:
            paired.append(instruction)
    return paired
