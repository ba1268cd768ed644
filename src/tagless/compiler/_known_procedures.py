"""A call of a procedure whose definition is in sight needs no check of its count.

Such a procedure gets a second name, for the curried function inside it. Calls use that name, so
they can become plain Python calls and loops.
"""

from typing import Any

from ..algebras import CALLEE, COUNTED
from ..base import Reference, Variable, stem_of
from ..core import Primitive, Term, fresh, rewrite, subterms
from ..lowering import build, resolve
from ._forms import kind_of


def _operands(term: Term, primitive: Primitive) -> tuple[int, Term] | None:
    """The count and the function, if ``term`` calls ``primitive`` on them."""
    if kind_of(term) != "prim" or term.args[0] is not primitive or len(term.args[1]) != 2:
        return None
    count, function = term.args[1]
    is_plain = kind_of(count) == "quote" and type(count.args[0]) is int
    return (count.args[0], function) if is_plain else None


def _definitions(node: Term) -> list[tuple[Any, Term]]:
    if kind_of(node) == "let":
        return [(node.args[0], node.args[1])]
    return list(zip(*node.args[:2], strict=True)) if kind_of(node) == "letrec" else []


def with_known_procedures(core: Term) -> Term:
    if not any(_operands(node, COUNTED) for node in subterms(core)):
        return core
    core = resolve(core, positions=False)
    known: dict[int, tuple[int, str]] = {}  # by the id of its binder: its count and second name
    for node in subterms(core):
        for name, value in _definitions(node):
            counted = _operands(value, COUNTED)
            if counted and isinstance(name, Variable) and name and not name.assigned:
                known[id(name)] = counted[0], fresh(stem_of(name))

    def split(name: str, value: Term) -> list[tuple[str, Term]]:
        if id(name) not in known:
            return [(name, value)]
        (count, curried), second = value.children, known[id(name)][1]
        return [(second, curried), (name, value.with_children([count, build("var", second)]))]

    def simplify(node: Term) -> Term | None:
        if (call := _operands(node, CALLEE)) and kind_of(call[1]) == "var":
            given, (name,) = call[0], call[1].args
            found = known.get(id(name.variable)) if isinstance(name, Reference) else None
            if found is None or found[0] != given:
                return None
            return build("var", found[1], span=call[1].span)
        bindings = [binding for definition in _definitions(node) for binding in split(*definition)]
        if len(bindings) == len(_definitions(node)):
            return None
        body: Term = node.args[2]
        if kind_of(node) == "letrec":
            return build("letrec", *map(list, zip(*bindings, strict=True)), body, span=node.span)
        for name, value in reversed(bindings):
            body = build("let", name, value, body, span=node.span)
        return body

    return rewrite(core, simplify)
