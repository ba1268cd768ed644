"""Before a run, code is linked into a chain of rules, so that no step has to decode anything."""

from collections.abc import Callable
from typing import TypeAlias

from ...core import Steps, trampoline
from ._code import Code, Instruction
from ._machine import Machine
from ._state import Loaded, Rule

RuleOf: TypeAlias = Callable[[Instruction, list[Loaded]], Rule]
"""Gives the rule of an instruction, whose blocks are loaded."""

Fuse: TypeAlias = Callable[[Code, bool], list[Instruction]]
"""Gives instructions that do the same in fewer steps. It is told whether the return follows."""


def load(code: Code, machine: Machine, rule_of: RuleOf, fuse: Fuse | None) -> Loaded:
    """``code``, followed by the return. With ``fuse``, one rule may do several instructions."""

    def link(code: Code, rest: Loaded) -> Steps[Loaded]:
        instructions = fuse(code, rest is machine._end) if fuse else list(code)
        for instruction in reversed(instructions):
            blocks = []
            for index, block in enumerate(instruction.blocks):
                returns = not instruction.falls_through(index)
                after = machine._ending(instruction.span) if returns else rest
                blocks.append((yield link(block, after)))
            rest = (rule_of(instruction, blocks), rest, instruction)
        return rest

    return trampoline(link(code, machine._ending(code._last_span())))
