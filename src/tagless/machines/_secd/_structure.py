"""Instructions for branches, local names and assignment."""

from ...core import Environment, OperandError, UnsupportedFeature
from ...runtime import not_a_condition
from ._code import Code, Instruction
from ._machine import Machine
from ._state import Dump, Loaded, Registers, Rule, Stack


class Select(Instruction):
    """(#t s, e, sel[c₁][c₂] c, d) → (s, e, c₁ c, d), and c₂ for #f"""

    word = "sel"

    def __init__(self, then: Code, otherwise: Code) -> None:
        self.blocks = then, otherwise

    def in_tail_position(self) -> Instruction:
        then, otherwise = self.blocks
        return Select(then.in_tail_position(), otherwise.in_tail_position())

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        then, otherwise = blocks

        def select(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            condition, s = s
            if condition is True:
                return s, e, then, d
            if condition is False:
                return s, e, otherwise, d
            raise not_a_condition(condition, self.span)

        return select


class Pop(Instruction):
    """(w s, e, pop c, d) → (s, e, c, d)"""

    word = "pop"

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        _, s = s
        return s, e, c, d


class Swap(Instruction):
    """(w₂ w₁ s, e, swap c, d) → (w₁ w₂ s, e, c, d)"""

    word = "swap"

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        w2, (w1, s) = s
        return (w1, (w2, s)), e, c, d


class Bind(Instruction):
    """(w s, e, bind{v} c, d) → (s, e[v ↦ w], c, d)"""

    word = "bind"

    def __init__(self, name: str) -> None:
        self.name = name
        self.data = (name,)

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        w, s = s
        return s, Environment(self.name, w, e), c, d


class Declare(Instruction):
    """(s, e, declare{v …} c, d) → (s, e[v ↦ ?]…, c, d)"""

    word = "declare"

    def __init__(self, *names: str) -> None:
        self.names = names
        self.data = names

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        e, _ = e.declare(self.names)
        return s, e, c, d


class Unbind(Instruction):
    """(s, e[v₁ ↦ w₁]…[vₙ ↦ wₙ], unbind{n} c, d) → (s, e, c, d)"""

    word = "unbind"

    def __init__(self, count: int = 1) -> None:
        self.count = count
        self.data = () if count == 1 else (count,)

    def in_tail_position(self) -> None:
        """The return restores the caller's environment anyway."""

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        for _ in range(self.count):
            if e.parent is None:
                raise OperandError("unbind: the environment is empty")
            e = e.parent
        return s, e, c, d


class Assign(Instruction):
    """(w s, e, :={v} c, d) → (void s, e, c, d), and the cell of v now holds w

    A variable pushes its value and not its cell, so this cannot change an earlier operand.
    """

    word = ":="

    def __init__(self, name: str) -> None:
        self.name = name
        self.data = (name,)

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        cell_in = Environment.binding_getter(self.name, self.span)
        write = machine.runtime.assign

        def assign(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w, s = s
            write(cell_in(e), w)
            return (None, s), e, c, d

        return assign


class AssignAt(Instruction):
    """The bare ``:=`` of the textbook's SECDH machine, which finds an address on the stack."""

    word = ":="

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        message = (
            "a bare `:=` needs the textbook's SECDH machine (--textbook): "
            "on this one, write the value and then `:={name}`"
        )
        raise UnsupportedFeature(message, self.span)
