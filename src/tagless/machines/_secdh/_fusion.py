"""For a run that nobody watches, ``n 1 prim-`` and its like become one rule. It is only for speed.

Integers take no cells, so the heap misses nothing. It must see what any other row makes.
"""

from ...core import Environment
from .._secd import (
    Code,
    Dump,
    Instruction,
    Literal,
    Loaded,
    Machine,
    Prim,
    Registers,
    Rule,
    Stack,
    Variable,
)


class _Unfused(Variable):
    """It begins a row that stays as it is."""


class _OnIntegers(Instruction):
    """Its block has the three instructions one by one, for a variable that holds no integer."""

    def __init__(self, variable: Variable, literal: Literal, prim: Prim) -> None:
        self.variable = _Unfused(variable.name)
        self.variable.span = variable.span
        self.constant = literal.value
        self.primitive = prim.primitive
        self.span = prim.span
        self.blocks = (Code(self.variable, literal, prim),)

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        look_up = Environment.value_getter(self.variable.name, self.variable.span)
        quick = self.primitive._for_integers(machine.runtime)
        b2 = self.constant
        assert quick is not None
        assert type(b2) is int
        (one_by_one,) = blocks

        def on_integers(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            b1 = look_up(e)
            if type(b1) is int:
                return (quick(b1, b2), s), e, c, d
            return s, e, one_by_one, d

        return on_integers


def fused(code: Code, machine: Machine) -> list[Instruction]:
    result: list[Instruction] = []
    for instruction in code:
        if type(instruction) is Prim and instruction.count == 2 and len(result) >= 2:
            left, right = result[-2:]
            if (
                type(left) is Variable
                and type(right) is Literal
                and type(right.value) is int
                and instruction.primitive._for_integers(machine.runtime)
            ):
                result[-2:] = [_OnIntegers(left, right, instruction)]
                continue
        result.append(instruction)
    return result
