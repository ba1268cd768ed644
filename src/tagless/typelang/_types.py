"""Types as data, written as in OCaml."""

import re
from collections.abc import Iterator
from typing import final

from ..base import ParseError, Steps, trampoline

_ARROW, _PRODUCT, _ATOM = range(3)
_TOKEN = re.compile(r"->|'?\w+|\S")


@final
class Type:
    """A constructor on its arguments, or a variable, whose name starts with ``'``.

    >>> Type("->", Type("'a"), Type("list", Type("'a"))) == Type.parse("'a -> 'a list")
    True
    """

    __slots__ = ("arguments", "name")

    def __init__(self, name: str, *arguments: "Type") -> None:
        self.name = name
        self.arguments = arguments

    @property
    def is_variable(self) -> bool:
        return self.name.startswith("'")

    @staticmethod
    def parse(text: str) -> "Type":
        tokens = ["", *reversed(_TOKEN.findall(text.replace("→", "->")))]
        parsed = trampoline(_parse(tokens))
        _expect(tokens, "")
        return parsed

    def pieces(self) -> Iterator[str]:
        pending: list[str | tuple[Type, int]] = [(self, _ARROW)]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                yield item
            else:
                pending += reversed(item[0]._layout(item[1]))

    def _layout(self, context: int) -> "list[str | tuple[Type, int]]":
        match self.name, self.arguments:
            case _, ():
                return [self.name]
            case "->" | "*", _ if context > (_ARROW if self.name == "->" else _PRODUCT):
                return ["(", (self, _ARROW), ")"]
            case "->", (parameter, result):
                return [(parameter, _PRODUCT), " -> ", (result, _ARROW)]
            case "*", (first, second):
                return [(first, _ATOM), " * ", (second, _ATOM)]
            case _, (only,):
                return [(only, _ATOM), f" {self.name}"]
        listed = [part for argument in self.arguments for part in (", ", (argument, _ARROW))]
        return ["(", *listed[1:], f") {self.name}"]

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


def _expect(tokens: list[str], wanted: str) -> None:
    if (found := tokens.pop()) != wanted:
        raise ParseError(f"in a type: expected {wanted or 'the end'}, found {found or 'the end'}")


def _parse(tokens: list[str]) -> Steps[Type]:
    left: Type = yield _parse_applied(tokens)
    if tokens[-1] == "*":
        tokens.pop()
        left = Type("*", left, (yield _parse_applied(tokens)))
    if tokens[-1] == "->":
        tokens.pop()
        return Type("->", left, (yield _parse(tokens)))
    return left


def _parse_applied(tokens: list[str]) -> Steps[Type]:
    token = tokens.pop()
    if token == "(":
        arguments = [(yield _parse(tokens))]
        while tokens[-1] == ",":
            tokens.pop()
            arguments.append((yield _parse(tokens)))
        _expect(tokens, ")")
    elif token.lstrip("'").isidentifier():
        arguments = [Type(token)]
    else:
        raise ParseError(f"expected a type, found {token or 'the end'}")
    while tokens[-1].isidentifier():
        arguments = [Type(tokens.pop(), *arguments)]
    if len(arguments) > 1:
        raise ParseError("expected a type constructor after the parenthesis")
    only: Type = arguments[0]
    return only
