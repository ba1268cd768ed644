"""The tree that a parser makes: words, literals and lists, which have no meaning yet."""

from collections.abc import Iterable

from ...core import ParseError, Span, Value


class Sexp:
    """A piece of syntax, with its place in the source."""

    __slots__ = ("span",)
    span: Span


class Word(Sexp):
    """A name or a keyword. Which of the two it is depends on the language and the scope."""

    __slots__ = ("text",)

    def __init__(self, text: str, span: Span) -> None:
        self.text = text
        self.span = span

    def at(self, span: Span) -> "Word":
        return Word(self.text, span)


class Literal(Sexp):
    """A value that is written out, such as a number or a string."""

    __slots__ = ("value",)

    def __init__(self, value: Value, span: Span) -> None:
        self.value = value
        self.span = span

    def at(self, span: Span) -> "Literal":
        return Literal(self.value, span)


class Dot(Sexp):
    """A ``.`` that is not part of a dotted list, or not yet."""

    __slots__ = ()

    def __init__(self, span: Span) -> None:
        self.span = span

    def at(self, span: Span) -> "Dot":
        return Dot(span)


class Compound(Sexp):
    """Several pieces of syntax in a row."""

    __slots__ = ("items",)

    def __init__(self, items: list[Sexp], span: Span) -> None:
        self.items = items
        self.span = span


class List(Compound):
    """``(a b c)``"""

    __slots__ = ()


class Dotted(Compound):
    """``(a b . c)``, whose last item is its tail."""

    __slots__ = ()


class Body(Compound):
    """Forms that run in turn and may hold definitions, as in the body of a function."""

    __slots__ = ()


_LONGEST_QUOTATION = 40


def shortened(text: str) -> str:
    """As much of a program's text as an error message quotes."""
    return text[:_LONGEST_QUOTATION]


def expected(wanted: str, found: Sexp) -> ParseError:
    return ParseError(f"expected {wanted}, found {shortened(found.span.text)}", found.span)


def is_word(sexp: Sexp, text: str) -> bool:
    return type(sexp) is Word and sexp.text == text


def name_of(sexp: Sexp) -> str:
    """The text of a word. Any other syntax is a `ParseError`."""
    if type(sexp) is not Word:
        raise expected("a name", sexp)
    return sexp.text


def check_distinct(names: Iterable[Sexp]) -> None:
    """The empty name binds nothing, so it may come more than once."""
    seen = set()
    for word in names:
        name = name_of(word)
        if name and name in seen:
            raise ParseError(f"duplicate name: {name} is bound twice", word.span)
        seen.add(name)
