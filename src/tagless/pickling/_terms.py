"""A term is stored as a list of nodes, children first, so that its depth does not matter.

Among the arguments of a node, the tag ``child`` marks where each child goes.
"""

from typing import TypeAlias

from ..core import Operation, Source, Span, Term
from ..terms import HOLE, REDUCE_TERM, bottom_up
from ._arguments import Item, flatten, rebuild_tuple
from ._format_1 import migrated_node
from ._operations import Reduced

_FORMAT = 2

# Plain tuples, so that a pickle names none of our classes.
Place: TypeAlias = tuple[int, int, int]
"""The number of a source, and the start and the end in it."""
Node: TypeAlias = tuple[Operation, list[Item], Place | None]


@REDUCE_TERM.fill
def _reduce(term: Term) -> Reduced:
    numbers: dict[Source, int] = {}
    nodes: list[Node] = []
    for node in bottom_up(term, skip=lambda _: False):
        place = None
        if node.span:
            number = numbers.setdefault(node.span.source, len(numbers))
            place = (number, node.span.start, node.span.end)
        arguments = tuple(node.args_with(HOLE for _ in node.children))
        nodes.append((node.op, flatten(arguments), place))
    return load_term, (_FORMAT, [(source.text, source.name) for source in numbers], nodes)


def load_term(version: int, texts: list[tuple[str, str]], nodes: list[Node]) -> Term:
    if version not in (1, _FORMAT):
        raise ValueError(f"this term has format {version}: it needs a newer tagless")
    make_node = migrated_node if version == 1 else Term
    sources = [Source(text, name) for text, name in texts]
    built: list[Term] = []
    for op, stored, place in nodes:
        span = None
        if place:
            number, start, end = place
            span = Span(sources[number], start, end)
        shell = make_node(op, rebuild_tuple(stored), span)
        built.append(_filled(shell, built))
    return built[0]


def _filled(shell: Term, built: list[Term]) -> Term:
    """Take the newest terms out of ``built``, and put them into the holes of ``shell``."""
    children = list(shell.children)
    for index in reversed(range(len(children))):
        if children[index] is HOLE:
            children[index] = built.pop()
    return shell.with_children(children)
