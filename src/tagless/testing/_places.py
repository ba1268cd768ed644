"""The nodes of a term by number, so that one can be told from an equal one and replaced."""

from collections.abc import Callable, Collection, Iterator
from itertools import count

from ..base import Steps, plain_name, trampoline
from ..core import Term, subterms
from ..signatures import sort_at, sorts_of
from ..terms import leaves_of_children


class Places:
    """The numbers are those of `subterms`: the root is 0, and a node comes before its children."""

    def __init__(self, term: Term, language: type, sort: str | None = None) -> None:
        self._main = sorts_of(language)[0]
        self.nodes = list(subterms(term))
        self.sorts: list[str] = []
        self.scopes: list[tuple[str, ...]] = []
        """The keys of the names that each node may use. The empty name is none of them."""
        pending: list[tuple[str, tuple[str, ...]]] = [(sort or self._main, ())]
        for node in self.nodes:
            own_sort, scope = pending.pop()
            self.sorts.append(own_sort)
            self.scopes.append(scope)
            if node.op.subterms:
                leaves = leaves_of_children(node.op, node.args)
                sorts = [sort_at(node.op, leaf, language) for leaf in leaves]
                inner = [
                    (*scope, *filter(plain_name, names))
                    for names, group in node.scopes()
                    for _ in group
                ]
                pending += reversed(list(zip(sorts, inner, strict=True)))

    def expressions(self) -> list[int]:
        return [place for place, sort in enumerate(self.sorts) if sort == self._main]


def with_parts(term: Term, places: Collection[int], change: Callable[[Term], Term]) -> Term:
    """The term with a change to the nodes at these places."""
    return trampoline(_changed(term, frozenset(places), change, count()))


def _changed(
    node: Term, places: frozenset[int], change: Callable[[Term], Term], numbers: Iterator[int]
) -> Steps[Term]:
    place = next(numbers)
    children = []
    for child in node.children:
        children.append((yield _changed(child, places, change, numbers)))
    rebuilt = node.with_children(children)
    return change(rebuilt) if place in places else rebuilt
