"""A call of a named function of `Objects` whose definition is in sight need not look for its code.

The code gets a second name, and is then a known procedure like any other.
"""

from typing import NamedTuple

from ..base import Reference, Variable, stem_of
from ..core import Term, fresh, rewrite, subterms
from ..lowering import build, resolve
from ..terms import all_nodes
from ._forms import kind_of
from ._known_procedures import definitions, with_second_names
from ._sorts import is_ours


class _Known(NamedTuple):
    argument_count: int
    second_name: str


def _operands(term: Term, name: str) -> list[Term]:
    """Those of a call of our primitive ``name``. Any other term has none."""
    if kind_of(term) == "prim" and term.args[0].name == name and is_ours(term.args[0]):
        return term.children
    return []


def _count_in(term: Term) -> int | None:
    return term.args[0] if kind_of(term) == "quote" and type(term.args[0]) is int else None


class _KnownFunctions:
    def __init__(self, resolved: Term) -> None:
        self._known: dict[int, _Known] = {}
        """By the ``id`` of the binder. A copy of such a variable is here too."""
        self._second_names: dict[int, str] = {}
        for node in subterms(resolved):
            for name, value in definitions(node):
                if name and isinstance(name, Variable) and not name.assigned:
                    self._note(name, value)

    def _note(self, name: Variable, value: Term) -> None:
        match _operands(value, "#%named-function"):
            case [_, count, _] if (argument_count := _count_in(count)) is not None:
                self._second_names[id(name)] = fresh(stem_of(name))
                self._known[id(name)] = _Known(argument_count, self._second_names[id(name)])
            case _ if known := self._held_in(value):
                self._known[id(name)] = known

    def _held_in(self, term: Term) -> _Known | None:
        if kind_of(term) == "var" and isinstance(term.args[0], Reference):
            return self._known.get(id(term.args[0].variable))
        return None

    def simplify(self, node: Term) -> Term | None:
        match _operands(node, "#%code"):
            case [callee, count] if known := self._held_in(callee):
                is_right = _count_in(count) == known.argument_count
                return build("var", known.second_name, span=callee.span) if is_right else None
        match _operands(node, "#%receiver"):
            case [callee] if self._held_in(callee):
                return build("quote", None)
        return with_second_names(node, self._second_names)


def with_known_named_functions(core: Term) -> Term:
    calls = [node for node in all_nodes(core) if node.op.kind == "prim"]
    if not any(_operands(call, "#%named-function") for call in calls):
        return core
    resolved = resolve(core, positions=False)
    return rewrite(resolved, _KnownFunctions(resolved).simplify)
