"""For a run that nobody watches, a row of instructions that only reads E becomes one rule.

This is only for speed. ``n 1 prim-`` becomes one push, whose value comes from a function of the
environment. Then a push is joined with a second push, a ``sel`` or an ``ap`` that follows it.
"""

from collections.abc import Callable
from typing import TypeAlias

from ...core import Environment, Value
from ...runtime import not_a_condition
from ._code import Code, Instruction
from ._machine import Machine
from ._state import NO_VALUES, Closure, Dump, Loaded, Registers, Rule, Stack
from ._structure import Select
from ._textbook import Ap, Literal, Prim, Variable

Getter: TypeAlias = Callable[[Environment], Value]

_MAX_HEIGHT = 12  # getters call each other on Python's stack


class _Push(Instruction):
    def __init__(self, get: Getter, height: int = 0) -> None:
        self.get = get
        self.height = height
        """How deeply the calls nest that ``get`` makes."""

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        get = self.get
        return lambda s, e, c, d: ((get(e), s), e, c, d)


class _PushConstant(_Push):
    def __init__(self, value: Value) -> None:
        super().__init__(lambda e: value)
        self.value = value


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
        self.get = condition.get
        self.blocks = select.blocks
        self.span = select.span

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        get = self.get
        then, otherwise = blocks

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
        self.getters = operands.getters
        self.ap = ap
        self.span = ap.span

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        function, argument = self.getters
        ap = self.ap.rule(machine, [])
        counts_steps = machine._counts_steps

        def call(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            f = function(e)
            w = argument(e)
            _, _, _, _, depth, _ = d
            if type(f) is not Closure or counts_steps or depth >= machine._safe_depth:
                return ap((w, (f, s)), e, c, d)
            frame = (s, e, c, d, depth + 1, None)
            return NO_VALUES, Environment(f.parameter, w, f.env), f.code, frame

        return call


def _applied(f: Callable[..., Value], operands: list[_Push]) -> Getter:
    if len(operands) == 1:
        only = operands[0].get
        return lambda e: f(only(e))
    first, second = operands
    left, right = first.get, second.get
    if isinstance(second, _PushConstant):
        constant = second.value
        return lambda e: f(left(e), constant)
    return lambda e: f(left(e), right(e))


def _pushed_operands(prim: Prim, before: list[Instruction]) -> list[_Push]:
    """The pushes that ``prim`` can be fused with: those of all its operands, or none."""
    if prim.count not in (1, 2):
        return []
    last = before[-prim.count :]
    pushes = [push for push in last if isinstance(push, _Push) and push.height < _MAX_HEIGHT]
    return pushes if len(pushes) == prim.count else []


def _with_pushes(code: Code, machine: Machine) -> list[Instruction]:
    result: list[Instruction] = []
    for instruction in code:
        if type(instruction) is Literal:
            instruction = _PushConstant(instruction.value)
        elif type(instruction) is Variable:
            instruction = _Push(Environment.value_getter(instruction.name, instruction.span))
        elif type(instruction) is Prim:
            operands = _pushed_operands(instruction, result)
            if operands:
                del result[-len(operands) :]
                get = _applied(instruction.function(machine), operands)
                height = 1 + max(operand.height for operand in operands)
                instruction = _Push(get, height)
        result.append(instruction)
    return result


def _joined(first: Instruction, second: Instruction) -> Instruction | None:
    if isinstance(first, _Push) and isinstance(second, _Push):
        return _PushTwo(first, second)
    if isinstance(first, _Push) and type(second) is Select:
        return _Branch(first, second)
    if isinstance(first, _PushTwo) and type(second) is Ap:
        return _Call(first, second)
    return None


def fused(code: Code, machine: Machine) -> list[Instruction]:
    result: list[Instruction] = []
    for instruction in _with_pushes(code, machine):
        joined = _joined(result[-1], instruction) if result else None
        if joined is None:
            result.append(instruction)
        else:
            result[-1] = joined
    return result
