"""Reading code back from its notation."""

import re
from collections.abc import Iterable
from typing import Any, get_args, get_type_hints

from ...algebras import FLOAT_OPERATORS, Floats
from ...core import ParseError, Source, Span, Steps, Symbol, signature, trampoline
from ...languages import Full
from ...primitives import BUILTINS
from ...runtime import kinds_of, using
from ...syntax import LITERAL, STRING, Sexp, datum_of, name_of, read_all
from ._code import Code, Instruction
from ._notation import WORDS
from ._textbook import Abstraction, Literal, Prim, Variable

_TOKEN = re.compile(
    rf"""\s*+({STRING}|(?:[^\s()\[\]{{}},'"|\\]+|\|[^|]*\||\\.)++|.|$)""", re.DOTALL
)


class _Reader:
    def __init__(self, text: str, language: type, own: Iterable[type[Instruction]]) -> None:
        self.source, self.position = Source(text, "<code>"), 0
        operators = FLOAT_OPERATORS if Floats in language.__mro__ else {}
        self.primitives = BUILTINS | operators | signature(language).primitives
        self.words = WORDS | {instruction.word: instruction for instruction in own}

    def peek(self) -> Span:
        token = _TOKEN.match(self.source.text, self.position)
        assert token is not None  # any text, even none, is a token
        return Span(self.source, *token.span(1))

    def take(self, wanted: str | None = None) -> Span:
        token = self.peek()
        if wanted is not None and token.text != wanted:
            found = token.text[:40] or "the end"
            raise ParseError(f"expected {wanted or 'an instruction'}, found {found}", token)
        self.position = token.end
        return token

    def datum(self) -> Sexp:
        first = last = self.take()
        nesting = int(first.text == "(")
        while (nesting or last.text == "'") and last.text:
            last = self.take()
            nesting += (last.text == "(") - (last.text == ")")
        forms = read_all(self.source, first.start, last.end)
        if len(forms) != 1:
            raise ParseError("expected a name or a value", first)
        return forms[0]

    def data(self) -> list[Any]:
        data = []
        if self.peek().text == "{":
            self.take()
            while self.peek().text not in ("}", ""):
                value = datum_of(self.datum())
                data.append(value.name if isinstance(value, Symbol) else value)
            self.take("}")
        return data

    def code(self, closer: str) -> Steps[Code]:
        instructions = []
        while (token := self.peek()).text not in (")", "]", "}", ",", ""):
            if token.text == "ε":
                self.take()
                continue
            instructions.append((yield from self.instruction(token)))
            instructions[-1].span = token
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
            return _constructed(self.words[word], arguments, token)
        if word in ("'", "void"):
            self.take()
            return Literal(datum_of(self.datum()) if word == "'" else None)
        atom = self.datum()
        if atom.kind is LITERAL:
            return Literal(atom.value)
        name = name_of(atom)
        primitive = self.primitives.get(name[4:]) or self.primitives.get(
            name[5:] * (name[4:5] == "_")
        )
        if word.startswith("prim") and primitive:
            return _constructed(Prim, [primitive, *(self.data() or [primitive.arity])], token)
        return Variable(name)


def _constructed(kind: type[Instruction], arguments: list[Any], token: Span) -> Instruction:
    hints = get_type_hints(kind.__init__) if kind.__init__ is not object.__init__ else {}
    wanted = [hint for name, hint in hints.items() if name != "return"] or [object]
    fits = all(
        isinstance(argument, hint) if isinstance(hint, type) and not get_args(hint) else True
        for argument, hint in zip(arguments, wanted + wanted[-1:] * len(arguments), strict=False)
    )
    try:
        if fits:
            return kind(*arguments)
    except TypeError:
        pass
    raise ParseError(f"wrong data or blocks for `{token.text}`", token)


def read_code(
    text: str, language: type = Full, *, instructions: Iterable[type[Instruction]] = ()
) -> Code:
    """Read what ``str(code)`` gives. ``language`` and ``instructions`` bring your own words.

    >>> read_code("(x, x x prim*) 7 ap")
    read_code('(x, x x prim*) 7 ap')
    """
    with using(kinds_of(language)):
        return trampoline(_Reader(text, language, instructions).code(""))
