"""Moving each function to the top level, as lambda lifting and defunctionalisation both do.

A function that has moved gets copies of the variables that it used, so a variable that can change
is first put into a box.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..algebras import EQUAL, NEW_CELL, READ_CELL, SAME
from ..base import each, result_of
from ..core import Steps, Term, free_variables, subterms, trampoline
from ..lowering import build
from ..terms import free_keys
from ._building import as_assignments, variable
from ._core import Core, finished


class Moved(NamedTuple):
    """A function at the top level."""

    name: str
    captured: list[str]
    """The local variables that it used where it stood."""


class Hoisting(ABC):
    """A subclass says what a closure is, and how one is defined and called."""

    def __init__(self, core: Core) -> None:
        self._core = core
        self.new = core.names
        self.definitions: dict[str, Term] = {}
        """The functions that have moved."""
        defined_in_file = core.term.args[0] if core.term.name == "module" else ()
        self.globals = free_variables(core.term).union(defined_in_file)
        self.assigned: set[str] = set()
        """The local variables that can change."""
        self.compares = False
        """Whether the program may ask if two functions are the same."""
        for node in subterms(core.term):
            if node.name == "assign" and node.args[0] not in self.globals:
                self.assigned.add(node.args[0])
            elif node.name == "prim" and node.args[0] in (SAME, EQUAL):
                self.compares = True
        self._boxed: set[str] = set()
        self._cells: set[str] = set()
        """The boxed variables that start with no value."""
        self._recursive: dict[str, Moved] = {}
        """The functions of a letrec. Each use of such a name makes a closure."""

    @abstractmethod
    def closure(self, moved: Moved) -> Term:
        """What stands where the function stood."""

    @abstractmethod
    def define(self, moved: Moved, function: Term) -> Steps[None]:
        """Add the code of ``function`` to `definitions`."""

    @abstractmethod
    def call(self, node: Term) -> Steps[Term]:
        """Convert an application."""

    @abstractmethod
    def top_level(self, name: str, value: Term) -> Steps[Term]:
        """Convert one form of the file. An expression has an empty name."""

    @abstractmethod
    def name_for(self, bound_to: str, *, is_recursive: bool = False) -> str:
        """The top-level name of a function. The variable that it was ``bound_to`` may be empty."""

    def first_definitions(self) -> dict[str, Term]:
        """What goes before the program's own forms."""
        return self.definitions

    def program(self) -> Term:
        term = self._core.term
        names, values, body = term.args if term.name == "module" else ((), (), term)
        forms = trampoline(each(map(self.top_level, names, values)))
        result = trampoline(self.top_level("", body))
        first = self.first_definitions()
        if first or names:
            result = build("module", [*first, *names], [*first.values(), *forms], result)
        return finished(result, self._core)

    def convert(self, node: Term, bound_to: str = "") -> Steps[Term]:
        """``node`` with no function in it. It is the value of the variable ``bound_to``, if any."""
        match node:
            case Term("var", (name,)) if name in self._recursive:
                return self.closure(self._recursive[name])
            case Term("var", (name,)) if name in self._cells:
                return build("prim", READ_CELL, [node, build("quote", str(name))], span=node.span)
            case Term("var", (name,)) if name in self._boxed:
                return build("unbox", node)
            case Term("assign", (name, value)):
                assigned = yield self.convert(value, name)
                if name in self._boxed:
                    return build("set_box", variable(name), assigned)
                return node.with_children([assigned])
            case Term("fun"):
                moved = Moved(self.name_for(bound_to), self._captured([node]))
                yield self.define(moved, node)
                return self.closure(moved)
            case Term("app"):
                return (yield from result_of(self.call(node)))
            case Term("let", (name, value, body)):
                bound = yield self.convert(value, name)
                return build("let", name, bound, (yield self.scope([name], body)))
            case Term("letcc" | "shift", (name, body)):
                return build(node.name, name, (yield self.scope([name], body)))
            case Term("letrec", (names, values, body)):
                return (yield from result_of(self._letrec(names, values, body)))
            case Term("declare", (names, body)):
                return (yield from result_of(self._with_cells(names, body)))
        children = yield from each(map(self.convert, node.children))
        return node.with_children(children)

    def scope(self, names: Sequence[str], body: Term) -> Steps[Term]:
        """Convert ``body``, which is just inside the binders of ``names``."""
        changing = [name for name in names if name in self.assigned]
        self._boxed.update(changing)
        result: Term = yield self.convert(body)
        for name in reversed(changing):
            result = build("let", name, build("box", variable(name)), result)
        return result

    def _captured(self, functions: Sequence[Term], own_names: Sequence[str] = ()) -> list[str]:
        used = {name for function in functions for name in free_keys(function)}
        captured: set[str] = set()
        for name in used.difference(own_names):
            if name in self._recursive:  # its closure is made here, out of what it needs
                captured.update(self._recursive[name].captured)
            elif name not in self.globals:
                captured.add(name)
        return sorted(captured)

    def _with_cells(self, names: Sequence[str], body: Term) -> Steps[Term]:
        self._cells.update(names)
        self._boxed.update(names)
        result: Term = yield self.convert(body)
        for name in reversed(names):
            if name:
                result = build("let", name, build("prim", NEW_CELL, []), result)
        return result

    def _letrec(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Steps[Term]:
        # Making a closure anew at each use is shorter (Johnsson), but eq? would see it.
        are_functions = all(names) and all(value.name == "fun" for value in values)
        if self.compares or not are_functions or not self.assigned.isdisjoint(names):
            assign, seq = partial(build, "assign"), partial(build, "seq")
            assignments = as_assignments(names, values, body, assign, seq)
            return (yield from result_of(self._with_cells(names, assignments)))
        captured = self._captured(values, names)
        for name in names:
            self._recursive[name] = Moved(self.name_for(name, is_recursive=True), captured)
        for name, value in zip(names, values, strict=True):
            yield self.define(self._recursive[name], value)
        return (yield from result_of(self.convert(body)))
