"""Putting terms, or other names, in place of free variables, without capture."""

from collections.abc import Mapping
from typing import TypeAlias

from ..base import NameSupply, Steps, TaglessError, plain_name, qualified, trampoline
from ..signatures import Leaf, Role
from ._binding import free_keys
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
    return trampoline(_substitute(term, dict(replacements)))


def renamed(term: Term, new_names: Mapping[str, str]) -> Term:
    """Give free variables other names. The nodes that use them stay what they are."""
    return trampoline(_substitute(term, dict(new_names)))


def _substitute(node: Term, replacements: _Replacements) -> Steps[Term]:
    replacements = _only(free_keys(node), replacements)
    if not replacements:
        return node
    op = node.op
    if op.is_variable:
        new = replacements.get(node.args[0])
        if isinstance(new, Term):
            return new
    children = []
    if not (op.binders or op.references):  # the commonest case, with no names of its own
        for child in node.children:
            if not free_keys(child).isdisjoint(replacements):
                child = yield _substitute(child, replacements)
            children.append(child)
        return node.with_children(children)
    new_binders = _avoiding_capture(node, replacements) if op.binders else {}
    shell = _with_new_names(node, replacements, new_binders)
    for bound, group in node.scopes():
        inside = _under(bound, replacements, new_binders) if bound else replacements
        for child in group:
            children.append((yield _substitute(child, inside)))
    return shell.with_children(children)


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


def _avoiding_capture(node: Term, replacements: _Replacements) -> dict[str, str]:
    """New names for those binders of ``node`` that would capture a name being put in."""
    incoming: set[str] = set()
    for key, new in replacements.items():
        if isinstance(new, Term):
            incoming |= free_keys(new)
        else:
            namespace_prefix = key.removesuffix(plain_name(key))
            incoming.add(namespace_prefix + new)
    if not incoming:
        return {}
    bound = [key for keys, _ in node.scopes() for key in keys]
    if incoming.isdisjoint(bound):
        return {}
    used = incoming.union(bound, *map(free_keys, node.children))
    supply = NameSupply(map(plain_name, used))
    return {key: supply(plain_name(key)) for key in dict.fromkeys(bound) if key in incoming}
