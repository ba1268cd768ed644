"""A lowered term for people to read, without the variables that only its sugar needed."""

from ..base import NameSupply, stem_of
from ..core import Term, free_variables, rewrite
from ..lowering import pure_core
from ..signatures import Leaf
from ..terms import Renamer, all_names

_WITH_RULES_OF_THEIR_OWN = frozenset({"either", "fold"})
"""Their sugar calls primitives that nobody writes."""


class _WithoutCopies(Renamer):
    """A ``let`` of several names goes through temporaries. Each name becomes its temporary."""

    def __init__(self, made_up: set[str]) -> None:
        super().__init__()
        self._made_up = made_up

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        match node:
            case Term("let", (_, Term("var", (str(source),)), _)) if source in self._made_up:
                return self.reference(source, self._in_scope[source][-1], leaf, node)
        return name

    def drop_copy(self, node: Term) -> Term | None:
        match node:
            case Term("let", (name, Term("var", (source,)), Term() as body)):
                return body if name == source and name in self._made_up else None
        return None


class _Naming(Renamer):
    def __init__(self, made_up: set[str], taken: set[str]) -> None:
        super().__init__()
        self._made_up = made_up
        self._supply = NameSupply(taken)

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return self._supply(name) if name in self._made_up else name


def readable_core(written: Term, who: str) -> Term:
    """What `pure_core` gives, with no name that `fresh` made."""
    core = pure_core(written, who, also=_WITH_RULES_OF_THEIR_OWN)
    added = all_names(core) - all_names(written) - free_variables(core)
    made_up = {name for name in added if stem_of(name) != name}
    if not made_up:
        return core
    without_copies = _WithoutCopies(made_up)
    core = rewrite(without_copies(core), without_copies.drop_copy)
    return _Naming(made_up, all_names(core))(core)
