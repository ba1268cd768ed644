"""One walk over a program as it was written, which finds the binder of each name.

Each run pays for it, so it only takes notes. It builds no term, and it words nothing.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ..base import qualified
from ..core import Span, Term
from ..signatures import Names
from ..terms import referred_to, scope_changes


class Binding:
    """A name with its namespace, the node that binds it, and the binding that came before."""

    __slots__ = ("binder", "key", "older")

    def __init__(self, key: str, binder: Term, older: "Binding | None") -> None:
        self.key = key
        self.binder = binder
        self.older = older


class FreeUse(NamedTuple):
    """A use of a name that the program does not bind there."""

    key: str
    node: Term
    innermost: Binding | None

    def in_scope(self) -> Iterator[str]:
        """The keys that are bound here, the innermost first."""
        binding = self.innermost
        while binding:
            yield binding.key
            binding = binding.older


class _ScopeChange(NamedTuple):
    binder: Term
    left: Names
    entered: Names


class Survey:
    def __init__(self, program: Term) -> None:
        self.program = program
        self.nodes: list[Term] = []
        """Each comes before its children."""
        self.free_uses: list[FreeUse] = []
        self.bindings: dict[int, Binding] = {}
        """For each bound variable, by the ``id`` of its node."""
        self._by_key: defaultdict[str, list[Binding]] = defaultdict(list)
        self._innermost: Binding | None = None
        self._assigned: set[tuple[int, str]] = set()
        self._walk()

    def _walk(self) -> None:
        pending: list[Term | _ScopeChange] = [self.program]
        while pending:
            node = pending.pop()
            if isinstance(node, _ScopeChange):
                self._change_scope(node)
                continue
            self.nodes.append(node)
            op = node.op
            if op.references:
                self._note_uses(node)
            if op.only_subterms and not op.binds:
                pending += reversed(node.args)
            elif op.binds:
                for left, entered, children in reversed(list(scope_changes(op, node.args))):
                    pending += reversed(children)
                    if left or entered:
                        pending.append(_ScopeChange(node, left, entered))
            elif op.subterms:
                pending += reversed(node.children)

    def _change_scope(self, change: _ScopeChange) -> None:
        for _ in change.left:
            assert self._innermost is not None
            self._by_key[self._innermost.key].pop()
            self._innermost = self._innermost.older
        for leaf, name in change.entered:
            key = qualified(name, leaf.namespace)
            self._innermost = Binding(key, change.binder, self._innermost)
            self._by_key[key].append(self._innermost)

    def _note_uses(self, node: Term) -> None:
        is_variable = node.op.is_variable
        for key in node.args if is_variable else referred_to(node):
            bindings = self._by_key.get(key)
            if not bindings:
                self.free_uses.append(FreeUse(key, node, self._innermost))
            elif is_variable:
                self.bindings[id(node)] = bindings[-1]
            else:  # any other form that names a variable may assign to it
                self._assigned.add((id(bindings[-1].binder), key))

    def is_assigned(self, binding: Binding) -> bool:
        return (id(binding.binder), binding.key) in self._assigned

    def is_bound_anywhere(self, key: str) -> bool:
        return key in self._by_key

    def nodes_at(self, place: Span | None) -> list[Term]:
        """The outermost is first."""
        return [node for node in self.nodes if node.span == place] if place else []

    @cached_property
    def _parents(self) -> dict[int, Term]:
        return {id(child): node for node in self.nodes for child in node.children}

    def ancestors(self, node: Term) -> Iterator[tuple[Term, Term]]:
        """From the inside out, each with its child that leads to ``node``."""
        while parent := self._parents.get(id(node)):
            yield parent, node
            node = parent
