"""The ``repr`` of a term: the calls that would build it."""

from ..runtime import Ratio, number_text
from ._term import Term


class _Verbatim(str):
    __slots__ = ()


def describe(term: Term) -> str:
    texts: list[str] = []
    pending: list[object] = [term]
    while pending:
        item = pending.pop()
        if isinstance(item, Term | tuple):
            opening, closing, members = (
                (f"{item.name}(", ")", item.args) if isinstance(item, Term) else ("[", "]", item)
            )
            separated = [part for member in members for part in (_Verbatim(", "), member)][1:]
            pending += reversed([_Verbatim(opening), *separated, _Verbatim(closing)])
        elif type(item) is dict:
            entries = [p for k, v in item.items() for p in (_Verbatim(", "), k, _Verbatim(": "), v)]
            pending += reversed([_Verbatim("{"), *entries[1:], _Verbatim("}")])
        elif type(item) is int or type(item) is Ratio:
            texts.append(number_text(item))
        else:
            texts.append(item if type(item) is _Verbatim else repr(item))
    return "".join(texts)
