"""Terms as a derivation shows them: short, and with no name that only our insides know."""

import re

from ..base import NameSupply, Verbatim, plain_name, stem_of
from ..core import Term, query, subterms
from ..signatures import Leaf
from ..syntax import SyntaxChoice, abridged, name_text, show, verbatim
from ..terms import Renamer, all_names, binding_groups
from ..textbook import Full
from ._brackets import closed, unquoted

_SHOWN_NODES = 80
_PLAIN_FUNCTION = re.compile(r"\((?:#%)?fun ")  # where `lambda` counts its arguments
_WORD = r"[^][\s(){}`]+"
_EXACT_SPELLING = re.compile(
    rf"`\(#%var (?P<infix>{_WORD})\)`|\(#%var (?P<variable>{_WORD})\)|#%app "
    rf"|`#%(?P<operator>{_WORD})`|#%(?P<builtin>{_WORD})"
)


class _Readable(Renamer):
    def __init__(self, taken: list[str]) -> None:
        super().__init__()
        self._supply = NameSupply(taken)

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return name if stem_of(name) == name else self._supply(name)


def with_readable_names(term: Term) -> Term:
    """Each variable that sugar has made up, such as ``sum%7``, gets a name such as ``sum``."""
    names = [plain_name(name) for name in all_names(term)]
    if all(stem_of(name) == name for name in names):
        return term
    return _Readable(names)(term)


def term_text(term: Term, syntax: SyntaxChoice) -> str:
    short = abridged(term, _SHOWN_NODES)
    text = show(short, syntax=syntax, width=None)
    if "…" in text:
        short = query(short, _with_cut_closed)
        text = show(short, syntax=syntax, width=None)
    if _PLAIN_FUNCTION.search(text) and any(node.op.kind == "fun" for node in subterms(short)):
        text = show(short, Full, syntax="infix" if syntax == "infix" else "sexp", width=None)
    return _plainly_spelled(text, short) if "#%" in text else text


def variable_text(name: str) -> str:
    """For a legend, where some characters would end the name."""
    return name_text(name) if re.search(r'[][\s(){};,"|]', name) else name or "_"


def _with_cut_closed(node: Term, children: list[Term]) -> Term:
    if node.op.kind == "var" and isinstance(node.args[0], Verbatim):
        return verbatim(closed(node.args[0]))
    return node.with_children(children)


def _plainly_spelled(text: str, term: Term) -> str:
    """A printer writes ``#%`` so that a program reads back exactly. A person needs less of that.

    It stays only to tell a built-in from a variable of the same name.
    """
    bound = {
        name for node in subterms(term) for names, _ in binding_groups(node) for _, name in names
    }
    pieces = []
    done = 0
    for found in _EXACT_SPELLING.finditer(unquoted(text)):
        if (found["builtin"] or found["operator"]) in bound:
            continue
        pieces.append(text[done : found.start()])
        if found.lastgroup:
            pieces.append(text[slice(*found.span(found.lastgroup))])
        done = found.end()
    return "".join(pieces) + text[done:]
