"""Constants for generated terms: a few plain ones, and the literals of a language's kinds."""

from functools import cache
from typing import Any

from hypothesis import strategies as st

from ..algebras import Literals
from ..core import TaglessError, Type, ValueKind
from ..runtime import BUNDLED_TYPES, kinds_of
from ..signatures import composition

_UNREADABLE = object()
_FLOATS = st.sampled_from([0.5, 2.0, -1.5, 0.1, 0.0, -0.0, 1e21, float("inf"), float("nan")])


def _read(kind: ValueKind[Any], text: str) -> object:
    assert kind._literal is not None
    try:
        return kind._trying(kind._literal[1], text)
    except TaglessError:
        return _UNREADABLE


def _literals(kind: ValueKind[Any]) -> st.SearchStrategy[Any]:
    assert kind._literal is not None
    if kind.type is float:
        return _FLOATS
    try:
        texts = st.from_regex(
            kind._literal[0], fullmatch=True, alphabet=st.characters(codec="ascii")
        )
        texts.validate()
    except Exception:  # Hypothesis does not know every regular expression
        return st.nothing()
    return texts.map(lambda text: _read(kind, text)).filter(lambda value: value is not _UNREADABLE)


@cache
def literals_of(language: type, wanted: Type | None = None) -> list[st.SearchStrategy[Any]]:
    """One strategy for each kind that has a literal, perhaps only those of the type ``wanted``."""
    kinds = [k for k in kinds_of(language).with_literals if k.type not in BUNDLED_TYPES]
    strategies = [_literals(kind) for kind in kinds if wanted in (None, kind._typed)]
    return [strategy for strategy in strategies if not strategy.is_empty]


def constants_of(language: type) -> st.SearchStrategy[Any]:
    """Only a language that lists `Literals` can read a plain one, as ``(#%literal 1)``."""
    own = literals_of(language)
    if own and Literals not in composition(language).language.__mro__:
        return st.one_of(own)
    return st.one_of(st.sampled_from([1, True, "a"]), *own)
