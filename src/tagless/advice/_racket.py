"""What advice needs to know of the language Racket, which is loaded only if it is asked."""

import re
from contextlib import suppress

from ..core import Source, TaglessError, Term
from ..syntax import parse

_LANGUAGE_LINE = re.compile(r"^#(?=lang|reader)", re.MULTILINE)


def racket_knows(word: str) -> bool:
    from ..racket import knows

    return knows(word)


def rackets_words() -> list[str]:
    from ..racket import offered_words

    return offered_words()


def as_at_a_prompt(source: Source, language: type) -> Term | None:
    """A module with an unbound name is refused. Without its ``#lang`` line, it can be looked at."""
    with suppress(TaglessError):
        text, count = _LANGUAGE_LINE.subn(";", source.text)
        return parse(text, language) if count else None
    return None
