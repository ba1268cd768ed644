"""A term that was read before its host's names were known.

In ``(+ first 1)`` the reader takes ``first`` for the primitive, unless it is told that the host
binds that name. A term keeps its source, so when the names come later the text is read again.
"""

from collections.abc import Collection, Iterator

from ..core import Source, TaglessError, Term, alpha_equivalent, free_variables
from ..lowering import Bundled
from ..runtime import kinds_of, using
from ..terms import language_of
from ..textbook import F1WAE
from ._api import read
from ._sexp import PLAI_SPELLINGS
from ._shared import is_keyword
from ._syntaxes import SyntaxChoice, syntax_names, syntax_of


def rebound(term: Term, names: Collection[str], language: type | None = None) -> Term:
    """What the text of ``term`` means if ``names`` are bound.

    A term that is not the reading of any text, since it was built or changed, stays as it is.
    """
    if term.span is None or not names:
        return term
    source = term.span.source
    language = language_of(term) or language
    hidden = {name for name in names if name in source.text and _has_meaning(name, language)}
    if not hidden:
        return term
    variables = free_variables(term)
    if hidden <= variables:
        return term
    for candidate, syntax in _readings(language):
        with using(kinds_of(candidate)):
            if _is_reading(term, source, candidate, syntax, variables):
                return read(source, candidate, syntax, variables | hidden)
    return term


def _is_reading(
    term: Term, source: Source, language: type, syntax: SyntaxChoice, bound: Collection[str]
) -> bool:
    try:
        again = read(source, language, syntax, bound)
    except TaglessError:
        return False
    # A reader may invent fresh names, which differ from one reading to the next.
    return again.span == term.span and alpha_equivalent(again, term)


def _has_meaning(name: str, language: type | None) -> bool:
    return name == "else" or name in PLAI_SPELLINGS or is_keyword(name, language or Bundled)


def _readings(language: type | None) -> Iterator[tuple[type, SyntaxChoice]]:
    """The ways in which a text may have been read. F1WAE alone has its own way to read a call."""
    for candidate in [language] if language else [Bundled, F1WAE]:
        for name in syntax_names(candidate):
            yield candidate, syntax_of(candidate, name)
