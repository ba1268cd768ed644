"""Running a language's own reader."""

import sys
from collections.abc import Callable, Iterable
from typing import cast

from ...base import failure
from ...core import (
    ParseError,
    Source,
    Span,
    TaglessError,
    Term,
    TermAlgebra,
    subterms,
)
from .._syntaxes import Scoped, Syntax
from ._linking import link


def read_own(syntax: Syntax, source: Source, language: type, bound: Iterable[str]) -> Term:
    if isinstance(syntax.read, Scoped):
        return syntax.read.within(source, language, bound)
    whole = Span(source, 0, len(source.text))
    who = f"the reader of the syntax `{syntax.name}`"
    algebra = TermAlgebra(language)
    # Each reader annotates its algebra as its own language, which `Syntax` cannot name.
    read = cast("Callable[[Source, object], Term]", syntax.read)
    try:
        term = read(source, algebra)
        _check_parts(term, who)
        return link(term.at(whole), language, bound)
    except MemoryError:
        raise
    except Exception as error:
        fault = _as_fault(error, source, who).at(whole)
        if fault is error:
            raise
        raise fault from error


def _check_parts(term: object, who: str) -> None:
    if not isinstance(term, Term):
        raise ParseError(f"{who} must return a term, not a Python {type(term).__name__}")
    for node in subterms(term):
        for child in node.children:
            if not isinstance(child, Term):
                found = f"a Python {type(child).__name__}"
                raise ParseError(f"{who} gave `{node.name}` {found} in place of a term", node.span)


def _as_fault(error: BaseException, source: Source, who: str) -> TaglessError:
    if "lark" in sys.modules:  # otherwise it is not Lark's, and Lark is slow to load
        from ._lark_errors import translated

        error = translated(error, source)
    if isinstance(error, TaglessError):
        return error
    if isinstance(error, RecursionError):
        return ParseError(f"the program is nested too deeply for {who}")
    return ParseError(failure(who, error))
