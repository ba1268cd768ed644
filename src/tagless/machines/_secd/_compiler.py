"""The compiler: an algebra whose carrier is code, one mixin a feature."""

from collections.abc import Sequence

from ...algebras import Constant
from ...core import Primitive
from ...lowering import ViaPrimitives
from ...signatures import Interpretation
from ...textbook import Full
from ._code import Code, Instruction
from ._control import Capture, Raise, Reset, Shift, Try
from ._structure import Assign, Bind, Declare, Pop, Select, Swap, Unbind
from ._textbook import Abstraction, Ap, Literal, Prim, Variable


class _Compiling(Interpretation):
    def __init__(self, tail_calls: bool = True) -> None:
        self._tail_calls = tail_calls

    def code(self, *parts: Instruction | Code) -> Code:
        """The parts in sequence. New instructions get the current node's position."""
        return Code(*parts, span=self.span)

    def _last(self, body: Code) -> Code:
        """``body``, for a place where only the return follows it."""
        return body.in_tail_position() if self._tail_calls else body


class CompilePrimitives(_Compiling):
    def quote(self, datum: Constant, /) -> Code:
        return self.code(Literal(datum))

    def prim(self, primitive: Primitive, operands: Sequence[Code], /) -> Code:
        return self.code(*operands, Prim(primitive, len(operands)))


class CompileFunctions(_Compiling):
    def var(self, name: str, /) -> Code:
        return self.code(Variable(name))

    def fun(self, parameter: str, body: Code, /) -> Code:
        return self.code(Abstraction(parameter, self._last(body)))

    def app(self, function: Code, argument: Code, /) -> Code:
        return self.code(function, argument, Ap())


class CompileBooleans(_Compiling):
    def if_(self, condition: Code, then: Code, otherwise: Code, /) -> Code:
        return self.code(condition, Select(then, otherwise))


class CompileLet(_Compiling):
    def let(self, name: str, value: Code, body: Code, /) -> Code:
        return self.code(value, Bind(name), body, Unbind())


class CompileSequencing(_Compiling):
    def seq(self, first: Code, second: Code, /) -> Code:
        return self.code(first, Pop(), second)


class CompileAssignment(_Compiling):
    def assign(self, name: str, value: Code, /) -> Code:
        return self.code(value, Assign(name))

    def declare(self, names: Sequence[str], body: Code, /) -> Code:
        named = [name for name in names if name]
        if not named:
            return body
        return self.code(Declare(*named), body, Unbind(len(named)))


class CompileRecursion(CompileAssignment):
    def letrec(self, names: Sequence[str], values: Sequence[Code], body: Code, /) -> Code:
        definitions = []
        for name, value in zip(names, values, strict=True):
            # An expression among the definitions has no name.
            definition = self.assign(name, value) if name else value
            definitions.append(self.code(definition, Pop()))
        return self.declare(names, self.code(*definitions, body))


class CompileContinuations(_Compiling):
    def letcc(self, name: str, body: Code, /) -> Code:
        return self.code(Capture(self.code(Bind(name), body, Unbind())))


class CompileDelimited(_Compiling):
    def shift(self, name: str, body: Code, /) -> Code:
        return self.code(Shift(self.code(Bind(name), self._last(body))))

    def reset(self, body: Code, /) -> Code:
        return self.code(Reset(self._last(body)))


class CompileExceptions(_Compiling):
    def raise_(self, value: Code, /) -> Code:
        return self.code(value, Raise())

    def try_(self, body: Code, handler: Code, /) -> Code:
        return self.code(Try(body, self.code(handler, Swap(), Ap())))


class Compiler(
    CompilePrimitives,
    CompileFunctions,
    CompileBooleans,
    CompileLet,
    CompileSequencing,
    CompileRecursion,
    CompileContinuations,
    CompileDelimited,
    CompileExceptions,
    ViaPrimitives[Code],
    Full[Code],
):
    """The compiler to SECD code: an algebra of the bundled language, whose carrier is `Code`.

    Subclass it, with a method for each operation that you add, and join code and instructions
    there with `code`. Without ``tail_calls``, every call is an ``ap``.

    >>> g = Compiler()
    >>> print(g.fun("f", g.app(g.var("f"), g.add(g.num(1), g.num(2)))))
    (f, f 1 2 prim+ tailap)
    """
