from collections.abc import Iterable
from typing import Any, Literal, TypeAlias, get_origin

from .._lowering._terms import Bundled
from ..core import Limits, ParseError, Program, Span, Term, TermAlgebra, signature
from ..core._source import Source, guess_encoding
from ..languages import Full
from ._elaborate import Elaborator
from ._sexp import read_all

Syntax: TypeAlias = Literal["sexp", "infix"]


def parse(
    text: str,
    language: type = Full,
    *,
    syntax: Syntax = "sexp",
    name: str = "<string>",
    bound: Iterable[str] = (),
    limits: Limits | None = None,
) -> Term:
    """Read a program. The names in ``bound`` are variables even if they spell a keyword.

    >>> parse("(+ x 1)")
    add(var('x'), num(1))
    """
    source = Source(text, name)
    _check_size(len(text), source, limits)
    if _is_infix(syntax):
        from ._infix_reader import read_infix

        return read_infix(source, language, bound)
    return Elaborator(language, bound).program(read_all(source))


def parse_bytes(
    data: bytes,
    language: type = Full,
    *,
    syntax: Syntax = "sexp",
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


def _is_infix(syntax: str) -> bool:
    if syntax not in ("sexp", "infix"):
        raise ValueError(f"syntax must be 'sexp' or 'infix', not {syntax!r}")
    return syntax == "infix"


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
    syntax: Syntax = "sexp",
    width: int | None = 80,
) -> str:
    """A program as text that `parse` reads back, in lines of at most ``width`` where possible.

    >>> show(lambda g: g.app(g.fun("x", g.var("x")), g.num(1)))
    '((lambda (x) x) 1)'
    """
    term = reify(program, language)
    if _is_infix(syntax):
        from ._infix_printer import print_infix

        return print_infix(term, language or Full, width)
    from ._printer import print_sexp

    return print_sexp(term, language or Full, width)
