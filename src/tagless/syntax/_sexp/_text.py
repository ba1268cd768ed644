"""From a text to its term, by the quickest way that can read it."""

from collections.abc import Iterable

from ...core import ParseError, Source, TaglessError, Term, trampoline
from .._shared import check_sorts, has_literals
from ._context import Context
from ._indentation import late_closer
from ._outline_reader import OutlineReader
from ._parser import read_all
from ._quick_parser import Unusual
from ._quick_reader import QuickReader
from ._shortcuts import shortcuts_for


def read_sexp(source: Source, language: type, bound: Iterable[str]) -> Term:
    names = list(bound)
    term = _from_outline(source, language, names) or _from_tree(source, language, names)
    check_sorts(term, language)
    return term


def _from_outline(source: Source, language: type, bound: list[str]) -> Term | None:
    """A mistake is left to `_from_tree`, which finds the first one and knows how to put it."""
    if has_literals() or "#%" in source.text:  # either can change what any token means
        return None
    try:
        term = OutlineReader(source, Context(language, bound)).top_level()
    except (Unusual, TaglessError):
        return None
    if not shortcuts_for(language).is_a_users:
        term._language = None  # which saves `language_of` a walk
    return term


def _from_tree(source: Source, language: type, bound: list[str]) -> Term:
    context = Context(language, bound)
    forms = read_all(source)
    try:
        return trampoline(QuickReader(context).top_level(forms))
    except ParseError as error:
        if hint := error.span and late_closer(forms, error.span):
            error.message += f": {hint}"
            error.args = (error.message,)
        raise
