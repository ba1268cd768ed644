"""Instructions that capture, delimit and unwind the dump. ``|`` marks a reset in it."""

from ...core import Environment, Raised
from ...runtime import uncaught
from ._code import NO_FRAMES, NO_VALUES, Code, Dump, Instruction, Loaded, Registers, Rule, Stack
from ._machine import Continuation, Machine


class Capture(Instruction):
    """(s, e, capture[c'] c, d) → (⟨s, e, c, d⟩ s, e, c' c, d)"""

    word = "capture"

    def __init__(self, body: Code) -> None:
        self.blocks = (body,)

    def in_tail_position(self) -> Instruction:
        return Capture(self.blocks[0].in_tail_position())

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        (body,) = blocks
        return lambda s, e, c, d: ((Continuation((s, e, c, d), False), s), e, body, d)


class _Delimiting(Instruction):
    def __init__(self, body: Code) -> None:
        self.blocks = (body,)

    def falls_through(self, block: int) -> bool:
        return False


class Reset(_Delimiting):
    """(s, e, reset[c'] c, d) → (ε, e, c', | (s, e, c) d)"""

    word = "reset"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        def reset(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            machine._open_segment((s, e, c, d, d[4], None), d[4])
            return NO_VALUES, e, blocks[0], NO_FRAMES

        return reset


class Shift(_Delimiting):
    """(s, e, shift[c'] c, d | d') → (⟨s, e, c, d⟩, e, c', | d')"""

    word = "shift"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        def shift(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            return (Continuation((s, e, c, d), True), NO_VALUES), e, blocks[0], NO_FRAMES

        return shift


class Try(Instruction):
    """(s, e, try[c'][h] c, d) → (ε, e, c', (s, e, c, h c) d)"""

    word = "try"

    def __init__(self, body: Code, handler: Code) -> None:
        self.blocks = body, handler

    def falls_through(self, block: int) -> bool:
        return block == 1

    def in_tail_position(self) -> Instruction:
        return Try(self.blocks[0], self.blocks[1].in_tail_position())

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        body, handler = blocks
        return lambda s, e, c, d: (NO_VALUES, e, body, (s, e, c, d, d[4], handler))


class Raise(Instruction):
    """(w s, e, raise c, … (s', e', c', h) d) → (w s', e', h, d)"""

    word = "raise"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        def unwind(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            (w, _), handler = s, None
            while handler is None:
                if d is NO_FRAMES:
                    if machine._outer is None:
                        raise uncaught(Raised(w, self.span))
                    d = machine._close_segment()
                s, e, _, d, _, handler = d
            return (w, s), e, handler, d

        return unwind
