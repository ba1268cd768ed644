"""Reading code back from its notation."""

import re
from collections.abc import Iterable

from ...algebras import FLOAT_OPERATORS, Floats
from ...core import ParseError, Primitive, Source, Span, Steps, Symbol, signature, trampoline
from ...primitives import BUILTINS
from ...runtime import kinds_of, using
from ...syntax import STRING, Sexp, datum_of, name_of, read_all
from ...syntax import Literal as WrittenValue
from ...textbook import Full
from ._code import Code, Instruction
from ._construction import Constructor
from ._control import Capture, Raise, Reset, Shift, Try
from ._structure import Assign, Bind, Declare, Pop, Select, Swap, Unbind
from ._textbook import Abstraction, Ap, Literal, Prim, TailAp, Variable

BUNDLED: tuple[type[Instruction], ...] = (
    Ap, TailAp, Select, Pop, Swap, Bind, Declare, Unbind, Assign, Capture, Reset, Shift, Try, Raise,
)  # fmt: skip
"""The instructions that are written with their word. Each word is in `_notation.RESERVED`."""

_PLAIN_CHARACTERS = r"""[^\s()\[\]{},'"|\\]+"""
_BETWEEN_BARS = r"\|[^|]*\|"
_ESCAPED = r"\\."
_WORD = f"(?:{_PLAIN_CHARACTERS}|{_BETWEEN_BARS}|{_ESCAPED})++"
_TOKEN = re.compile(rf"\s*+({STRING}|{_WORD}|.|$)", re.DOTALL)

_END = ""  # the token at the end of the text
_AFTER_CODE = (")", "]", "}", ",", _END)
_SHOWN_IN_ERROR = 40


class _Reader:
    def __init__(self, text: str, language: type, own: Iterable[type[Instruction]]) -> None:
        self.source = Source(text, "<code>")
        self.position = 0
        operators = FLOAT_OPERATORS if Floats in language.__mro__ else {}
        self.primitives = BUILTINS | operators | signature(language).primitives
        self.words = {kind.word: kind for kind in (*BUNDLED, *own)}
        self.constructors: dict[type[Instruction], Constructor] = {}

    def peek(self) -> Span:
        token = _TOKEN.match(self.source.text, self.position)
        assert token is not None  # any text, even none, is a token
        return Span(self.source, *token.span(1))

    def take(self, wanted: str | None = None) -> Span:
        token = self.peek()
        if wanted is not None and token.text != wanted:
            found = token.text[:_SHOWN_IN_ERROR] or "the end"
            raise ParseError(f"expected {wanted or 'an instruction'}, found {found}", token)
        self.position = token.end
        return token

    def datum(self) -> Sexp:
        """Find where it ends, and leave the rest to the reader of s-expressions."""
        first = last = self.take()
        open_lists = 1 if first.text == "(" else 0
        while last.text != _END and (open_lists != 0 or last.text == "'"):
            last = self.take()
            if last.text == "(":
                open_lists += 1
            elif last.text == ")":
                open_lists -= 1
        forms = read_all(self.source, first.start, last.end)
        if len(forms) != 1:
            raise ParseError("expected a name or a value", first)
        return forms[0]

    def data(self) -> list[object]:
        """What is in braces, if any follow."""
        data: list[object] = []
        if self.peek().text == "{":
            self.take()
            while self.peek().text not in ("}", _END):
                value = datum_of(self.datum())
                data.append(value.name if isinstance(value, Symbol) else value)
            self.take("}")
        return data

    def code(self, closer: str) -> Steps[Code]:
        instructions = []
        while (token := self.peek()).text not in _AFTER_CODE:
            if token.text == "ε":
                self.take()
                continue
            instruction = yield from self.instruction(token)
            instruction.span = token
            instructions.append(instruction)
        self.take(closer)
        return Code(*instructions)

    def instruction(self, token: Span) -> Steps[Instruction]:
        word = token.text
        if word == "(":
            self.take()
            parameter = name_of(self.datum())
            self.take(",")
            return Abstraction(parameter, (yield self.code(")")))
        if word in self.words:
            self.take()
            arguments = self.data()
            while self.peek().text == "[":
                self.take()
                arguments.append((yield self.code("]")))
            return self.constructed(self.words[word], arguments, token)
        if word == "void":
            self.take()
            return Literal(None)
        if word == "'":
            self.take()
            return Literal(datum_of(self.datum()))
        return self.atom(token)

    def atom(self, token: Span) -> Instruction:
        """A literal, a primitive or a variable."""
        atom = self.datum()
        if isinstance(atom, WrittenValue):
            return Literal(atom.value)
        name = name_of(atom)
        # The token is asked, and not the name: between bars, `prim+` is a variable.
        primitive = self.primitive(name) if token.text.startswith(Prim.word) else None
        if primitive is None:
            return Variable(name)
        count = self.data() or [primitive.arity]
        return self.constructed(Prim, [primitive, *count], token)

    def primitive(self, word: str) -> Primitive | None:
        """Both ``primcar`` and ``prim_car`` are ``car``."""
        name = word.removeprefix(Prim.word)
        return self.primitives.get(name) or self.primitives.get(name.removeprefix("_"))

    def constructed(
        self, kind: type[Instruction], arguments: list[object], token: Span
    ) -> Instruction:
        if kind not in self.constructors:
            self.constructors[kind] = Constructor(kind)
        instruction = self.constructors[kind].make(arguments)
        if instruction is None:
            raise ParseError(f"wrong data or blocks for `{token.text}`", token)
        return instruction


def read_code(
    text: str, language: type = Full, *, instructions: Iterable[type[Instruction]] = ()
) -> Code:
    """Read SECD code from the text that ``str(code)`` gives, or raise `ParseError`.

    ``language`` brings your own primitives and literals, and ``instructions`` your own words. An
    instruction's data and blocks are checked against the classes that its constructor is annotated
    with.

    >>> read_code("(x, x x prim*) 7 ap")
    read_code('(x, x x prim*) 7 ap')
    """
    with using(kinds_of(language)):
        return trampoline(_Reader(text, language, instructions).code(_END))
