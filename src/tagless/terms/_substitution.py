"""Putting terms, or other names, in place of free variables, without capture."""

from collections.abc import Mapping
from functools import cached_property
from typing import TypeAlias

from ..base import NameSupply, Steps, TaglessError, plain_name, qualified, trampoline
from ..signatures import Leaf, Role
from ._binding import all_names, free_keys
from ._scopes import declarations, leaves_of_children, scope_changes
from ._term import Term

_Replacements: TypeAlias = dict[str, Term | str]
"""What to put in for the key of each name. A string only renames."""


def substitute(term: Term, replacements: Mapping[str, Term]) -> Term:
    """Put terms in place of free variables, all at once. A binder that would capture is renamed.

    Where a form needs a name, as ``set!`` does, anything but a variable is a `TaglessError`.

    >>> from tagless import parse, show
    >>> show(substitute(parse("(lambda (y) (+ x y))"), {"x": parse("y")}))
    '(lambda (y1) (+ y y1))'
    """
    return trampoline(_substitute(term, dict(replacements), _Unused(term)))


def renamed(term: Term, new_names: Mapping[str, str]) -> Term:
    """Give free variables other names. The nodes that use them stay what they are."""
    return trampoline(_substitute(term, dict(new_names), _Unused(term)))


class _Unused:
    """Names that are nowhere in a term. Few substitutions need one, so the search is put off."""

    def __init__(self, root: Term) -> None:
        self._root = root

    @cached_property
    def _supply(self) -> NameSupply:
        return NameSupply(all_names(self._root))

    def name_for(self, key: str, incoming: set[str]) -> str:
        namespace_prefix = key.removesuffix(plain_name(key))
        name = self._supply(plain_name(key))
        while namespace_prefix + name in incoming:
            name = self._supply(plain_name(key))
        return name


def _substitute(node: Term, replacements: _Replacements, unused: _Unused) -> Steps[Term]:
    replacements = _only(free_keys(node), replacements)
    if not replacements:
        return node
    op = node.op
    if op.is_variable:
        new = replacements.get(node.args[0])
        if isinstance(new, Term):
            return new
    if op.has_declarations:
        return (yield from _through_declarations(node, replacements, unused, {}, is_taken=False))
    children = []
    if not (op.binders or op.references):  # the commonest case, with no names of its own
        for child in node.children:
            if not free_keys(child).isdisjoint(replacements):
                child = yield _substitute(child, replacements, unused)
            children.append(child)
        return node.with_children(children)
    new_binders = _avoiding_capture(node, replacements) if op.binders else {}
    shell = _with_new_names(node, replacements, new_binders)
    for bound, group in node.scopes():
        inside = _under(bound, replacements, new_binders) if bound else replacements
        for child in group:
            children.append((yield _substitute(child, inside, unused)))
    return shell.with_children(children)


def _through_declarations(
    node: Term, replacements: _Replacements, unused: _Unused, chosen: dict[str, str], is_taken: bool
) -> Steps[Term]:
    """``chosen`` has new names for what ``node`` declares, from the form that binds them.

    If there is such a form, the node ``is_taken``, and need not look at those names again.
    """
    replacements = _only(free_keys(node), replacements)
    if not (replacements or chosen):
        return node
    leaves = leaves_of_children(node.op, node.args)
    new_binders = chosen
    if replacements:
        incoming = _incoming(replacements)
        capturing = [
            key
            for key in _bound_by(node, leaves, is_taken)
            if key in incoming and key not in chosen
        ]
        if capturing:
            new_binders = chosen | {key: unused.name_for(key, incoming) for key in capturing}
    shell = _with_new_names(node, replacements, new_binders)
    hidden: list[Term | str | None] = []  # for each name in scope, its replacement outside
    children: list[Term] = []
    for left, entered, group in scope_changes(node.op, node.args):
        for leaf, name in reversed(left):
            _replace(replacements, qualified(name, leaf.namespace), hidden.pop())
        for leaf, name in entered:
            key = qualified(name, leaf.namespace)
            hidden.append(replacements.get(key))
            _replace(replacements, key, new_binders.get(key))
        for child in group:
            place = leaves[len(children)]
            if child.op.declares and place.has_declarations():
                takes = is_taken or place.binds_declared
                steps = _through_declarations(child, replacements, unused, new_binders, takes)
            else:
                steps = _substitute(child, replacements, unused)
            children.append((yield steps))
    return shell.with_children(children)


