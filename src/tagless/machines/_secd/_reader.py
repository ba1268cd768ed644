"""Reading code back from its notation."""

import re
from collections.abc import Iterable, Iterator

from ...core import ParseError, Primitive, Source, Span, Steps, Symbol, trampoline
from ...runtime import kinds_of, using
from ...syntax import STRING, Sexp, datum_of, name_of, read_all
from ...syntax import Literal as WrittenValue
from ...textbook import Full
from ._code import Code, Instruction
from ._construction import Constructor
from ._control import Capture, Raise, Reset, Shift, Try
from ._primitives import named_primitives
from ._structure import Assign, AssignAt, Bind, Declare, Pop, Select, Swap, Unbind
from ._textbook import Abstraction, Ap, Literal, Prim, TailAp, Variable

BUNDLED: tuple[type[Instruction], ...] = (
    Ap, TailAp, Select, Pop, Swap, Bind, Declare, Unbind, Assign, Capture, Reset, Shift, Try, Raise,
)  # fmt: skip
"""The instructions that are written with their word. Each word is in `_notation.RESERVED`."""

_PLAIN_CHARACTERS = r"""[^\s()\[\]{},;'"|\\]+"""
_BETWEEN_BARS = r"\|[^|]*\|"
_ESCAPED = r"\\."
_WORD = f"(?:{_PLAIN_CHARACTERS}|{_BETWEEN_BARS}|{_ESCAPED})++"
_BLANKS_AND_COMMENTS = r"(?:\s|;[^\n]*+)*+"
_TOKEN = re.compile(rf"{_BLANKS_AND_COMMENTS}({STRING}|{_WORD}|.|$)", re.DOTALL)
_COUNT = re.compile("[0-9]{1,18}")

END = ""  # the token at the end of the text
_AFTER_CODE = (")", "]", "}", ",", END)
_IN_WORDS = {END: "an instruction", ",": "the comma of an abstraction `(x, code)`"}
_SHOWN_IN_ERROR = 40
_MOST_OPERANDS = 1_000_000  # in a short text, since a primitive takes memory for each


def tokens_of(text: str) -> Iterator[str]:
    return (token[1] for token in _TOKEN.finditer(text))


class Reader:
    def __init__(self, source: Source, language: type, own: Iterable[type[Instruction]]) -> None:
        self.source = source
        self.language = language
        self.position = 0
        self.primitives = named_primitives(language)
        self.words = {kind.word: kind for kind in (*BUNDLED, *own)}
        self.constructors: dict[type[Instruction], Constructor] = {}

    def peek(self) -> Span:
        token = _TOKEN.match(self.source.text, self.position)
        assert token is not None  # any text, even none, is a token
        return Span(self.source, *token.span(1))

    def take(self, wanted: str | None = None) -> Span:
        token = self.peek()
        if wanted is not None and token.text != wanted:
            expected = _IN_WORDS.get(wanted, f"`{wanted}`")
            found = f"`{token.text[:_SHOWN_IN_ERROR]}`" if token.text else "the end"
            raise ParseError(f"expected {expected}, found {found}", token)
        self.position = token.end
        return token

    def datum(self) -> Sexp:
        """Find where it ends, and leave the rest to the reader of s-expressions."""
        first = last = self.take()
        open_lists = 1 if first.text == "(" else 0
        while last.text != END and (open_lists != 0 or last.text == "'"):
            last = self.take()
            if last.text == "(":
                open_lists += 1
            elif last.text == ")":
                open_lists -= 1
        forms = read_all(self.source, first.start, last.end)
        if len(forms) != 1:
            raise ParseError("expected a name or a value", first)
        return forms[0]

    def data(self, has_counts: bool) -> list[object]:
        """What is in braces, if any follow. A count is whole, even where numbers are floats."""
        data: list[object] = []
        if self.peek().text == "{":
            self.take()
            while self.peek().text not in ("}", END):
                if has_counts and _COUNT.fullmatch(self.peek().text):
                    data.append(int(self.take().text))
                    continue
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
            instruction.span = Span(self.source, token.start, self.position)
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
            arguments = self.data(has_counts=self.words[word] is Unbind)
            while self.peek().text == "[":
                self.take()
                arguments.append((yield self.code("]")))
            if self.words[word] is Assign and not arguments:
                return AssignAt()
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
        return self.variable(name, token) if primitive is None else self.prim(primitive, token)

    def variable(self, name: str, token: Span) -> Instruction:
        return Variable(name)

    def prim(self, primitive: Primitive, token: Span) -> Instruction:
        """The count of its operands may follow in braces."""
        count, *others = self.data(has_counts=True) or [primitive.arity]
        most = max(_MOST_OPERANDS, len(self.source.text))
        if others or type(count) is not int or not 0 <= count <= most:
            raise ParseError(f"wrong data or blocks for `{token.text}`", token)
        return Prim(primitive, count)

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
    with. A comment runs from ``;`` to the end of the line.

    >>> read_code("(x, x x prim*) 7 ap")
    read_code('(x, x x prim*) 7 ap')
    """
    with using(kinds_of(language)):
        return trampoline(Reader(Source(text, "<code>"), language, instructions).code(END))
