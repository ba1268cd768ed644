"""A state of the substitution semantics as text, cut so that a large term takes no longer."""

from ..core import NIL, Pair, Procedure, Term
from ..lowering import as_written, build
from ..runtime import Delayed, parts
from ..syntax import SyntaxChoice, abridged, show, verbatim
from ._context import Frame, Redex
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


def term_text(redex: Redex, syntax: SyntaxChoice) -> str:
    """The whole term, with ⟦ and ⟧ around the redex."""
    if redex.context is None:
        return _text(redex.term, _NODES_OF_RESULT, syntax)
    marked = f"⟦{_text(redex.term, _NODES_OF_REDEX, syntax)}⟧"
    whole = verbatim(marked)
    for frame in reversed(redex.context[-_SHOWN_FRAMES:]):
        whole = _around(frame, whole)
    text = show(as_written(whole), syntax=syntax, width=None)
    if marked not in text:  # it was in a part that has been cut off
        return f"… {marked} …"
    if len(redex.context) > _SHOWN_FRAMES:
        return f"… {text} …"
    return text


def store_texts(store: list[Location], syntax: SyntaxChoice) -> dict[str, str]:
    """What the newest locations hold."""
    texts = {}
    if len(store) > _SHOWN_LOCATIONS:
        texts["…"] = "…"
    for location in store[-_SHOWN_LOCATIONS:]:
        contents = location.contents or verbatim("?")
        texts[str(location)] = _text(contents, _NODES_OF_CONTENTS, syntax)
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


def _around(frame: Frame, inner: Term) -> Term:
    """The frame's node, with ``inner`` in its hole."""
    if len(frame.parts) > _SHOWN_PARTS:
        return build("app", verbatim("…"), inner)
    if frame.field is not None:  # the redex is in an operand's data, so put it there for a moment
        delayed = frame.field.get()
        frame.field.put(Suspended(inner))
        inner = abridged(frame.parts[frame.hole], _NODES_OF_REDEX, _readable)
        frame.field.put(delayed)
    if asks_for_whole_result(frame.node):
        return inner
    shown = [abridged(part, _NODES_OF_PART, _readable) for part in frame.parts]
    shown[frame.hole] = inner
    return frame.node.with_children(shown)
