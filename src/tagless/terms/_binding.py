"""Free variables, alpha-equivalence and substitution, for the terms of any language."""

from collections.abc import Iterable, Mapping

from ..base import VARIABLES, NameSupply, Steps, TaglessError, plain_name, qualified, trampoline
from ..signatures import Leaf, Role
from ._renaming import Renamer
from ._term import Term, bottom_up, subterms

_CLOSED: frozenset[str] = frozenset()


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
    """The names that ``term`` uses without binding them."""
    collector = _FreeNames(namespace)
    collector(term)
    return frozenset(collector.found)


def free_keys(term: Term) -> frozenset[str]:
    """The free names of all namespaces, remembered in each node for those who ask often."""
    if term._free is None:
        for node in bottom_up(term, skip=lambda node: node._free is not None):
            free = _CLOSED.union(referred_to(node)) if node.op.references else _CLOSED
            groups = node.scopes() if node.op.binders else [([], tuple(node.children))]
            for bound, children in groups:
                inner = _union([child._free or _CLOSED for child in children])
                free = _union([free, inner if inner.isdisjoint(bound) else inner.difference(bound)])
            node._free = free
    return term._free or _CLOSED


def _union(sets: list[frozenset[str]]) -> frozenset[str]:
    largest = max(sets, key=len, default=_CLOSED)  # shared rather than copied, where it can be
    others = [names for names in sets if names is not largest and not names <= largest]
    return largest.union(*others) if others else largest


def referred_to(node: Term) -> list[str]:
    """The keys of the names that this node itself uses."""
    shapes, args = node.op.shapes, node.args
    return [
        qualified(name, leaf.namespace)
        for i in node.op.references
        for leaf, name in shapes[i].leaves(args[i], Role.REFERENCE)
    ]


def all_names(term: Term) -> set[str]:
    """Every name that is bound or used anywhere in ``term``."""
    return {
        name
        for node in subterms(term)
        for role, positions in (
            (Role.BINDER, node.op.binders),
            (Role.REFERENCE, node.op.references),
        )
        for i in positions
        for name in node.op.shapes[i].values(node.args[i], role)
    }


class _Numbering(Renamer):
    """Renames the binders to their serial numbers, which no free name can be."""

    count = 0

    def _binding(self, node: Term, leaf: Leaf, name: str) -> str:
        self.count += 1
        return f"\0{self.count}"


def alpha_equivalent(left: Term, right: Term) -> bool:
    """Whether two terms differ only in the names of their bound variables."""
    return _Numbering()(left) == _Numbering()(right)


class _Distinct(Renamer):
    def __init__(self, supply: NameSupply) -> None:
        super().__init__()
        self.supply = supply

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return self.supply(name)


def distinct_binders(term: Term, reserved: Iterable[str] = ()) -> tuple[Term, NameSupply]:
    """Rename so that no name is bound twice, free or reserved. The supply has further names."""
    supply = NameSupply([*reserved, *free_variables(term)])
    return _Distinct(supply)(term), supply


def substitute(term: Term, replacements: Mapping[str, Term]) -> Term:
    """Put terms in place of free variables, all at once. A binder that would capture is renamed."""
    return trampoline(_substitute(term, dict(replacements)))


def renamed(term: Term, new_names: Mapping[str, str]) -> Term:
    """Give free variables other names. The nodes that use them stay what they are."""
    return trampoline(_substitute(term, dict(new_names)))


def _substitute(node: Term, replacements: "dict[str, Term | str]") -> Steps[Term]:
    """A replacement that is a string only renames."""
    free = free_keys(node)
    if len(replacements) > len(free):
        replacements = {key: replacements[key] for key in free if key in replacements}
    else:
        replacements = {key: new for key, new in replacements.items() if key in free}
    if not replacements:
        return node
    op, args = node.op, list(node.args)
    if op.is_variable and isinstance(whole := replacements.get(args[0]), Term):
        return whole
    if not (op.binders or op.references):
        parts = node.children
        for index, part in enumerate(parts):
            if not free_keys(part).isdisjoint(replacements):
                parts[index] = yield _substitute(part, replacements)
        return node.with_children(parts)
    renaming = _avoiding_capture(node, replacements) if op.binders else {}

    def use(leaf: Leaf, name: str) -> str:
        return _as_name(replacements.get(qualified(name, leaf.namespace), name), node)

    def binder(leaf: Leaf, name: str) -> str:
        return renaming.get(qualified(name, leaf.namespace), name)

    for i in op.references:
        args[i] = op.shapes[i].mapped(args[i], Role.REFERENCE, use)
    for i in op.binders if renaming else ():
        args[i] = op.shapes[i].mapped(args[i], Role.BINDER, binder)
    children = []
    for bound, group in node.scopes():
        inside = replacements
        if bound:
            shadowed = set(bound)
            inside = {key: new for key, new in replacements.items() if key not in shadowed}
            inside |= {key: renaming[key] for key in bound if key in renaming}
        for child in group:
            children.append((yield _substitute(child, inside)))
    return Term(node.op, tuple(args), node.span).with_children(children)


def _as_name(new: Term | str, node: Term) -> str:
    if isinstance(new, str):
        return new
    if new.op.is_variable:
        name: str = new.args[0]
        return name
    message = f"only a variable can be substituted for the name in `{node.op.keyword}`"
    raise TaglessError(message, node.span)


def _avoiding_capture(node: Term, replacements: "dict[str, Term | str]") -> dict[str, str]:
    """New names for those binders of ``node`` that would capture a name being put in."""
    incoming: set[str] = set()
    for key, new in replacements.items():
        if isinstance(new, Term):
            incoming |= free_keys(new)
        else:
            incoming.add(key.removesuffix(plain_name(key)) + new)
    if not incoming:
        return {}
    bound = [key for keys, _ in node.scopes() for key in keys]
    if incoming.isdisjoint(bound):
        return {}
    used = incoming.union(bound, *map(free_keys, node.children))
    supply = NameSupply(map(plain_name, used))
    return {key: supply(plain_name(key)) for key in dict.fromkeys(bound) if key in incoming}
