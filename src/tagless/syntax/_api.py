from collections.abc import Iterable
from typing import Any, get_origin

from ..base import guess_encoding
from ..core import Limits, ParseError, Program, Source, Span, Term, TermAlgebra, signature
from ..languages import Full
from ..lowering import Bundled
from ..runtime import kinds_of, using
from ..terms import language_of
from ._elaborate import Elaborator
from ._notations import Syntax, SyntaxChoice, syntax_of
from ._own import print_own, read_own
from ._sexp import read_all


def parse(
    text: str,
    language: type = Full,
    *,
    syntax: Syntax | str | None = None,
    name: str = "<string>",
    bound: Iterable[str] = (),
    limits: Limits | None = None,
) -> Term:
    """Read a program. The names in ``bound`` are variables even if they spell a keyword.

    ``syntax`` is ``"sexp"``, ``"infix"`` or one of the language's own; by default the language's.

    >>> parse("(+ x 1)")
    add(var('x'), num(1))
    """
    source = Source(text, name)
    _check_size(len(text), source, limits)
    with using(kinds_of(language)):
        return read(source, language, syntax_of(language, syntax), bound)


def read(source: Source, language: type, syntax: SyntaxChoice, bound: Iterable[str]) -> Term:
    if isinstance(syntax, Syntax):
        return read_own(syntax, source, language, bound)
    if syntax == "infix":
        from ._infix_reader import read_infix

        return read_infix(source, language, bound)
    return Elaborator(language, bound).program(read_all(source))


def parse_bytes(
    data: bytes,
    language: type = Full,
    *,
    syntax: Syntax | str | None = None,
    name: str = "<bytes>",
    bound: Iterable[str] = (),
    limits: Limits | None = None,
) -> Term:
    """Read the contents of a file in UTF-8, UTF-16 or Windows-1252."""
    _check_size(len(data), Source(data[:80].decode("ascii", "replace"), name), limits)
    encoding = guess_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        readable = Source(error.object[: error.start].decode(encoding, "replace"), name)
        end = len(readable.text)
        message = f"the byte 0x{error.object[error.start]:02X} is not text in {encoding}"
        raise ParseError(message, Span(readable, end, end)) from None
    return parse(text, language, syntax=syntax, name=name, bound=bound, limits=limits)


def _check_size(size: int, source: Source, limits: Limits | None) -> None:
    limits = limits or Limits()
    if limits.max_source is not None and size > limits.max_source:
        raise limits.exceeded("max_source", Span(source, 0, 0))


def reify(program: Program, language: type | None = None) -> Term:
    """A program as data. The language defaults to the one that its parameter is annotated with."""
    if isinstance(program, Term):
        return program
    if isinstance(program, str):
        raise TypeError("expected a program, found its text: parse it first")
    run: Any = program
    term = run(TermAlgebra(language or _annotated_language(program), also=Bundled))
    if not isinstance(term, Term):
        raise TypeError(f"a program must return what its algebra built, not {term!r}")
    return term


def _annotated_language(program: Any) -> type:
    hint: Any = next(iter(getattr(program, "__annotations__", {}).values()), None)
    if isinstance(hint, str):  # under `from __future__ import annotations`
        hint = getattr(program, "__globals__", {}).get(hint.partition("[")[0])
    hint = get_origin(hint) or hint
    return hint if isinstance(hint, type) and signature(hint).operations else Full


def show(
    program: Program,
    language: type | None = None,
    *,
    syntax: Syntax | str | None = None,
    width: int | None = 80,
) -> str:
    """A program as text that `parse` reads back, in lines of at most ``width`` where possible.

    If a language's own syntax has no printer, or that lacks a form, the text is an s-expression.

    >>> show(lambda g: g.app(g.fun("x", g.var("x")), g.num(1)))
    '((lambda (x) x) 1)'
    """
    term = reify(program, language)
    language = language or language_of(term) or Full
    syntax = syntax_of(language, syntax)
    with using(kinds_of(language)):
        if isinstance(syntax, Syntax) and (text := print_own(syntax, term)) is not None:
            return text
    with using(kinds_of(language).for_source):
        return _printed(term, language, syntax, width)


def _printed(term: Term, language: type, syntax: SyntaxChoice, width: int | None) -> str:
    if syntax == "infix":
        from ._infix_printer import print_infix

        return print_infix(term, language, width)
    from ._printer import print_sexp

    return print_sexp(term, language, width)
