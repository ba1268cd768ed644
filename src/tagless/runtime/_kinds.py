"""Kinds of values: what a language knows about objects of a Python type.

Without a kind, an object is opaque: a program can only pass it on. Kinds belong to a language, so
whoever runs, reads or prints a program makes its language's kinds the active ones meanwhile.
"""

import re
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache, cached_property
from types import FunctionType, NoneType
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar, final, get_origin

from ..base import Class, HostError, TaglessError, attached, attaching, exception_text, settled
from ..typelang import Type
from ._numbers import Ratio
from ._values import (
    NIL,
    Box,
    Cell,
    Datum,
    Nil,
    Pair,
    Procedure,
    Product,
    Sum,
    Symbol,
    Text,
    Value,
    split_list,
)

V = TypeVar("V")
A = TypeVar("A")

BUNDLED_TYPES = frozenset(
    {bool, int, Fraction, str, NoneType, list, Symbol, Pair, Nil, Product, Sum, Box}
)
"""A kind for one of these changes how it is written and read, and nothing else."""

_KNOWN_AS: dict[type, type] = {Ratio: Fraction, Text: str}
"""Users name these types of ours by the type that they have in Python."""


class Literal(NamedTuple, Generic[V]):
    """How the values of a kind are written in a program."""

    pattern: re.Pattern[str]
    read: Callable[[str], V]


@final
class ValueKind(Generic[V]):
    """What a language knows about the instances of ``type``. Attach it with `values`.

    - ``write(value, *texts)`` gives its text, from the texts of the values that it holds.
    - ``literal`` is a regular expression, and a function from a text that matches to the value.
    - ``equal(a, b)`` serves ``equal?``, which then compares the values that they hold.
    - ``typed`` is the type of a literal; by default, ``name``.
    - ``holds(value)`` gives the values inside it, so that a collector can find them.
    - ``rebuild(value, held)`` gives a copy that holds others. With it, they are converted on the
      way to Python and back.

    >>> from decimal import Decimal
    >>> ValueKind(Decimal, "decimal", write=str, literal=(r"[0-9]+[.][0-9]+", Decimal))
    <kind decimal>
    """

    def __init__(
        self,
        type: type[V],
        name: str,
        *,
        write: Callable[[V], str] | Callable[..., str] | None = None,
        literal: tuple[str, Callable[[str], V]] | None = None,
        equal: Callable[[V, V], bool] | None = None,
        typed: str | Type | None = None,
        holds: Callable[[V], Iterable[object]] | None = None,
        rebuild: Callable[[V, list[Any]], V] | None = None,  # only the user knows what it holds
    ) -> None:
        if type in BUNDLED_TYPES and (equal or typed or holds or rebuild):
            raise TypeError(f"{name}: a kind for {type.__name__} takes only write and literal")
        if rebuild and not holds:
            raise TypeError(f"{name}: rebuild needs holds")
        self.type = type
        self.name = name
        self._write = write
        self._equal = equal
        self._holds = holds
        self._rebuild = rebuild
        self._literal: Literal[V] | None = None
        if literal:
            pattern, read = literal
            self._literal = Literal(re.compile(pattern), read)
        written = typed or re.sub(r"\W+|^(?=\d)", "_", name)
        self._typed = Type.parse(written) if isinstance(written, str) else written

    def __repr__(self) -> str:
        return f"<kind {self.name}>"

    def _trying(self, function: Callable[..., A], *arguments: object) -> A:
        """Call one of the user's functions."""
        try:
            return function(*arguments)
        except (TaglessError, MemoryError):
            raise
        except Exception as error:
            raise HostError(f"{self.name}: {exception_text(error)}") from error

    def _text(self, value: object, texts: list[str]) -> str:
        assert self._write is not None
        text: object = self._trying(self._write, value, *texts)
        if not isinstance(text, str):
            raise HostError(f"{self.name}: write gave a {type(text).__name__}, not a str")
        return str.__str__(text)

    def _held(self, value: V) -> tuple[object, ...]:
        holds = self._holds
        return self._trying(lambda: tuple(holds(value))) if holds else ()

    def _alike(self, left: V, right: V) -> bool:
        equal = self._equal
        return equal is not None and self._trying(lambda: bool(equal(left, right)))


