from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeAlias, TypeVar

from tagless.algebras import Numbers, Recursion

T = TypeVar("T")
Names: TypeAlias = frozenset[str]
Question: TypeAlias = Callable[[Names], Names]
"""From the names that are bound around a term, to the answer for that term."""


class Usage(NamedTuple):
    free: Names
    unused: Names


class Scoped(Recursion[T], Numbers[T], Protocol[T]):
    """Numbers, ``+``, variables, ``lambda``, calls, ``with`` and ``letrec``."""
