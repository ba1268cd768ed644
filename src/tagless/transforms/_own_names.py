"""Giving local variables their names back, once a pass has no more code to move."""

from ..base import ScopedNames
from ..core import Term, free_variables
from ..lowering import in_language
from ..signatures import Leaf
from ..terms import Renamer
from ._core import Core


class _OwnNames(Renamer):
    def __init__(self, own_names: dict[str, str], global_names: frozenset[str]) -> None:
        super().__init__()
        self._own_names = own_names
        self._globals = global_names
        self._names = ScopedNames(global_names)
        self._open: list[bool] = []
        """For each local binder in scope, whether it took a name."""

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        if name in self._globals:
            return name
        outer = self._in_scope.get(name)
        self._open.append(not outer)
        # A variable that is put into a box is bound a second time, and is meant to hide itself.
        return outer[-1] if outer else self._names.enter(self._own_names.get(name, name))

    def leave(self, binders: list[str], node: Term) -> None:
        for name in binders:
            if name and name not in self._globals and self._open.pop():
                self._names.leave()


def with_own_names(result: Term, core: Core) -> Term:
    """A variable keeps a number after its name only where it would hide another."""
    defined = result.args[0] if result.name == "module" else ()
    rename = _OwnNames(core.own_names, free_variables(result).union(defined))
    return in_language(rename(result), core.language)
