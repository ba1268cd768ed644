"""The language Racket: its features, its library and its reader, put together."""

from typing import Protocol, TypeVar

from ..base import attaching
from ..core import Primitive, primitives, values
from ..runtime import NATIVE_PROCEDURES, printing_results
from ..syntax import Fitting, Scoped, Syntax, syntaxes
from . import _courses, _forms, _library  # noqa: F401 (they fill RACKET and the other modules)
from ._data import KINDS, print_result
from ._expanding import MODULES, RACKET, is_offered, read_program
from ._features import Core
from ._showing import show_racket

T = TypeVar("T")

_PRIMITIVES = [
    meaning
    for word, meaning in RACKET.words.items()
    if isinstance(meaning, Primitive) and meaning.name == word
]


@syntaxes(Syntax("racket", Scoped(read_program), Fitting(show_racket)))
@attaching(NATIVE_PROCEDURES, True)
@printing_results(print_result)
@values(*KINDS)
@primitives(*_PRIMITIVES)
class Racket(Core[T], Protocol[T]):
    """The Racket of the textbooks. What it accepts behaves and prints as in Racket."""


def knows(word: str) -> bool:
    """Whether Racket, or one of the courses' modules, has this form or function."""
    meanings = (module.words.get(word) for module in MODULES.values())
    return any(meaning and is_offered(word, meaning) for meaning in meanings)


def offered_words() -> list[str]:
    """Racket's own forms and functions, without those of the courses."""
    return [word for word, meaning in RACKET.words.items() if is_offered(word, meaning)]
