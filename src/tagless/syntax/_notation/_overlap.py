"""Finding a text that two regular expressions both match.

Samples of each are tried on the other. That finds the overlaps that people write, but not all, so
the lexer still reports one that it meets.
"""

import re
import string
from collections.abc import Iterator
from itertools import islice

_ALPHABET = string.ascii_letters + string.digits + string.punctuation + " "
_CLASS = r"\[\^?\]?(?:\\.|[^\]\\])*\]|\\[dDwWsS]|\."
_PIECE = re.compile(rf"{_CLASS}|\\.|.", re.DOTALL)
_MOST_SAMPLES = 4000
_LONGEST_SAMPLE = 6


def common_text(first: str, second: str) -> str | None:
    matchers = re.compile(first), re.compile(second)
    for sample in islice(_samples(first, second), _MOST_SAMPLES):
        if all(matcher.fullmatch(sample) for matcher in matchers):
            return sample
    return None


def _samples(*patterns: str) -> Iterator[str]:
    """Short texts first, of characters that the patterns tell apart."""
    pieces = [piece for pattern in patterns for piece in _PIECE.findall(pattern)]
    classes = [re.compile(piece) for piece in pieces if re.fullmatch(_CLASS, piece)]
    plain = {piece[-1] for piece in pieces if not re.fullmatch(_CLASS, piece)}
    kinds: dict[object, str] = {}
    for character in _ALPHABET:
        kind = character if character in plain else tuple(not c.match(character) for c in classes)
        kinds.setdefault(kind, character)
    texts = [""]
    for _ in range(_LONGEST_SAMPLE):
        texts = [text + character for text in texts for character in kinds.values()]
        yield from texts
