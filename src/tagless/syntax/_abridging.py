"""Terms for a reader's eye: cut to a size, and with lowered forms as they were written."""

from collections import deque
from collections.abc import Callable

from ..base import Verbatim
from ..core import NIL, Pair, Symbol, Term, query
from ..lowering import build, call_of, constant
from ..runtime import Ratio, brief, digit_count
from ._api import show
from ._notations import SyntaxChoice


def verbatim(text: str) -> Term:
    """A leaf that prints as ``text``."""
    return build("var", Verbatim(text))


def _as_written(node: Term, children: list[Term]) -> Term:
    if node.op.kind == "prim":
        return call_of(node.args[0], children)
    if node.op.kind in ("quote", "num", "string"):
        (value,) = node.args
        if type(value) is Pair or not isinstance(value, int | Ratio | str | None):
            return verbatim(
                "'" * (value is NIL or type(value) in (Pair, Symbol)) + brief(value, 80)
            )
        is_long = (
            digit_count(value) > 80 if isinstance(value, int | Ratio) else len(value or "") > 80
        )
        return verbatim(brief(value, 80)) if is_long else constant(value)
    return node.with_children(children)


def _pruned(term: Term, nodes: int, expand: Callable[[Term], Term]) -> Term:
    """The ``nodes`` nodes nearest to the root."""
    kept: list[tuple[Term, int]] = []
    waiting = deque([term])
    while waiting:
        node = expand(waiting.popleft())
        children = node.children
        if children and len(kept) + len(waiting) + len(children) >= nodes:
            node, children = verbatim("…"), []
        kept.append((node, len(children)))
        waiting += children
    built: deque[Term] = deque()
    for node, count in reversed(kept):
        built.append(node.with_children([built.popleft() for _ in range(count)][::-1]))
    return built[0]


def abridged(term: Term, nodes: int, expand: Callable[[Term], Term] = lambda node: node) -> Term:
    """``expand`` may replace each node as it is reached."""
    return query(_pruned(term, nodes, expand), _as_written)


def abridged_text(term: Term, nodes: int, syntax: SyntaxChoice = "sexp") -> str:
    return show(abridged(term, nodes), syntax=syntax, width=None)
