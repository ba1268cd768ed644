"""Each form must be of the sort that its place takes: no statement where an expression belongs."""

from collections import defaultdict

from ...core import ParseError, Term
from ...signatures import Abstraction, Role, sort_at, sort_of, sorts_of
from ...terms import leaves_of_children
from ._tree import shortened

_USUAL_SORTS = {"E": "an expression", "S": "a statement", "P": "a pattern"}


def check_sorts(term: Term, language: type) -> None:
    """Raise for the first part of ``term`` that is out of place. The whole may be of any sort."""
    if len(sorts_of(language)) < 2:
        return
    stand_ins: defaultdict[str, set[str]] = defaultdict(set)
    pending = [(term, sort_of(term.op, language))]
    while pending:
        node, wanted = pending.pop()
        found = sort_of(node.op, language)
        if found != wanted and not (node.op.is_variable and node.args[0] in stand_ins[wanted]):
            text = f": {shortened(node.span.text.splitlines()[0])}" if node.span else ""
            message = f"expected {_described(wanted)}, found {_described(found)}{text}"
            raise ParseError(message, node.span)
        if node.op.has_abstractions:
            _note_stand_ins(node, language, stand_ins)
        sorts = [
            sort_at(node.op, leaf, language) for leaf in leaves_of_children(node.op, node.args)
        ]
        pending += reversed(list(zip(node.children, sorts, strict=True)))


def _note_stand_ins(node: Term, language: type, stand_ins: defaultdict[str, set[str]]) -> None:
    """The parameter of a ``Callable[[S], S]`` is a variable that stands for a statement."""
    for shape, arg in zip(node.op.shapes, node.args, strict=True):
        for inner in shape.shapes():
            if isinstance(inner, Abstraction):
                for leaf, name in shape.leaves(arg, Role.BINDER):
                    if leaf in inner.stands_for:
                        stand_ins[sort_at(node.op, inner.stands_for[leaf], language)].add(name)


def _described(sort: str) -> str:
    usual = _USUAL_SORTS.get(sort.removesuffix("_co"))
    return f"{usual} (sort {sort})" if usual else f"a form of sort {sort}"