def _bound_by(node: Term, leaves: list[Leaf], is_taken: bool) -> list[str]:
    """The keys that a node binds, even in no subterm, as with the last declaration of a block."""
    changes = scope_changes(node.op, node.args, lambda _: [])
    names = [binder for change in changes for binder in change.entered]
    for leaf, child in zip(leaves, node.children, strict=True):
        if leaf.binds_declared and not (leaf.declares and is_taken):
            names += [(found.leaf, found.name) for found in declarations(child)]
    return list(dict.fromkeys(qualified(name, leaf.namespace) for leaf, name in names))


def _replace(replacements: _Replacements, key: str, new: Term | str | None) -> None:
    if new is None:
        replacements.pop(key, None)
    else:
        replacements[key] = new


def _only(keys: frozenset[str], replacements: _Replacements) -> _Replacements:
    """The replacements for these keys. Either may be many, so the fewer are gone through."""
    fewer = keys if len(keys) < len(replacements) else replacements
    kept = {}
    for key in fewer:
        if key in keys and key in replacements:
            kept[key] = replacements[key]
    return kept


def _under(
    bound: list[str], replacements: _Replacements, new_binders: dict[str, str]
) -> _Replacements:
    """The replacements in the scope of ``bound``. Each of these hides one, or has a new name."""
    inside = dict(replacements)
    for key in bound:
        if key in new_binders:
            inside[key] = new_binders[key]
        else:
            inside.pop(key, None)
    return inside


def _with_new_names(node: Term, replacements: _Replacements, new_binders: dict[str, str]) -> Term:
    """The node with its own uses and binders renamed. Its children are the old ones."""

    def use(leaf: Leaf, name: str) -> str:
        return _as_name(replacements.get(qualified(name, leaf.namespace), name), node)

    def binder(leaf: Leaf, name: str) -> str:
        return new_binders.get(qualified(name, leaf.namespace), name)

    op = node.op
    if not (op.references or new_binders):
        return node
    args = list(node.args)
    for i in op.references:
        args[i] = op.shapes[i].mapped(args[i], Role.REFERENCE, use)
    for i in op.binders:
        args[i] = op.shapes[i].mapped(args[i], Role.BINDER, binder)
    return Term(op, tuple(args), node.span)


def _as_name(new: Term | str, node: Term) -> str:
    if isinstance(new, str):
        return new
    if new.op.is_variable:
        name: str = new.args[0]
        return name
    message = f"only a variable can be substituted for the name in `{node.op.keyword}`"
    raise TaglessError(message, node.span)


def _incoming(replacements: _Replacements) -> set[str]:
    """The keys of the free names that are being put in."""
    incoming: set[str] = set()
    for key, new in replacements.items():
        if isinstance(new, Term):
            incoming |= free_keys(new)
        else:
            namespace_prefix = key.removesuffix(plain_name(key))
            incoming.add(namespace_prefix + new)
    return incoming


def _avoiding_capture(node: Term, replacements: _Replacements) -> dict[str, str]:
    """New names for those binders of ``node`` that would capture a name being put in."""
    incoming = _incoming(replacements)
    if not incoming:
        return {}
    bound = [key for keys, _ in node.scopes() for key in keys]
    if incoming.isdisjoint(bound):
        return {}
    used = incoming.union(bound, *map(free_keys, node.children))
    supply = NameSupply(map(plain_name, used))
    return {key: supply(plain_name(key)) for key in dict.fromkeys(bound) if key in incoming}
