"""The shape of a parameter: which containers it has, and what lies at their leaves.

A term stores each container as a tuple, or as a dict. A method gets the kind that it declared.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from enum import Enum
from itertools import islice
from typing import Any, TypeAlias

from ..base import VARIABLES
from ..typelang import Type


class Role(Enum):
    TERM = "term"
    BINDER = "binder"
    REFERENCE = "reference"
    DATA = "data"


_NOT_DATA = (Role.TERM, Role.BINDER, Role.REFERENCE)

Convert: TypeAlias = "Callable[[Abstraction, Any], Any]"
"""Turns a Python function into names and a body, or the other way."""


class Shape(ABC):
    inner: "tuple[Shape, ...]" = ()

    @abstractmethod
    def parts(self, value: Any) -> "list[tuple[Shape, Any]]":
        """What a stored value holds directly, each part with its shape."""

    @abstractmethod
    def joined(self, parts: list[Any]) -> Any:
        """The stored value that has these parts."""

    def shapes(self) -> "Iterator[Shape]":
        yield self
        for shape in self.inner:
            yield from shape.shapes()

    def has(self, role: Role) -> bool:
        return any(isinstance(shape, Leaf) and shape.role is role for shape in self.shapes())

    def is_other_data(self, value: Any) -> bool:
        """Whether this is a container of data, and ``value`` is none. It stays as it is."""
        return not self._could_be(value) and not any(map(self.has, _NOT_DATA))

    def _could_be(self, value: Any) -> bool:
        return True

    def leaves(self, value: Any, role: Role) -> "list[tuple[Leaf, Any]]":
        if self.is_other_data(value):
            return []
        return [found for shape, part in self.parts(value) for found in shape.leaves(part, role)]

    def values(self, value: Any, role: Role) -> Sequence[Any]:
        """What lies at the leaves with this role."""
        return [found for _, found in self.leaves(value, role)]

    def mapped(self, value: Any, role: Role, change: "Callable[[Leaf, Any], Any]") -> Any:
        if self.is_other_data(value):
            return value
        return self.joined([shape.mapped(part, role, change) for shape, part in self.parts(value)])

    def filled(self, value: Any, supply: Iterator[Any]) -> Any:
        """The value, with the next of ``supply`` in place of each subterm."""
        return self.mapped(value, Role.TERM, lambda _leaf, _old: next(supply))

    def frozen(self, given: Any, close: Convert) -> Any:
        """How a term stores the argument ``given``."""
        if self.is_other_data(given):
            return given
        return self.joined([shape.frozen(part, close) for shape, part in self.parts(given)])

    def thawed(self, value: Any, reopen: Convert) -> Any:
        """How a method gets a stored value."""
        if self.is_other_data(value):
            return value
        return self.declared([shape.thawed(part, reopen) for shape, part in self.parts(value)])

    def declared(self, parts: list[Any]) -> Any:
        """The container that a method asked for, with these parts."""
        return self.joined(parts)


class Leaf(Shape):
    """One subterm, name or piece of data."""

    def __init__(self, role: Role, type: Any, namespace: str = VARIABLES) -> None:
        self.role, self.type, self.namespace = role, type, namespace
        self.scopes: tuple[int, ...] = ()
        """For a binder: the positions of the parameters that it is bound in."""

    def parts(self, value: Any) -> list[tuple[Shape, Any]]:
        return []

    def joined(self, parts: list[Any]) -> Any:
        return parts[0]

    def leaves(self, value: Any, role: Role) -> "list[tuple[Leaf, Any]]":
        return [(self, value)] if role is self.role else []

    def values(self, value: Any, role: Role) -> Sequence[Any]:
        return (value,) if role is self.role else ()

    def mapped(self, value: Any, role: Role, change: "Callable[[Leaf, Any], Any]") -> Any:
        return change(self, value) if role is self.role else value

    def filled(self, value: Any, supply: Iterator[Any]) -> Any:
        return next(supply) if self.role is Role.TERM else value

    def frozen(self, given: Any, close: Convert) -> Any:
        return given

    def thawed(self, value: Any, reopen: Convert) -> Any:
        return value


class Many(Shape):
    """Any number of items of one shape."""

    def __init__(self, item: Shape, container: Callable[[Iterable[Any]], Any] = tuple) -> None:
        self.item, self.container = item, container
        self.inner = (item,)

    def _could_be(self, value: Any) -> bool:
        return isinstance(value, tuple | list | set | frozenset | deque)

    def parts(self, value: Any) -> list[tuple[Shape, Any]]:
        # The order of a set differs from one process to the next, and that of a term must not.
        items = sorted(value, key=repr) if isinstance(value, set | frozenset) else value
        return [(self.item, item) for item in items]

    def joined(self, parts: list[Any]) -> Any:
        return tuple(parts)

    def values(self, value: Any, role: Role) -> Sequence[Any]:
        if type(self.item) is Leaf:
            return value if self.item.role is role else ()
        return super().values(value, role)

    def filled(self, value: Any, supply: Iterator[Any]) -> Any:
        if type(self.item) is Leaf and self.item.role is Role.TERM:
            return tuple(islice(supply, len(value)))
        return super().filled(value, supply)

    def declared(self, parts: list[Any]) -> Any:
        return self.container(parts)


class Table(Many):
    """A dict. Its item is a `Row` of a key and a value."""

    def _could_be(self, value: Any) -> bool:
        return isinstance(value, Mapping)

    def parts(self, value: Any) -> list[tuple[Shape, Any]]:
        return [(self.item, entry) for entry in dict(value).items()]

    def joined(self, parts: list[Any]) -> Any:
        return dict(parts)


class Maybe(Shape):
    """One item, or ``None``."""

    def __init__(self, item: Shape) -> None:
        self.item = item
        self.inner = (item,)

    def parts(self, value: Any) -> list[tuple[Shape, Any]]:
        return [] if value is None else [(self.item, value)]

    def joined(self, parts: list[Any]) -> Any:
        return parts[0] if parts else None


class Row(Shape):
    """A fixed number of items, each with a shape of its own."""

    def __init__(self, items: Sequence[Shape], named_tuple: type | None = None) -> None:
        self.inner, self.named_tuple = tuple(items), named_tuple
        self.bound_in: list[list[Leaf]] = [[] for _ in items]
        """For each item, the binders of this same row whose scope it is."""

    def _could_be(self, value: Any) -> bool:
        return isinstance(value, tuple | list) and len(value) == len(self.inner)

    def parts(self, value: Any) -> list[tuple[Shape, Any]]:
        if len(value) != len(self.inner):
            raise TypeError(f"expected a tuple of {len(self.inner)} items, found {len(value)}")
        return list(zip(self.inner, value, strict=True))

    def joined(self, parts: list[Any]) -> Any:
        return tuple(parts)

    def declared(self, parts: list[Any]) -> Any:
        return self.named_tuple(*parts) if self.named_tuple else tuple(parts)


class Abstraction(Row):
    """A ``Callable[[T, ...], T]``. It is stored as the names of its parameters, then its body."""

    def __init__(self, arity: int, carrier: object) -> None:
        names = [Leaf(Role.BINDER, str) for _ in range(arity)]
        super().__init__([*names, Leaf(Role.TERM, carrier)])
        self.arity, self.bound_in[-1] = arity, names

    def frozen(self, given: Any, close: Convert) -> Any:
        return super().frozen(given, close) if isinstance(given, tuple) else close(self, given)

    def thawed(self, value: Any, reopen: Convert) -> Any:
        return reopen(self, value)


def depth_of(shape: Shape) -> int:
    """How many sequences are directly inside one another."""
    return 1 + depth_of(shape.item) if isinstance(shape, Many) else 0


def outline(shape: Shape) -> object:
    """Two shapes with one outline take the same arguments."""
    if isinstance(shape, Leaf):
        return shape.role is Role.TERM
    return type(shape), *map(outline, shape.inner)


Names: TypeAlias = list[tuple[Leaf, str]]


def groups(shape: Shape, value: Any, names: Names) -> Iterator[tuple[Names, Sequence[Any]]]:
    """The subterms in ``value``, with ``names`` and those that the rows around them bind."""
    if type(shape) is Leaf or (type(shape) is Many and type(shape.item) is Leaf):
        yield names, shape.values(value, Role.TERM)
    elif isinstance(shape, Row):
        own = shape.leaves(value, Role.BINDER)
        for (item, part), binders in zip(shape.parts(value), shape.bound_in, strict=True):
            if item.has(Role.TERM):
                inside = [(leaf, name) for leaf, name in own if leaf in binders]
                yield from groups(item, part, names + inside)
    else:
        for item, part in shape.parts(value):
            yield from groups(item, part, names)


def leaf_types(shape: Shape, given: Type | None, unknown: Callable[[], Type]) -> dict[Leaf, Type]:
    """The type of each leaf, if ``@typed`` has ``given`` for the whole parameter.

    That of a ``Callable`` is a function's, and that of two subterms may be a product. Any other
    is the type of every name and subterm in the parameter.
    """
    if isinstance(shape, Leaf):
        return {shape: given or unknown()}
    types = [given] * len(shape.inner)
    if given and isinstance(shape, Abstraction):
        for index in range(shape.arity):
            is_function = given is not None and given.name == "->"
            types[index], given = given.arguments if given and is_function else (None, given)
        types[-1] = given
    elif (
        given
        and given.name == "*"
        and len(shape.inner) == 2
        and all(item.has(Role.TERM) for item in shape.inner)
    ):
        types = list(given.arguments)
    found: dict[Leaf, Type] = {}
    for item, type_ in zip(shape.inner, types, strict=True):
        found |= leaf_types(item, type_, unknown)
    return found