SomeKind: TypeAlias = ValueKind[Any]
"""A kind for one type or another. Python has no way to say that there is such a type."""


def values(*kinds: SomeKind) -> Callable[[Class], Class]:
    """Add kinds of values to a feature or a language, and so to all that inherit from it."""
    return attaching("values", *kinds)


ResultPrinter: TypeAlias = Callable[[Any, Value], None]
"""It takes the `Runtime`, which this module cannot name, and a value."""


def printing_results(printer: ResultPrinter) -> Callable[[Class], Class]:
    """For a language in which the look of a part depends on the whole, as a quoted list's does."""
    return attaching("result printer", printer)


def belongs_to(wanted: type, value: Value) -> bool:
    """Whether a primitive that wants the Python type ``wanted`` can take a program's value."""
    found = _KNOWN_AS.get(type(value), type(value))
    if wanted is list:
        return split_list(value)[1] is NIL
    return found is wanted if wanted in BUNDLED_TYPES else issubclass(found, wanted)


@final
class Kinds:
    """The kinds of one language."""

    def __init__(
        self, kinds: Iterable[SomeKind] = (), print_result: ResultPrinter | None = None
    ) -> None:
        self.print_result = print_result
        self._by_type = {kind.type: kind for kind in kinds}
        self._own = {
            kind.type: kind for kind in self._by_type.values() if kind.type not in BUNDLED_TYPES
        }
        self._found: dict[type, SomeKind | None] = {}
        self.with_literals = [kind for kind in self._by_type.values() if kind._literal]

    def of(self, value: object) -> SomeKind | None:
        """The kind of a value that is none of the bundled ones."""
        if not self._own:
            return None
        found = type(value)
        if found not in self._found:
            self._found[found] = self._search(found)
        return self._found[found]

    def _search(self, found: type) -> SomeKind | None:
        is_bundled = found in BUNDLED_TYPES or found in _KNOWN_AS or found is FunctionType
        if is_bundled or issubclass(found, Datum | Procedure | Cell):
            return None
        for base in found.__mro__:
            if base in self._own:
                return self._own[base]
        for abstract_base, kind in self._own.items():  # such as Mapping
            if issubclass(found, abstract_base):
                return kind
        return None

    def writing(self, value: Value) -> SomeKind | None:
        """The kind that says how to write a value, bundled or not."""
        if not self._by_type:
            return None
        kind = self.of(value) or self._by_type.get(_KNOWN_AS.get(type(value), type(value)))
        if list in self._by_type and belongs_to(list, value):
            kind = self._by_type[list]
        return kind if kind and kind._write else None

    @cached_property
    def for_source(self) -> "Kinds":
        """Those that a program's text may use: what they write can be read."""
        return Kinds(kind for kind in self.with_literals if kind.type not in BUNDLED_TYPES)


NO_KINDS = Kinds()
KINDS = ContextVar("kinds", default=NO_KINDS)
active_kinds = KINDS.get


@cache
def kinds_of(language: type | None) -> Kinds:
    if language is None:
        return NO_KINDS
    language = get_origin(language) or language
    by_type: dict[type, list[tuple[type, str, SomeKind]]] = {}
    for feature, kind in attached(language, "values"):
        by_type.setdefault(kind.type, []).append((feature, kind.type.__name__, kind))
    winners: list[SomeKind] = []
    for claims in by_type.values():
        winners += settled(language, "kind for", claims).values()
    printers = [printer for _, printer in attached(language, "result printer")]
    return Kinds(winners, printers[0] if printers else None)


class _Using:
    """A class, since each parse and each run enters one, and a generator takes thrice as long."""

    def __init__(self, kinds: Kinds) -> None:
        self._kinds = kinds

    def __enter__(self) -> None:
        self._token = KINDS.set(self._kinds)

    def __exit__(self, *_: object) -> None:
        KINDS.reset(self._token)


def using(kinds: Kinds) -> AbstractContextManager[None]:
    return _Using(kinds)
