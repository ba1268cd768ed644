"""For a run that nobody watches, a row of instructions that only reads E becomes one rule.

This is only for speed. ``n 1 prim-`` becomes one push, whose value comes from a function of the
environment. A variable with the pushes and ``ap`` instructions that follow it becomes one call. Any
other push is joined with a second push, a ``sel`` or the return.
"""

from ...core import Environment, Value
from ...runtime import (
    MAX_ARGUMENTS,
    MAX_HEIGHT,
    Getter,
    Nest,
    entry,
    nest_of,
    not_a_condition,
    primitive_getter,
    primitive_getter_with_constant,
)
from ._code import Code, Instruction
from ._machine import Machine
from ._state import NO_FRAMES, NO_VALUES, Closure, Dump, Loaded, Registers, Rule, Stack
from ._structure import Select
from ._textbook import Abstraction, Ap, Literal, Prim, TailAp, Variable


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


class _PushVariable(_Push):
    """It has no effect, so it may be asked twice."""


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


class _Return(Instruction):
    """A push, and then the return, if that is to a frame."""

    def __init__(self, push: _Push) -> None:
        self.get = push.get

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        get = self.get

        def give(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w = get(e)
            if d is not NO_FRAMES:
                s, e, c, d, _, _ = d
            return (w, s), e, c, d

        return give


class _PrimAndReturn(Instruction):
    """A primitive of two operands, and then the return, if that is to a frame."""

    def __init__(self, prim: Prim) -> None:
        self.prim = prim
        self.span = prim.span

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        checked = self.prim.function(machine)
        quick = self.prim.primitive._for_integers(machine.runtime) or checked

        def give(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            b2, (b1, s) = s
            w = quick(b1, b2) if type(b1) is int and type(b2) is int else checked(b1, b2)
            if d is not NO_FRAMES:
                s, e, c, d, _, _ = d
            return (w, s), e, c, d

        return give


class _Function(Abstraction):
    """Its closures know the functions that are directly inside it. It may do the return too."""

    nest: Nest

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        v = self.parameter
        (body,) = blocks
        _, rest, first = body
        inner = first.nest if type(first) is _Function and rest is machine._end else None
        nest = self.nest = nest_of(v, body, inner)
        end = machine._end

        def close(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            f = Closure(v, body, e, nest)
            if c is end and d is not NO_FRAMES:
                s, e, c, d, _, _ = d
            return (f, s), e, c, d

        return close


class _Call(Instruction):
    """A variable, and then a push and an ``ap`` for each argument. The last may be a ``tailap``.

    Its block has those instructions one by one, for all but the plainest call.
    """

    def __init__(self, head: _PushVariable) -> None:
        self.head = head
        self.arguments: list[Getter] = []
        self.row: list[Instruction] = [_Push(head.get)]  # which does not become a call again
        self.is_tail = False

    @property
    def has_room(self) -> bool:
        return not self.is_tail and len(self.arguments) < MAX_ARGUMENTS

    def add(self, argument: _Push, ap: Instruction) -> None:
        self.arguments.append(argument.get)
        self.row += _Push(argument.get), ap
        self.blocks = (Code(*self.row),)
        self.is_tail = type(ap) is TailAp
        self.span = ap.span

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        enter = entry(Closure, self.head.get, self.arguments)
        (one_by_one,) = blocks

        def call(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            depth = d[4]
            if depth < machine._safe_depth and (entered := enter(e)):
                body, inside = entered
                return NO_VALUES, inside, body, (s, e, c, d, depth + 1, None)
            return s, e, one_by_one, d

        def tail_call(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            no_reset_waits = d is not NO_FRAMES or machine._outer is None
            if no_reset_waits and d[4] < machine._safe_depth and (entered := enter(e)):
                body, inside = entered
                return s, inside, body, d
            return s, e, one_by_one, d

        return tail_call if self.is_tail else call


def _applied(prim: Prim, operands: list[_Push], machine: Machine) -> Getter:
    primitive, runtime = prim.primitive, machine.runtime
    match operands:
        case [left, _PushConstant(value=constant)]:
            return primitive_getter_with_constant(primitive, runtime, prim.span, left.get, constant)
    return primitive_getter(primitive, runtime, prim.span, [push.get for push in operands])


def _pushed_operands(prim: Prim, before: list[Instruction]) -> list[_Push]:
    """The pushes that ``prim`` can be fused with: those of all its operands, or none."""
    if prim.count not in (1, 2):
        return []
    last = before[-prim.count :]
    pushes = [push for push in last if isinstance(push, _Push) and push.height < MAX_HEIGHT]
    return pushes if len(pushes) == prim.count else []


def _with_pushes(code: Code, machine: Machine) -> list[Instruction]:
    result: list[Instruction] = []
    for instruction in code:
        if type(instruction) is Literal:
            instruction = _PushConstant(instruction.value)
        elif type(instruction) is Variable:
            instruction = _PushVariable(
                Environment.value_getter(instruction.name, instruction.span)
            )
        elif type(instruction) is Abstraction:
            span = instruction.span
            instruction = _Function(instruction.parameter, *instruction.blocks)
            instruction.span = span
        elif type(instruction) is Prim:
            operands = _pushed_operands(instruction, result)
            if operands:
                del result[-len(operands) :]
                get = _applied(instruction, operands, machine)
                height = 1 + max(operand.height for operand in operands)
                instruction = _Push(get, height)
        result.append(instruction)
    return result


def _with_calls(instructions: list[Instruction]) -> list[Instruction]:
    result: list[Instruction] = []
    for instruction in instructions:
        if type(instruction) in (Ap, TailAp) and len(result) >= 2:
            function, argument = result[-2:]
            if type(function) is _PushVariable:
                function = _Call(function)
            if type(function) is _Call and function.has_room and isinstance(argument, _Push):
                function.add(argument, instruction)
                result[-2:] = [function]
                continue
        result.append(instruction)
    return result


def _joined(first: Instruction, second: Instruction) -> Instruction | None:
    if isinstance(first, _Push) and isinstance(second, _Push):
        return _PushTwo(first, second)
    if isinstance(first, _Push) and type(second) is Select:
        return _Branch(first, second)
    return None


def _with_return(last: Instruction) -> Instruction:
    if isinstance(last, _Push):
        return _Return(last)
    if type(last) is Prim and last.count == 2:
        return _PrimAndReturn(last)
    return last


def fused(code: Code, machine: Machine, returns: bool) -> list[Instruction]:
    result: list[Instruction] = []
    instructions = _with_pushes(code, machine)
    if not machine._counts_steps:
        instructions = _with_calls(instructions)
    for instruction in instructions:
        joined = _joined(result[-1], instruction) if result else None
        if joined is None:
            result.append(instruction)
        else:
            result[-1] = joined
    if returns and result:
        result[-1] = _with_return(result[-1])
    return result
