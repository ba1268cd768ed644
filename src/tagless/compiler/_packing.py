"""A curried function of very many parameters hands them down in packs.

It is too deep for CPython, so it is outlined again and again, and each part is given the variables
that it uses. One by one, they would make the code quadratic in the number of parameters.
"""

from ..core import Term, query
from ._facts import Facts
from ._forms import form, kind_of

_PACK_SIZE = 16
_LONGEST_UNPACKED = 4 * _PACK_SIZE
"""The most functions directly inside each other that are left as they are."""


def _nested_functions(term: Term) -> list[Term]:
    functions = []
    while kind_of(term) == "procedure":
        functions.append(term)
        _, _, term = term.args
    return functions


def _packed(term: Term, facts: Facts) -> Term:
    """Each pack holds the one before it. The innermost body takes them all apart."""
    functions = _nested_functions(term)
    if len(functions) <= _LONGEST_UNPACKED:
        return term
    packs: dict[int, tuple[str, list[str]]] = {}  # by the function that makes each
    waiting: list[str] = []
    for index, function in enumerate(functions[:-1]):
        _, parameters, _ = function.args
        waiting += [name for name in parameters if name not in facts.assigned]  # a pack copies
        if len(waiting) >= _PACK_SIZE:
            pack = facts.new("pack")
            packs[index] = pack, waiting
            waiting = [pack]
    (body,) = functions[-1].children
    for pack, names in packs.values():
        for place, name in enumerate(names):
            body = form("let", name, form("unpacked", place, form("var", pack)), body)
    for index, function in reversed(list(enumerate(functions))):
        if index in packs:
            pack, names = packs[index]
            body = form("let", pack, form("pack", [form("var", name) for name in names]), body)
        body = function.with_children([body])
    return body


def with_packed_parameters(term: Term, facts: Facts) -> Term:
    def visit(node: Term, children: list[Term]) -> Term:
        if kind_of(node) != "procedure":  # so each function among them is the outermost of its row
            children = [_packed(child, facts) for child in children]
        return node.with_children(children)

    return _packed(query(term, visit), facts)
