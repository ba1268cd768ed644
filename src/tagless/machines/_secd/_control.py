"""Instructions that capture, delimit and unwind the dump. ``|`` marks a reset in it."""

from ...core import Environment
from ._code import Code, Instruction
from ._machine import Machine
from ._state import NO_FRAMES, NO_VALUES, Continuation, Dump, Loaded, Registers, Rule, Stack

_HANDLER = 1  # among the blocks of `try`

# What a continuation does when it is called. A keyword argument would be slower.
_JUMPS = False
_RETURNS = True


class Capture(Instruction):
    """(s, e, capture[c'] c, d) → (⟨s, e, c, d⟩ s, e, c' c, d)"""

    word = "capture"

    def __init__(self, body: Code) -> None:
        self.blocks = (body,)

    def in_tail_position(self) -> Instruction:
        (body,) = self.blocks
        return Capture(body.in_tail_position())

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        (body,) = blocks

        def capture(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            k = Continuation((s, e, c, d), _JUMPS)
            return (k, s), e, body, d

        return capture


class _Delimiting(Instruction):
    def __init__(self, body: Code) -> None:
        self.blocks = (body,)

    def falls_through(self, block: int) -> bool:
        return False


class Reset(_Delimiting):
    """(s, e, reset[c'] c, d) → (ε, e, c', | (s, e, c) d)"""

    word = "reset"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        (body,) = blocks

        def reset(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            _, _, _, _, depth, _ = d
            machine._open_segment((s, e, c, d, depth, None), depth)
            return NO_VALUES, e, body, NO_FRAMES

        return reset


class Shift(_Delimiting):
    """(s, e, shift[c'] c, d | d') → (⟨s, e, c, d⟩, e, c', | d')"""

    word = "shift"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        (body,) = blocks

        def shift(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            _, _, _, _, depth, _ = d
            machine._jump(depth, 0)
            k = Continuation((s, e, c, d), _RETURNS)
            return (k, NO_VALUES), e, body, NO_FRAMES

        return shift


class Try(Instruction):
    """(s, e, try[c'][h] c, d) → (ε, e, c', (s, e, c, h c) d)"""

    word = "try"

    def __init__(self, body: Code, handler: Code) -> None:
        self.blocks = body, handler

    def falls_through(self, block: int) -> bool:
        return block == _HANDLER

    def in_tail_position(self) -> Instruction:
        body, handler = self.blocks
        return Try(body, handler.in_tail_position())

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        body, handler = blocks

        def try_(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            _, _, _, _, depth, _ = d
            return NO_VALUES, e, body, (s, e, c, d, depth, handler)

        return try_


class Raise(Instruction):
    """(w s, e, raise c, … (s', e', c', h) d) → (w s', e', h, d)"""

    word = "raise"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        def raise_(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w, _ = s
            return machine._unwind(w, d, self.span)

        return raise_
