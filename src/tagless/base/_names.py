"""Names: fresh ones, namespaces, and names that carry what analysis found out about them."""

from collections.abc import Iterable
from itertools import count

VARIABLES = "variable"
_serial = count()


def fresh(hint: str = "x") -> str:
    """A name that was never given out before, for a variable that sugar binds."""
    return f"{hint}%{next(_serial)}"


def qualified(name: str, namespace: str) -> str:
    """One key for a name and its namespace."""
    return name if namespace == VARIABLES else f"{namespace}\0{name}"


def plain_name(key: str) -> str:
    return key.rpartition("\0")[2]


class NameSupply:
    """Gives out readable names that differ from each other and from those it is told of."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._next_suffix: dict[str, int] = {}

    def __call__(self, hint: str) -> str:
        name = stem = stem_of(hint)
        while name in self._taken:
            suffix = self._next_suffix[stem] = self._next_suffix.get(stem, 0) + 1
            name = _numbered(stem, suffix)
        self._taken.add(name)
        return name


class ScopedNames:
    """Names for nested binders: none hides another or a free name, and siblings share them."""

    def __init__(self, free: Iterable[str]) -> None:
        self._taken = set(free)
        self._next_suffix: dict[str, int] = {}
        self._open: list[tuple[str, str, int]] = []

    def enter(self, hint: str) -> str:
        stem = stem_of(hint) or "_"
        first = suffix = self._next_suffix.get(stem, 0)
        while (name := _numbered(stem, suffix)) in self._taken:
            suffix += 1
        self._taken.add(name)
        self._next_suffix[stem] = suffix + 1
        self._open.append((name, stem, first))
        return name

    def leave(self) -> None:
        name, stem, suffix = self._open.pop()
        self._next_suffix[stem] = suffix
        self._taken.remove(name)


def stem_of(hint: str) -> str:
    stem, mark, serial = hint.rpartition("%")
    return stem if mark and stem and serial.isdigit() else str(hint)


def _numbered(stem: str, suffix: int) -> str:
    return f"{stem}{'' if stem[-1:].isalpha() else '_'}{suffix}" if suffix else stem


class Verbatim(str):
    """A name that the printers write as it is, such as the hole in a picture of a frame."""

    __slots__ = ()


class Variable(str):
    """A binder's name after `resolve`. Tell two of the same spelling apart by ``id``."""

    assigned = False
    level = 0
    is_defined = True


class Reference(str):
    """A use of a bound name after `resolve`."""

    variable: Variable
    distance: int | None
    """How many bindings lie between the use and its binder, if that can be known."""
    may_be_unset: bool


def may_be_assigned(name: str) -> bool:
    return name.variable.assigned if isinstance(name, Reference) else True
