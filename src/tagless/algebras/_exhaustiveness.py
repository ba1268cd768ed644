"""Finding a value that no pattern matches, by Maranget's method.

The patterns are the rows of a matrix. If its first column names every head of a type, such as both
``[]`` and ``::``, each head is tried in turn, with its parts as new columns. If it leaves one out,
only the rows that begin with a wildcard count. A matrix with no rows left has a missing case.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

# The problem is NP-hard, so the search gives up after this many rows, and some more for each head.
_MOST_ROWS = 300_000
_ROWS_FOR_EACH_HEAD = 20


class Head(NamedTuple):
    """The outermost layer of a value: a constructor, a literal, or a tuple of some length."""

    text: str
    arity: int = 0
    type: object = None
    """Heads of different types may be written alike."""


CONS = Head("::", 2)
TUPLE = ","
"""The text of a tuple's head."""


Family: TypeAlias = Callable[[], Iterable[Head]]
"""Gives all the heads of a type, which may be endless."""


class Headed(NamedTuple):
    head: Head
    family: Family
    parts: "Sequence[Shape]" = ()


class Choice(NamedTuple):
    """Any of these. With none, it is a pattern that may refuse every value."""

    options: "Sequence[Shape]"


Shape: TypeAlias = Headed | Choice | None
"""What a pattern says of a value. ``None`` says nothing, as a wildcard or a name does."""


class _Columns(NamedTuple):
    """A row that is not empty. Rows share their ends, so that deep patterns stay cheap."""

    first: Shape
    rest: "_Row"
    takes_anything: bool


_Row: TypeAlias = _Columns | None


class _Path(NamedTuple):
    """The heads that were chosen on the way to a matrix, the latest first."""

    head: Head
    earlier: "_Path | None"


class _Matrix(NamedTuple):
    rows: list[_Row]
    path: _Path | None


_ANYTHING = Head("_")


def _takes_anything(row: _Row) -> bool:
    return row is None or row.takes_anything


def _before(shapes: Sequence[Shape], row: _Row) -> _Row:
    for shape in reversed(shapes):
        row = _Columns(shape, row, shape is None and _takes_anything(row))
    return row


class _Search:
    def __init__(self, size: int) -> None:
        self._rows_left = _MOST_ROWS + _ROWS_FOR_EACH_HEAD * size

    def missing(self, shapes: Sequence[Shape]) -> _Matrix | None:
        """A matrix without rows that the patterns lead to."""
        pending = [iter([_Matrix([_before([shape], None) for shape in shapes], None)])]
        while pending and self._rows_left > 0:
            matrix = next(pending[-1], None)
            if matrix is None:
                pending.pop()
            elif not matrix.rows:
                return matrix
            elif not any(map(_takes_anything, matrix.rows)):
                pending.append(self._narrowed(matrix))
        return None

    def _narrowed(self, matrix: _Matrix) -> Iterator[_Matrix]:
        """The matrices that are left once the first column is settled."""
        by_head: dict[Head, list[_Row]] = {}
        wild: list[_Row] = []
        families: dict[Family, None] = {}
        pending = [(row.first, row.rest) for row in reversed(matrix.rows) if row]
        while pending:
            self._rows_left -= 1
            first, rest = pending.pop()
            if first is None:
                wild.append(rest)
            elif isinstance(first, Choice):
                pending += [(option, rest) for option in reversed(first.options)]
            else:
                by_head.setdefault(first.head, []).append(_before(first.parts, rest))
                families[first.family] = None
                self._rows_left -= len(first.parts)

        unnamed = (head for family in families for head in family() if head not in by_head)
        if absent := next(unnamed, None) if families else _ANYTHING:
            path = _Path(absent, matrix.path)
            for _ in range(absent.arity):
                path = _Path(_ANYTHING, path)
            yield _Matrix(wild, path)
            return
        for head, rows in by_head.items():
            self._rows_left -= len(wild) * (1 + head.arity)
            widened = [_before([None] * head.arity, rest) for rest in wild]
            yield _Matrix(rows + widened, _Path(head, matrix.path))


_LONGEST_EXAMPLE = 200


def _text(path: _Path | None) -> str:
    """The heads on a path are a pattern in prefix order. What they leave open may be anything."""
    heads: list[Head] = []
    while path is not None:
        heads.append(path.head)
        path = path.earlier
    pieces: list[str] = []
    # Each is some text, or a place for the next pattern.
    pending: list[str | _Place] = [_Place.FREE]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
        else:
            pending += reversed(_layout(heads.pop() if heads else _ANYTHING, item))
    text = "".join(pieces)
    return text if len(text) <= _LONGEST_EXAMPLE else text[:_LONGEST_EXAMPLE] + "…"


class _Place(Enum):
    FREE = auto()
    BEFORE_CONS = auto()
    ARGUMENT = auto()


def _layout(head: Head, place: _Place) -> list[str | _Place]:
    if head.text == TUPLE:
        items: list[str | _Place] = [", ", _Place.FREE] * head.arity
        return ["(", *items[1:], ")"]
    if head.arity == 0:
        return [head.text]
    if head == CONS:
        pieces: list[str | _Place] = [_Place.BEFORE_CONS, " :: ", _Place.FREE]
        return pieces if place is _Place.FREE else ["(", *pieces, ")"]
    pieces = [f"{head.text} ", _Place.ARGUMENT]
    return ["(", *pieces, ")"] if place is _Place.ARGUMENT else pieces


def missing_case(shapes: Sequence[Shape], size: int) -> str | None:
    """A pattern for values that none of the shapes takes. ``size`` counts all their parts."""
    empty = _Search(size).missing(shapes)
    return None if empty is None else _text(empty.path)
