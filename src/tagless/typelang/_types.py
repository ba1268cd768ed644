"""Types as data, written as in OCaml.

type     ::= product ["->" type]
product  ::= applied {"*" applied}
applied  ::= (name | "(" type {"," type} ")") {name}
"""

import re
from collections.abc import Iterator
from typing import TypeAlias, final

from ..base import ParseError, Steps, trampoline

# How tightly a type binds. It gets parentheses in a place that asks for a tighter one.
_ARROW, _PRODUCT, _ATOM = range(3)
_PRECEDENCE = {"->": _ARROW, "*": _PRODUCT}

_Piece: TypeAlias = "str | tuple[Type, int]"
"""Some text, or a type that is still to be written, with the precedence that its place asks for."""


@final
class Type:
    """A constructor on its arguments, or a variable, whose name starts with ``'``.

    Two types are equal if they are written alike, so the names of their variables matter.

    >>> Type("->", Type("'a"), Type("list", Type("'a"))) == Type.parse("'a -> 'a list")
    True
    """

    __slots__ = ("arguments", "name")

    def __init__(self, name: str, *arguments: "Type") -> None:
        self.name = name
        """The constructor, such as ``int``, ``list``, ``*`` or ``->``, or the variable."""
        self.arguments = arguments
        """The types that the constructor is applied to."""

    @property
    def is_variable(self) -> bool:
        """Whether it is a variable, such as ``'a``."""
        return self.name.startswith("'")

    @staticmethod
    def parse(text: str) -> "Type":
        """Read a type such as ``int * 'a list -> (int, bool) either``, or raise `ParseError`."""
        tokens = _Tokens(text)
        parsed = trampoline(_parse_type(tokens))
        tokens.expect(_END)
        return parsed

    def pieces(self) -> Iterator[str]:
        """Its text, a piece at a time. A type that shares its parts can be too long to write."""
        pending: list[_Piece] = [(self, _ARROW)]
        while pending:
            piece = pending.pop()
            if isinstance(piece, str):
                yield piece
            else:
                type_, place = piece
                pending += reversed(type_._layout(place))

    def _layout(self, place: int) -> list[_Piece]:
        if not self.arguments:
            return [self.name]
        if _PRECEDENCE.get(self.name, _ATOM) < place:
            return ["(", (self, _ARROW), ")"]
        match self.name, self.arguments:
            case "->", (parameter, result):
                return [(parameter, _PRODUCT), " -> ", (result, _ARROW)]
            case "*", (first, *others) if others:
                factors: list[_Piece] = [(first, _ATOM)]
                for other in others:
                    factors += [" * ", (other, _ATOM)]
                return factors
            case _, (only,):
                return [(only, _ATOM), f" {self.name}"]
        pieces: list[_Piece] = ["(", (self.arguments[0], _ARROW)]
        for argument in self.arguments[1:]:
            pieces += [", ", (argument, _ARROW)]
        is_parameter_list = self.name == ","  # which only a message has
        return [*pieces, ")" if is_parameter_list else f") {self.name}"]

    def __str__(self) -> str:
        return "".join(self.pieces())

    def __repr__(self) -> str:
        return f"Type.parse({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Type) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> tuple[object, ...]:
        return Type.parse, (str(self),)


INT = Type("int")
BOOL = Type("bool")
UNIT = Type("unit")

_TOKEN = re.compile(r"->|'?\w+(?:/\d+)?|\S")
_NAME = re.compile(r"[^\W\d]\w*(?:/\d+)?")  # t/2 is the second type that was declared as t
_END = "the end"  # no token has a space in it


class _Tokens:
    """What is left to read of a type's text."""

    def __init__(self, text: str) -> None:
        tokens: list[str] = _TOKEN.findall(text.replace("→", "->"))
        self._backwards = [_END, *reversed(tokens)]

    def peek(self) -> str:
        return self._backwards[-1]

    def take(self) -> str:
        return self._backwards.pop()

    def accept(self, wanted: str) -> bool:
        """Take the next token if it is the one wanted."""
        if self.peek() != wanted:
            return False
        self.take()
        return True

    def expect(self, wanted: str) -> None:
        if not self.accept(wanted):
            raise ParseError(f"in a type: expected {wanted}, found {self.peek()}")


def _parse_type(tokens: _Tokens) -> Steps[Type]:
    factors: list[Type] = [(yield _parse_applied(tokens))]
    while tokens.accept("*"):
        factors.append((yield _parse_applied(tokens)))
    left = Type("*", *factors) if len(factors) > 1 else factors[0]
    if tokens.accept("->"):
        result = yield _parse_type(tokens)
        return Type("->", left, result)
    return left


def _parse_applied(tokens: _Tokens) -> Steps[Type]:
    arguments: list[Type] = []
    token = tokens.take()
    if token == "(":
        arguments.append((yield _parse_type(tokens)))
        while tokens.accept(","):
            arguments.append((yield _parse_type(tokens)))
        tokens.expect(")")
    elif _NAME.fullmatch(token.lstrip("'")):
        arguments.append(Type(token))
    else:
        raise ParseError(f"expected a type, found {token}")
    while _NAME.fullmatch(tokens.peek()):  # a constructor comes after its arguments
        arguments = [Type(tokens.take(), *arguments)]
    if len(arguments) > 1:
        raise ParseError("expected a type constructor after the parenthesis")
    return arguments[0]
