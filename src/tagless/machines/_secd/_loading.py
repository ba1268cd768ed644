"""Before a run, code is linked into a chain of rules, so that no step has to decode anything."""

from collections.abc import Callable
from typing import TypeAlias

from ...core import Steps, trampoline
from ._code import Code, Instruction
from ._fusion import fused
from ._machine import Machine
from ._state import Loaded, Rule

RuleOf: TypeAlias = Callable[[Instruction, list[Loaded]], Rule]
"""Gives the rule of an instruction, whose blocks are loaded."""


def load(code: Code, machine: Machine, rule_of: RuleOf, *, fuse: bool) -> Loaded:
    """``code``, followed by the return. With ``fuse``, one rule may do several instructions."""

    def link(code: Code, rest: Loaded) -> Steps[Loaded]:
        instructions = fused(code, machine) if fuse else list(code)
        for instruction in reversed(instructions):
            blocks = []
            for index, block in enumerate(instruction.blocks):
                returns = not instruction.falls_through(index)
                after = machine._ending(instruction.span) if returns else rest
                blocks.append((yield link(block, after)))
            rest = (rule_of(instruction, blocks), rest, instruction)
        return rest

    return trampoline(link(code, machine._ending(code._last_span())))
