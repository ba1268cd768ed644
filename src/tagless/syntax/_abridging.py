"""Terms for a reader's eye: cut to a size, and with lowered forms as they were written."""

from collections import deque
from collections.abc import Callable

from ..base import Verbatim
from ..core import NIL, Pair, Symbol, Term, Value, query
from ..lowering import build, call_of, constant
from ..runtime import Ratio, brief, digit_count
from ._api import show
from ._syntaxes import SyntaxChoice

_LONGEST_LITERAL = 80


def verbatim(text: str) -> Term:
    """A leaf that prints as ``text``."""
    return build("var", Verbatim(text))


def abridged(term: Term, nodes: int, expand: Callable[[Term], Term] = lambda node: node) -> Term:
    """``term``, cut to about so many nodes. ``expand`` may replace each node as it is reached."""
    return query(_pruned(term, nodes, expand), _as_written)


def abridged_text(term: Term, nodes: int, syntax: SyntaxChoice = "sexp") -> str:
    """The same, printed on one line."""
    return show(abridged(term, nodes), syntax=syntax, width=None)


def _pruned(term: Term, nodes: int, expand: Callable[[Term], Term]) -> Term:
    """The ``nodes`` nodes nearest to the root."""
    kept: list[tuple[Term, int]] = []  # level by level, each with the number of its children
    waiting = deque([term])
    while waiting:
        node = expand(waiting.popleft())
        children = node.children
        if children and len(kept) + len(waiting) + len(children) >= nodes:
            kept.append((verbatim("…"), 0))
        else:
            kept.append((node, len(children)))
            waiting += children
    built: deque[Term] = deque()  # going backwards, the next node's children come first here
    for node, count in reversed(kept):
        last_first = [built.popleft() for _ in range(count)]
        built.append(node.with_children(reversed(last_first)))
    return built[0]


def _as_written(node: Term, children: list[Term]) -> Term:
    if node.op.kind == "prim":
        return call_of(node.args[0], children)
    if node.op.kind in ("quote", "num", "string"):
        return _short_literal(node.args[0])
    return node.with_children(children)


def _short_literal(value: Value) -> Term:
    if value is NIL or type(value) in (Pair, Symbol):
        return verbatim("'" + brief(value, _LONGEST_LITERAL))
    if isinstance(value, int | Ratio):
        fits = digit_count(value) <= _LONGEST_LITERAL
    elif isinstance(value, str):
        fits = len(value) <= _LONGEST_LITERAL
    else:
        fits = value is None
    return constant(value) if fits else verbatim(brief(value, _LONGEST_LITERAL))
