"""Constants for generated terms: a few plain ones, and the literals of a language's kinds."""

from functools import cache
from typing import TypeVar

from hypothesis import strategies as st

from ..algebras import Literals
from ..core import TaglessError, Type, ValueKind
from ..runtime import BUNDLED_TYPES, kinds_of
from ..signatures import composition

A = TypeVar("A")

_UNREADABLE = object()
_FLOATS = st.sampled_from([0.5, 2.0, -1.5, 0.1, 0.0, -0.0, 1e21, float("inf"), float("nan")])


def _literals(kind: ValueKind[A]) -> st.SearchStrategy[object]:
    """The values that ``kind`` reads from the texts that its pattern matches."""
    if kind.type is float:
        return _FLOATS
    assert kind._literal is not None
    pattern, read = kind._literal

    def value_of(text: str) -> object:
        try:
            return kind._trying(read, text)
        except TaglessError:
            return _UNREADABLE

    try:
        texts = st.from_regex(pattern, fullmatch=True, alphabet=st.characters(codec="ascii"))
        texts.validate()
    except Exception:  # Hypothesis does not know every regular expression
        return st.nothing()
    return texts.map(value_of).filter(lambda value: value is not _UNREADABLE)


@cache
def literals_of(language: type, wanted: Type | None = None) -> list[st.SearchStrategy[object]]:
    """One strategy for each kind that has a literal, perhaps only those of the type ``wanted``."""
    kinds = [kind for kind in kinds_of(language).with_literals if kind.type not in BUNDLED_TYPES]
    if wanted is not None:
        kinds = [kind for kind in kinds if kind._typed == wanted]
    strategies = [_literals(kind) for kind in kinds]
    return [strategy for strategy in strategies if not strategy.is_empty]


@cache
def constants_of(language: type) -> st.SearchStrategy[object]:
    """Only a language that lists `Literals` can read a plain one, as ``(#%literal 1)``."""
    own = literals_of(language)
    if own and Literals not in composition(language).language.__mro__:
        return st.one_of(own)
    return st.one_of(st.sampled_from([1, True, "a"]), *own)
