from language import Squares

from tagless.core import Environment
from tagless.machines import Code, Compiler, Dump, Instruction, Loaded, Registers, Stack


class Dup(Instruction):
    word = "dup"

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """Return the four registers of the next state."""


class SquareCompiler(Compiler, Squares[Code]):
    """The bundled compiler, with a method for square."""
