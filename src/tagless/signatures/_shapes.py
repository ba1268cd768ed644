"""The shape of a parameter: which containers it has, and what lies at their leaves.

The hint ``Sequence[tuple[str, T]]`` has the shape ``Many(Row([Leaf(DATA), Leaf(TERM)]))``. A shape
can take an argument apart and put it together again, so no other code needs to know of containers.

A term stores each container as a tuple, or as a dict: it is *frozen*. A method gets the kind that
it declared: it is *thawed*.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from enum import Enum
from typing import TypeAlias

from ..base import VARIABLES
from ._dynamic import Argument, Hint

_SETS = (set, frozenset)
_COLLECTIONS = (tuple, list, deque, *_SETS)


class Role(Enum):
    """What lies at a leaf."""

    TERM = "term"
    BINDER = "binder"
    REFERENCE = "reference"
    DATA = "data"


Convert: TypeAlias = "Callable[[Abstraction, Argument], Argument]"
"""Turns a Python function into names and a body, or the other way."""

Change: TypeAlias = "Callable[[Leaf, Argument], Argument]"
"""Gives what is to lie at a leaf, from what lies there now."""

Container: TypeAlias = Callable[[Iterable[Argument]], object]
"""A class such as ``list`` or ``dict``, which is made from its items."""


class Shape(ABC):
    """A kind of container says what its `parts` are and how they are `joined`. The rest follows.

    `Leaf` and `Many` override more, as short cuts for the commonest shapes.
    """

    inner: "tuple[Shape, ...]" = ()
    """The shapes directly inside this one."""

    @abstractmethod
    def parts(self, value: Argument) -> "list[tuple[Shape, Argument]]":
        """What a stored value holds directly, each part with its shape."""

    @abstractmethod
    def joined(self, parts: list[Argument]) -> Argument:
        """The stored value that has these parts."""

    def shapes(self) -> "Iterator[Shape]":
        """This shape, and all that are inside it at any depth."""
        yield self
        for shape in self.inner:
            yield from shape.shapes()

    def leaf_shapes(self) -> "list[Leaf]":
        return [shape for shape in self.shapes() if isinstance(shape, Leaf)]

    def has(self, role: Role) -> bool:
        return any(isinstance(shape, Leaf) and shape.role is role for shape in self.shapes())

    def has_declarations(self) -> bool:
        """Whether it offers names, or binds those that are offered."""
        return any(shape.has_declarations() for shape in self.inner)

    def is_data(self) -> bool:
        """Whether there is no subterm and no name in it."""
        return all(leaf.role is Role.DATA for leaf in self.leaf_shapes())

    def is_other_data(self, value: Argument) -> bool:
        """Whether a container of data was declared and something else given. It stays as it is."""
        return not self._could_be(value) and self.is_data()

    def _could_be(self, value: Argument) -> bool:
        return True

    def leaves(self, value: Argument, role: Role) -> "list[tuple[Leaf, Argument]]":
        """What lies at the leaves with this role, each with its leaf."""
        if self.is_other_data(value):
            return []
        return [found for shape, part in self.parts(value) for found in shape.leaves(part, role)]

    def all_leaves(self, value: Argument) -> "list[tuple[Leaf, Argument]]":
        """What lies at the leaves with any role, each with its leaf."""
        if self.is_other_data(value):
            return []
        return [found for shape, part in self.parts(value) for found in shape.all_leaves(part)]

    def values(self, value: Argument, role: Role) -> Sequence[Argument]:
        """What lies at the leaves with this role."""
        return [found for _, found in self.leaves(value, role)]

    def mapped(self, value: Argument, role: Role, change: Change) -> Argument:
        """The value, with a change at each leaf that has this role."""
        if self.is_other_data(value):
            return value
        return self.joined([shape.mapped(part, role, change) for shape, part in self.parts(value)])

    def filled(self, value: Argument, supply: Iterator[object]) -> Argument:
        """The value, with the next of ``supply`` in place of each subterm."""
        return self.mapped(value, Role.TERM, lambda _leaf, _old: next(supply))

    def frozen(self, given: Argument, close: Convert) -> Argument:
        """How a term stores the argument ``given``."""
        if self.is_other_data(given):
            return given
        return self.joined([shape.frozen(part, close) for shape, part in self.parts(given)])

    def thawed(self, value: Argument, reopen: Convert) -> Argument:
        """How a method gets a stored value."""
        if self.is_other_data(value):
            return value
        return self.declared([shape.thawed(part, reopen) for shape, part in self.parts(value)])

    def declared(self, parts: list[Argument]) -> Argument:
        """The container that a method asked for, with these parts."""
        return self.joined(parts)


class Leaf(Shape):
    """One subterm, name or piece of data."""

    def __init__(
        self, role: Role, type: Hint, namespace: str = VARIABLES, feature: type | None = None
    ) -> None:
        self.role = role
        self.type = type
        self.namespace = namespace
        self.scopes: tuple[int, ...] = ()
        """The positions of the parameters where a binder, or what a subterm declares, is bound."""
        self.feature = feature
        """For a subterm: the feature that has its ``type`` as a type variable."""
        self.declares = False
        """Whether the node offers this name, or what this subterm declares, to its holder."""
        self.binds_declared = False
        """For a subterm: whether the node binds what it declares."""
        self.binds_in_rest = False
        """Whether it is bound in the later items of a sequence around it."""

    def has_declarations(self) -> bool:
        return self.declares or self.binds_declared or self.binds_in_rest

    def all_leaves(self, value: Argument) -> "list[tuple[Leaf, Argument]]":
        return [(self, value)]

    def parts(self, value: Argument) -> list[tuple[Shape, Argument]]:
        return []

    def joined(self, parts: list[Argument]) -> Argument:
        return parts[0]

    def leaves(self, value: Argument, role: Role) -> "list[tuple[Leaf, Argument]]":
        return [(self, value)] if role is self.role else []

    def values(self, value: Argument, role: Role) -> Sequence[Argument]:
        return (value,) if role is self.role else ()

    def mapped(self, value: Argument, role: Role, change: Change) -> Argument:
        return change(self, value) if role is self.role else value

    def filled(self, value: Argument, supply: Iterator[object]) -> Argument:
        return next(supply) if self.role is Role.TERM else value

    def frozen(self, given: Argument, close: Convert) -> Argument:
        return given

    def thawed(self, value: Argument, reopen: Convert) -> Argument:
        return value


class Many(Shape):
    """Any number of items of one shape."""

    def __init__(self, item: Shape, container: Container = tuple) -> None:
        self.item = item
        self.container = container
        self.inner = (item,)
        self.binds_in_rest = False
        """Whether what each item declares is bound in those after it."""

    def _could_be(self, value: Argument) -> bool:
        return isinstance(value, _COLLECTIONS)

    def parts(self, value: Argument) -> list[tuple[Shape, Argument]]:
        # The order of a set differs from one process to the next, and that of a term must not.
        items = sorted(value, key=repr) if isinstance(value, _SETS) else value
        return [(self.item, item) for item in items]

    def joined(self, parts: list[Argument]) -> Argument:
        return tuple(parts)

    def values(self, value: Argument, role: Role) -> Sequence[Argument]:
        if type(self.item) is Leaf:
            return value if self.item.role is role else ()
        return super().values(value, role)

    def mapped(self, value: Argument, role: Role, change: Change) -> Argument:
        leaf = self.item
        if type(leaf) is Leaf and leaf.role is role and type(value) is tuple:
            return tuple([change(leaf, item) for item in value])
        return super().mapped(value, role, change)

    def all_leaves(self, value: Argument) -> "list[tuple[Leaf, Argument]]":
        leaf = self.item
        if type(leaf) is Leaf and type(value) is tuple:
            return [(leaf, item) for item in value]
        return super().all_leaves(value)

    def frozen(self, given: Argument, close: Convert) -> Argument:
        if type(self.item) is Leaf and type(given) in (tuple, list):
            return tuple(given)
        return super().frozen(given, close)

    def declared(self, parts: list[Argument]) -> Argument:
        return self.container(parts)


class Table(Many):
    """A dict. Its item is a `Row` of a key and a value."""

    def _could_be(self, value: Argument) -> bool:
        return isinstance(value, Mapping)

    def parts(self, value: Argument) -> list[tuple[Shape, Argument]]:
        return [(self.item, entry) for entry in dict(value).items()]

    def joined(self, parts: list[Argument]) -> Argument:
        return dict(parts)


class Maybe(Shape):
    """One item, or ``None``."""

    def __init__(self, item: Shape) -> None:
        self.item = item
        self.inner = (item,)

    def parts(self, value: Argument) -> list[tuple[Shape, Argument]]:
        return [] if value is None else [(self.item, value)]

    def joined(self, parts: list[Argument]) -> Argument:
        return parts[0] if parts else None


class Row(Shape):
    """A fixed number of items, each with a shape of its own."""

    def __init__(self, items: Sequence[Shape], named_tuple: type | None = None) -> None:
        self.inner = tuple(items)
        self.named_tuple = named_tuple
        self.bound_in: list[list[Leaf]] = [[] for _ in items]
        """For each item, the binders of this same row whose scope it is."""

    def _could_be(self, value: Argument) -> bool:
        return isinstance(value, tuple | list) and len(value) == len(self.inner)

    def parts(self, value: Argument) -> list[tuple[Shape, Argument]]:
        if len(value) != len(self.inner):
            raise TypeError(f"expected a tuple of {len(self.inner)} items, found {len(value)}")
        return list(zip(self.inner, value, strict=True))

    def joined(self, parts: list[Argument]) -> Argument:
        return tuple(parts)

    def declared(self, parts: list[Argument]) -> Argument:
        return self.named_tuple(*parts) if self.named_tuple else tuple(parts)


class Abstraction(Row):
    """A ``Callable[[T, ...], T]``. It is stored as the names of its parameters, then its body."""

    def __init__(self, parameters: Sequence[Leaf], body: Leaf) -> None:
        names = [Leaf(Role.BINDER, str) for _ in parameters]
        super().__init__([*names, body])
        self.arity = len(names)
        self.stands_for = dict(zip(names, parameters, strict=True))
        """For each name, a leaf with the sort of what the function is given for it."""
        self.bound_in[-1] = names  # the last item is the body

    def frozen(self, given: Argument, close: Convert) -> Argument:
        if isinstance(given, tuple):  # names and a body already, as a reader gives them
            return super().frozen(given, close)
        return close(self, given)

    def thawed(self, value: Argument, reopen: Convert) -> Argument:
        return reopen(self, value)


def depth_of(shape: Shape) -> int:
    """How many sequences are directly inside one another."""
    return 1 + depth_of(shape.item) if isinstance(shape, Many) else 0


def outline(shape: Shape) -> Hashable:
    """Two shapes with one outline take the same arguments."""
    if isinstance(shape, Leaf):
        return shape.role is Role.TERM
    return type(shape), *map(outline, shape.inner)
