"""Unification in place, with levels (Rémy), so that generalising need not search the scope.

A variable's level is the number of ``let`` values around the outermost place that knows of it.
After a value is inferred, the variables that are still above the current level are its own.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from ..core import Runtime, Span, Type
from ._types import Letters, mapped, parts_of, same_constructor

_LARGEST = 1_000_000  # nested lets can square a type's size again and again
_READ_ONLY = ("list", "*", "tuple1", "either")


class Scheme(NamedTuple):
    """``∀variables. type``"""

    variables: frozenset[str]
    type: Type
    arity: int | None = None
    """For a constructor, the number of its fields. Its type is that of a function on them all."""


def monomorphic(type_: Type) -> Scheme:
    return Scheme(frozenset(), type_)


class Mismatch(Enum):
    """Why two types cannot be made equal."""

    CONSTRUCTORS_DIFFER = auto()
    CONTAINS_ITSELF = auto()


class Unifier:
    """The unknown types of one program, and what has been found out about them."""

    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.level = 0
        self._levels: dict[str, int] = {}
        self._solved: dict[str, Type] = {}
        self._origins: dict[str, Span | None] = {}
        """For each solved variable, the place that settled it."""
        self._rigid: set[str] = set()
        self._times_declared: dict[str, int] = {}
        self.inputs: dict[str, set[int]] = {name: set() for name in _READ_ONLY} | {"->": {0}}
        """For a type's name, the arguments through which a value can be put in. By default, all."""

    def fresh(self, level: int | None = None) -> Type:
        variable = Type(f"'t{len(self._levels) + 1}")
        self._levels[variable.name] = self.level if level is None else level
        return variable

    def rigid(self) -> Type:
        """A variable that somebody wrote, which is equal to no other type."""
        variable = self.fresh()
        self._rigid.add(variable.name)
        return variable

    def renew(self, variable: Type) -> None:
        """Treat a variable as if it had been made here."""
        self._levels[variable.name] = self.level

    def _is_unknown(self, type_: Type) -> bool:
        return type_.is_variable and type_.name not in self._rigid

    def follow(self, type_: Type) -> Type:
        """What a solved variable stands for. Any other type stands for itself."""
        passed = []
        while type_.name in self._solved:
            passed.append(type_.name)
            type_ = self._solved[type_.name]
        for name in passed[:-1]:  # so that the next search takes one step
            self._solved[name] = type_
            self._origins[name] = self._origins[passed[-1]]
        return type_

    def settle(self, variable: Type, type_: Type, origin: Span | None) -> None:
        self._solved[variable.name] = type_
        self._origins[variable.name] = origin

    def origin(self, type_: Type) -> Span | None:
        """If it is a variable, and more is known of it by now, the place that this came from."""
        return None if self.follow(type_).is_variable else self._origins.get(type_.name)

    def check_size(self, size: int, span: Span | None) -> None:
        largest = self.runtime.limits.max_size or _LARGEST
        if size > largest:
            detail = f"a type has more than {largest} parts"
            raise self.runtime.limits.exceeded("max_size", span, detail)

    def variables(self, type_: Type, span: Span | None) -> Iterator[str]:
        """The unsolved variables of a type. Looking for them counts against the limits."""
        size = 0
        for part in parts_of(type_, self.follow):
            size += 1
            if part.is_variable:
                yield part.name
        self.runtime.step(span, size)
        self.check_size(size, span)

    def unify(self, left: Type, right: Type, span: Span | None) -> Mismatch | None:
        """Make two types equal, or say why they cannot be."""
        pending = [(left, right)]
        seen: set[tuple[int, int]] = set()
        while pending:
            first, second = pending.pop()
            left, right = self.follow(first), self.follow(second)
            if self._is_unknown(right):
                left, right, second = right, left, first
            if left is right or (id(left), id(right)) in seen:
                continue
            if self._is_unknown(left):
                for name in self.variables(right, span):
                    if name == left.name:
                        return Mismatch.CONTAINS_ITSELF
                    self._levels[name] = min(self._levels[name], self._levels[left.name])
                self.settle(left, right, self._origins.get(second.name, span))
            elif same_constructor(left, right):
                seen.add((id(left), id(right)))
                pending += zip(reversed(left.arguments), reversed(right.arguments), strict=True)
            else:
                return Mismatch.CONSTRUCTORS_DIFFER
        return None

    def pin(self, type_: Type, span: Span | None, level: int | None = None) -> None:
        """Keep the variables of a type from being generalised here, or at ``level``."""
        for name in self.variables(type_, span):
            self._levels[name] = min(self._levels[name], self.level if level is None else level)

    def writable_parts(self, type_: Type) -> Iterator[Type]:
        """The outermost parts through which a value could be put in."""
        pending = [type_]
        seen: set[int] = set()
        while pending:
            part = self.follow(pending.pop())
            if id(part) not in seen:
                seen.add(id(part))
                inputs = self.inputs.get(part.name)
                for index, argument in enumerate(part.arguments):
                    if inputs is None or index in inputs:
                        yield argument
                    else:
                        pending.append(argument)

    def pin_writable(self, type_: Type, span: Span | None) -> None:
        """OCaml's value restriction: pin those through which a value could be put in."""
        for part in self.writable_parts(type_):
            self.pin(part, span)

    def generalise(self, type_: Type, span: Span | None) -> Scheme:
        own = [name for name in self.variables(type_, span) if self._levels[name] > self.level]
        return Scheme(frozenset(own), type_)

    def instantiate(self, scheme: Scheme, span: Span | None) -> Type:
        if not scheme.variables:
            return scheme.type
        self.runtime.step(span, len(scheme.variables))
        copies = {name: self.fresh() for name in sorted(scheme.variables)}
        return mapped(scheme.type, lambda leaf: copies.get(leaf.name, leaf), self.follow)

    def readable(self, type_: Type, letters: Letters, weak: dict[str, Type] | None = None) -> Type:
        """The solved type, with letters. Given ``weak``, it names weak variables as OCaml does."""

        def renamed(leaf: Type) -> Type:
            if not leaf.is_variable:
                return Type(self._shown(leaf.name))
            if weak is not None and self._levels[leaf.name] == 0:
                return weak.setdefault(leaf.name, Type(f"'_weak{len(weak) + 1}"))
            return letters[leaf.name]

        def rebuilt(name: str, *arguments: Type) -> Type:
            return Type(self._shown(name), *arguments)

        return mapped(type_, renamed, self.follow, rebuilt)

    def new_type_name(self, name: str, is_built_in: bool) -> str:
        """A name that tells a declared type from all others that are written alike."""
        number = self._times_declared.get(name, int(is_built_in)) + 1
        self._times_declared[name] = number
        return name if number == 1 else f"{name}/{number}"

    def declared_as(self, shown: str) -> str:
        """The unique name of the type that is shown like this."""
        name, _, number = shown.partition("/")
        number = number or str(self._times_declared.get(name, 1))
        return name if number == "1" else f"{name}/{number}"

    def _shown(self, unique: str) -> str:
        """The latest type of a name has that name. As in OCaml, the first of them is ``t/1``."""
        name, _, number = unique.partition("/")
        if name not in self._times_declared:
            return unique
        number = number or "1"
        return name if number == str(self._times_declared[name]) else f"{name}/{number}"
