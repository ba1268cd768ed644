"""Free variables, alpha-equivalence and fresh binders, for the terms of any language.

A *key* is a name together with its namespace, as `qualified` makes it. A variable is its own key.
"""

from collections import Counter
from collections.abc import Iterable

from ..base import VARIABLES, NameSupply, qualified
from ..signatures import Leaf, Role
from ._renaming import Renamer
from ._scopes import scope_changes
from ._term import Term, bottom_up
from ._walking import all_nodes

_NO_KEYS: frozenset[str] = frozenset()


class _FreeNames(Renamer):
    def __init__(self, namespace: str) -> None:
        super().__init__()
        self.namespace = namespace
        self.found: set[str] = set()

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        if binder is None and leaf.namespace == self.namespace:
            self.found.add(str(name))
        return name


def free_variables(term: Term, namespace: str = VARIABLES) -> frozenset[str]:
    """The names that ``term`` uses without binding them.

    Names that `Binds` and `Refers` put in another ``namespace`` are asked for separately.

    >>> from tagless import parse
    >>> free_variables(parse("(lambda (x) (+ x y))"))
    frozenset({'y'})
    """
    collector = _FreeNames(namespace)
    collector(term)
    return frozenset(collector.found)


def free_keys(term: Term) -> frozenset[str]:
    """The free names of all namespaces, remembered in each node for those who ask often."""
    if term._free is None:
        for node in bottom_up(term, skip=lambda node: node._free is not None):
            free = frozenset(referred_to(node)) if node.op.references else _NO_KEYS
            if node.op.has_declarations:
                node._free = _union([free, _free_in_children(node)])
                continue
            groups = node.scopes() if node.op.binders else [([], tuple(node.children))]
            for bound, children in groups:
                inside = _union([child._free or _NO_KEYS for child in children])
                if not inside.isdisjoint(bound):
                    inside = inside.difference(bound)
                free = _union([free, inside])
            node._free = free
    return term._free or _NO_KEYS


def _free_in_children(node: Term) -> frozenset[str]:
    """For a node with declarations, whose scopes are too many and too large to list each."""
    bound: Counter[str] = Counter()
    free: list[frozenset[str]] = []
    for left, entered, children in scope_changes(node.op, node.args):
        bound.subtract(qualified(name, leaf.namespace) for leaf, name in left)
        bound.update(qualified(name, leaf.namespace) for leaf, name in entered)
        for child in children:
            inside = child._free or _NO_KEYS
            fewer = inside if len(inside) < len(bound) else bound
            hidden = [key for key in fewer if bound[key] and key in inside]
            free.append(inside.difference(hidden) if hidden else inside)
    return _union(free)


def _union(sets: list[frozenset[str]]) -> frozenset[str]:
    """Most nodes have the free names of one child, and then share its set rather than copy it."""
    largest = max(sets, key=len, default=_NO_KEYS)
    others = [names for names in sets if names is not largest and not names <= largest]
    return largest.union(*others) if others else largest


def referred_to(node: Term) -> list[str]:
    """The keys of the names that this node itself uses."""
    shapes, args = node.op.shapes, node.args
    if node.op.is_variable and node.op._is_flat:
        return [args[0]]
    return [
        qualified(name, leaf.namespace)
        for i in node.op.references
        for leaf, name in shapes[i].leaves(args[i], Role.REFERENCE)
    ]


def all_names(term: Term) -> set[str]:
    """Every name that is bound or used anywhere in ``term``."""
    names: set[str] = set()
    for node in all_nodes(term):
        op = node.op
        if op.is_variable and op._is_flat:
            names.add(node.args[0])
        elif not op.only_subterms:
            for i in op.binders:
                names.update(op.shapes[i].values(node.args[i], Role.BINDER))
            for i in op.references:
                names.update(op.shapes[i].values(node.args[i], Role.REFERENCE))
    return names


class _Numbering(Renamer):
    """Renames the binders to their serial numbers, which no free name can be."""

    def __init__(self) -> None:
        super().__init__()
        self.count = 0

    def _binding(self, node: Term, leaf: Leaf, name: str) -> str:
        """The empty name gets a number too, since it is the same as a name that is not used."""
        self.count += 1
        return f"\0{self.count}"


def alpha_equivalent(left: Term, right: Term) -> bool:
    """Whether two terms differ only in the names of their bound variables.

    A name that a term declares for others to bind must be the same in both.

    >>> from tagless import parse
    >>> alpha_equivalent(parse("(lambda (x) x)"), parse("(lambda (y) y)"))
    True
    """
    return _numbered(left) == _numbered(right)


def _numbered(term: Term) -> Term:
    number = _Numbering()
    return number(term)


class _Distinct(Renamer):
    def __init__(self, supply: NameSupply) -> None:
        super().__init__()
        self.supply = supply

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return self.supply(name)


def distinct_binders(term: Term, reserved: Iterable[str] = ()) -> tuple[Term, NameSupply]:
    """Rename so that no name is bound twice, free or reserved. The supply has further names."""
    free = _FreeNames(VARIABLES)
    free(term)
    supply = NameSupply([*reserved, *free.found, *free.unclaimed])
    rename = _Distinct(supply)
    return rename(term), supply
