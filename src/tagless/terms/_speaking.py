"""Which kinds of values a term is run and printed with."""

from contextlib import AbstractContextManager

from ..runtime import active_kinds, kinds_of, using
from ._term import Term, language_of


def using_kinds_of(term: Term) -> AbstractContextManager[None]:
    """Those of its language. A term that was lowered has none, and keeps the active ones."""
    language = language_of(term)
    return using(kinds_of(language) if language else active_kinds())
