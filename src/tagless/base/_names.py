"""Names: fresh ones, namespaces, and names that carry what analysis found out about them."""

from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

VARIABLES = "variable"
"""The namespace of ordinary variables."""

_AFTER_NAMESPACE = "\0"  # no name in a program has it
_serial = count()


def fresh(hint: str = "x") -> str:
    """A name that was never given out before, for a variable that sugar binds.

    It begins with ``hint``, so that printed programs can be read.

    >>> fresh("loop") == fresh("loop")
    False
    """
    return f"{hint}%{next(_serial)}"


def qualified(name: str, namespace: str) -> str:
    """One key for a name and its namespace."""
    return name if namespace == VARIABLES else namespace + _AFTER_NAMESPACE + name


def plain_name(key: str) -> str:
    """The name in a key that `qualified` gave."""
    _, _, name = key.rpartition(_AFTER_NAMESPACE)
    return name


def stem_of(hint: str) -> str:
    """A name without the number that `fresh` put after it."""
    stem, _, serial = hint.rpartition("%")
    return stem if stem and serial.isdigit() else str(hint)


def _numbered(stem: str, suffix: int) -> str:
    if suffix == 0:
        return stem
    ends_in_a_letter = stem != "" and stem[-1].isalpha()
    return f"{stem}{suffix}" if ends_in_a_letter else f"{stem}_{suffix}"


class NameSupply:
    """Gives out readable names that differ from each other and from those it is told of.

    >>> supply = NameSupply(["x"])
    >>> supply("x"), supply("x"), supply("y")
    ('x1', 'x2', 'y')
    """

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._last_suffix: dict[str, int] = {}
        self.stems: dict[str, str] = {}
        """For each name that was given out, the one that was asked for."""

    def __call__(self, hint: str) -> str:
        stem = stem_of(hint)
        name = stem
        while name in self._taken:
            suffix = self._last_suffix.get(stem, 0) + 1
            self._last_suffix[stem] = suffix
            name = _numbered(stem, suffix)
        self._taken.add(name)
        self.stems[name] = stem
        return name


class _OpenBinder(NamedTuple):
    name: str
    stem: str
    next_suffix_outside: int


class ScopedNames:
    """Names for nested binders: none hides another or a free name, and siblings share them."""

    def __init__(self, free: Iterable[str]) -> None:
        self._taken = set(free)
        self._next_suffix: dict[str, int] = {}
        self._open: list[_OpenBinder] = []

    def enter(self, hint: str) -> str:
        """The name for a binder whose scope begins."""
        stem = stem_of(hint) or "_"
        first_suffix = self._next_suffix.get(stem, 0)
        suffix = first_suffix
        while (name := _numbered(stem, suffix)) in self._taken:
            suffix += 1
        self._taken.add(name)
        self._next_suffix[stem] = suffix + 1
        self._open.append(_OpenBinder(name, stem, first_suffix))
        return name

    def leave(self) -> None:
        """The scope of the innermost binder ends."""
        binder = self._open.pop()
        self._next_suffix[binder.stem] = binder.next_suffix_outside
        self._taken.remove(binder.name)


class Verbatim(str):
    """A name that the printers write as it is, such as the hole in a picture of a frame."""

    __slots__ = ()


class Variable(str):
    """A binder's name after `resolve`. Tell two of the same spelling apart by ``id``."""

    assigned = False
    """Whether anything in its scope may assign to it."""
    level = 0
    """How many bindings the environment has, up to and including this one."""
    is_defined = True
    """While `resolve` is at work: whether it surely has its value at the place reached."""


class Reference(str):
    """A use of a bound name after `resolve`."""

    __slots__ = ("distance", "may_be_unset", "variable")

    variable: Variable
    distance: int | None
    """How many bindings lie between the use and its binder, if that can be known."""
    may_be_unset: bool
    """Whether it may be read before its definition has run."""


def may_be_assigned(name: str) -> bool:
    """A name that `resolve` has not seen may always be."""
    return name.variable.assigned if isinstance(name, Reference) else True
