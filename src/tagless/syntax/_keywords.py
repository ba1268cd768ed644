"""What the words of a language stand for."""

from functools import cache
from typing import TypeAlias

from .._lowering._terms import OPERATIONS, Bundled
from ..core import Primitive, signature
from ..core._signature import Operation
from ._racket import DERIVED

Meaning: TypeAlias = Operation | Primitive

RESERVED = frozenset({*DERIVED, "define", "quote"})


@cache
def keywords(language: type) -> dict[str, Meaning]:
    """A primitive hides an operation with the same word, which ``#%word`` still reaches."""
    _, operations, primitives = signature(language)
    table: dict[str, Meaning] = {op.keyword: op for op in operations.values()}
    table |= {f"#%{word}": op for word, op in table.items()}
    table |= {f"#%{word}": p for word, p in primitives.items() if f"#%{word}" not in table}
    if "fun" in operations:
        table["#%fun"] = operations["fun"]
    return table | primitives


def is_keyword(word: str, language: type) -> bool:
    return word in keywords(language) or word in keywords(Bundled) or word in RESERVED


def word_for(meaning: Meaning) -> str:
    return meaning.name if isinstance(meaning, Primitive) else meaning.keyword


def is_bundled(op: Operation) -> bool:
    return OPERATIONS.get(op.name) is op.declaration
