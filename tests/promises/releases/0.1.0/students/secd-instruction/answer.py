from language import Squares

from tagless.core import Environment
from tagless.machines import Code, Compiler, Dump, Instruction, Loaded, Registers, Stack


class Dup(Instruction):
    word = "dup"

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        top, _ = s
        return (top, s), e, c, d


class SquareCompiler(Compiler, Squares[Code]):
    """The bundled compiler, with a method for square."""

    def square(self, operand: Code, /) -> Code:
        return self.mul(operand, self.code(Dup()))
