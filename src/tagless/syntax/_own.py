"""Running a language's own reader and printer. Whatever goes wrong in them is a plain error."""

import sys
from collections.abc import Iterable
from typing import Any

from ..base import failure
from ..core import (
    ParseError,
    Source,
    Span,
    TaglessError,
    Term,
    TermAlgebra,
    UnsupportedFeature,
    subterms,
)
from ._linking import link
from ._notations import Syntax


def read_own(syntax: Syntax, source: Source, language: type, bound: Iterable[str]) -> Term:
    whole = Span(source, 0, len(source.text))
    who = f"the reader of the syntax `{syntax.name}`"
    algebra: Any = TermAlgebra(language)
    read: Any = syntax.read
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
    if "lark" in sys.modules:
        from ._lark_errors import translated

        error = translated(error, source)
    if isinstance(error, TaglessError):
        return error
    if isinstance(error, RecursionError):
        return ParseError(f"the program is nested too deeply for {who}")
    return ParseError(failure(who, error))


def print_own(syntax: Syntax, term: Term) -> str | None:
    """``None`` if there is no printer, or if the term has a form that it does not support."""
    if syntax.show is None:
        return None
    who = f"the printer of the syntax `{syntax.name}`"
    try:
        text: object = syntax.show(term)
    except UnsupportedFeature:
        return None
    except (TaglessError, MemoryError):
        raise
    except RecursionError:
        raise TaglessError(f"the program is nested too deeply for {who}", term.span) from None
    except Exception as error:
        raise TaglessError(failure(who, error), term.span) from error
    if not isinstance(text, str):
        message = f"{who} must return a string, not a Python {type(text).__name__}"
        raise TaglessError(message, term.span)
    return text


def for_states(syntax: Syntax) -> Syntax:
    """A run passes through forms that a printer need not know. Those are s-expressions."""

    def show(term: Term) -> str:
        try:
            text = print_own(syntax, term)
        except TaglessError:
            text = None
        if text is None:
            raise UnsupportedFeature("the printer cannot write this state")
        return text

    return syntax._replace(show=show)
