"""The brackets of a text, matched. It is a tree that has no object for a word or a place."""

from ...core import Source
from ._quick_parser import TOKEN, Unusual, is_comment
from ._tokens import CLOSER_OF

_MAY_BE_NO_ITEM = frozenset(";#'‘’")
"""The first characters of comments and prefixes."""


class Outline:
    """Each word, literal and list is known by a number: that of its first token."""

    def __init__(self, source: Source) -> None:
        """A text with a block comment, or whose brackets do not match, is `Unusual`."""
        self.tokens: list[str] = TOKEN.findall(source.text)
        self.starts: list[int] = []
        """Where each token starts."""
        self.items: dict[int, list[int]] = {}
        """What is in each list."""
        self.ends: dict[int, int] = {}
        """Where each list ends."""
        self.with_quotes: set[int] = set()
        """The lists that have a ``'`` directly in them, which is not among their items."""
        self.forms = self._matched(source.text)
        """The top level."""

    def _matched(self, text: str) -> list[int]:
        tokens, starts, items, ends = self.tokens, self.starts, self.items, self.ends
        forms: list[int] = []
        row = forms
        unfinished: list[int] = []
        end = 0
        for index, token in enumerate(tokens):
            start = text.find(token, end)
            end = start + len(token)
            starts.append(start)
            if token in CLOSER_OF:
                row.append(index)
                unfinished.append(index)
                row = items[index] = []
            elif token in {")", "]", "}"}:
                if not unfinished or CLOSER_OF[tokens[unfinished[-1]]] != token:
                    raise Unusual
                ends[unfinished.pop()] = end
                row = items[unfinished[-1]] if unfinished else forms
            elif token[0] not in _MAY_BE_NO_ITEM:
                row.append(index)
            elif token == "'" and unfinished:
                self.with_quotes.add(unfinished[-1])
            elif token in ("'", "‘", "’", "#;", "#|"):
                raise Unusual
            elif not is_comment(token):
                row.append(index)
        if unfinished:
            raise Unusual
        return forms
