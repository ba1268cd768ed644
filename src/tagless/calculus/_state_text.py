"""A state of the substitution semantics as text, cut so that a large term takes no longer."""

from typing import NamedTuple

from ..core import NIL, Pair, Procedure, Term
from ..lowering import as_written, build
from ..runtime import Delayed, parts
from ..syntax import SyntaxChoice, abridged, show, verbatim
from ._context import Hole
from ._small_steps import Location, asks_for_whole_result
from ._values import Suspended, opened

_SHOWN_FRAMES = 30
_SHOWN_PARTS = 12
_SHOWN_LOCATIONS = 40
_INSPECTED_ITEMS = 40

# How many nodes are shown of each kind of term.
_NODES_OF_RESULT = 400
_NODES_OF_REDEX = 200
_NODES_OF_PART = 60
_NODES_OF_CONTENTS = 40


class Marked(NamedTuple):
    """The text of a term in three pieces. The redex has ⟦ and ⟧ around it."""

    left: str
    redex: str
    right: str


def redex_text(term: Term, syntax: SyntaxChoice) -> str:
    return f"⟦{_text(term, _NODES_OF_REDEX, syntax)}⟧"


def marked_text(redex: Term, context: Hole | None, syntax: SyntaxChoice) -> Marked:
    """The whole term. At the end of a run, ``redex`` is the value, and nothing is marked."""
    if redex.name == "quote":
        return Marked(_text(redex, _NODES_OF_RESULT, syntax), "", "")
    marked = redex_text(redex, syntax)
    whole = verbatim(marked)
    for _ in range(_SHOWN_FRAMES):
        if context is None:
            break
        whole = _around(context, whole)
        context = context.outer
    left, found, right = show(as_written(whole), syntax=syntax, width=None).partition(marked)
    if not found:  # it was in a part that has been cut off
        return Marked("… ", marked, " …")
    if context is not None:
        return Marked(f"… {left}", marked, f"{right} …")
    return Marked(left, marked, right)


def contents_text(location: Location, syntax: SyntaxChoice) -> str:
    return _text(location.cell.value or verbatim("?"), _NODES_OF_CONTENTS, syntax)


def store_texts(store: list[Location], count: int, syntax: SyntaxChoice) -> dict[str, str]:
    """What the newest of the first ``count`` locations hold."""
    texts = {}
    if count > _SHOWN_LOCATIONS:
        texts["…"] = "…"
    for location in store[max(count - _SHOWN_LOCATIONS, 0) : count]:
        texts[str(location)] = contents_text(location, syntax)
    return texts


def _text(term: Term, nodes: int, syntax: SyntaxChoice) -> str:
    return show(abridged(term, nodes, _readable), syntax=syntax, width=None)


def _readable(term: Term) -> Term:
    """A list of atoms stays a quotation. Other data, and functions, are written out."""
    if term.name == "quote" and _is_list_of_atoms(term.args[0]):
        return term
    return opened(term)


def _is_list_of_atoms(value: object) -> bool:
    """A long list is judged by its first items."""
    for _ in range(_INSPECTED_ITEMS):
        if type(value) is not Pair:
            break
        if isinstance(value.car, Procedure | Delayed) or parts(value.car):
            return False
        value = value.cdr
    return value is NIL or type(value) is Pair


def _around(frame: Hole, inner: Term) -> Term:
    """The frame's node, with ``inner`` in its hole."""
    if len(frame.parts) > _SHOWN_PARTS:
        return build("app", verbatim("…"), inner)
    if frame.field is not None:  # the redex is in an operand's data, so put it there for a moment
        delayed = frame.field.value
        frame.field.value = Suspended(inner)
        inner = abridged(frame.parts[frame.hole], _NODES_OF_REDEX, _readable)
        frame.field.value = delayed
    if asks_for_whole_result(frame.node):
        return inner
    shown = [
        inner if index == frame.hole else abridged(part, _NODES_OF_PART, _readable)
        for index, part in enumerate(frame.parts)
    ]
    return frame.node.with_children(shown)
