"""Before a run, code is linked into a chain of rules, so that no step has to decode anything."""

from ...core import Steps, trampoline
from ._code import Code
from ._fusion import fused
from ._machine import Machine
from ._state import Loaded


def load(code: Code, machine: Machine, *, fuse: bool) -> Loaded:
    """``code``, followed by the return. With ``fuse``, one rule may do several instructions."""

    def link(code: Code, rest: Loaded) -> Steps[Loaded]:
        instructions = fused(code, machine) if fuse else list(code)
        for instruction in reversed(instructions):
            blocks = []
            for index, block in enumerate(instruction.blocks):
                after = rest if instruction.falls_through(index) else machine._end
                blocks.append((yield link(block, after)))
            rest = (instruction.rule(machine, blocks), rest, instruction)
        return rest

    return trampoline(link(code, machine._end))
