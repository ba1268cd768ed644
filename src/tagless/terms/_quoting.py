"""What a message calls a node: the words that the program has for it, and never our own."""

import re
from collections.abc import Iterator

from ..base import Span
from ._term import Term

_WORD = re.compile(r"[^\s()\[\]{},;]+")
_LONGEST_QUOTATION = 40


def operands_of(node: Term) -> list[Term]:
    """The subterms that were written in it, in the order of the text.

    Sugar gives what it builds the place of its whole form, so the search looks through that.
    """
    by_place = {part.span.start: part for part in _written_parts(node) if part.span}
    return [by_place[start] for start in sorted(by_place)]


def _written_parts(node: Term) -> Iterator[Term]:
    pending = node.children
    while pending and node.span:
        part = pending.pop()
        if part.span is None or _covers(part.span, node.span):
            pending += part.children
        elif part.span.source is node.span.source:
            yield part


def _covers(outer: Span, inner: Span) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end


def _places(node: Term) -> list[Span]:
    return [operand.span for operand in operands_of(node) if operand.span]


def word_of(node: Term, default: str = "") -> str:
    """The keyword or the operator that ``node`` has in its source, whatever sugar it came from."""
    if node.span is None:
        return default
    source, position, end = node.span
    for place in [*_places(node), Span(source, end, end)]:
        if place.start < position:  # the node's place is only a part of it, as the b of a.b
            return default
        if word := _WORD.search(source.text, position, min(place.start, end)):
            return word[0][:_LONGEST_QUOTATION]
        position = place.end
    return default


def quotation(node: Term) -> str:
    """Its text on one line, cut short. It is empty if the node has no source."""
    if node.span is None:
        return ""
    places = [node.span, *_places(node)]
    start, end = min(place.start for place in places), max(place.end for place in places)
    text = " ".join(node.span.source.text[start:end].split())
    return text if len(text) <= _LONGEST_QUOTATION else text[:_LONGEST_QUOTATION] + "..."


def name_for(node: Term, own_name: str) -> str:
    """``own_name`` is that of its form or primitive. One with ``#%`` is not for people to read."""
    if not own_name.startswith("#%"):
        return own_name
    word = word_of(node) if operands_of(node) else ""
    return word or quotation(node) or own_name.removeprefix("#%")
