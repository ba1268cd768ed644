"""Between the arguments of a form and what stands in its text.

A template mentions leaves, such as ``cases.0``, and not whole arguments. So the reader and the
printer work on *columns*: for each leaf, its value, or a list of values for each list around it.
The argument ``[(p, a), (q, b)]`` is the two columns ``[p, q]`` and ``[a, b]``.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ...signatures import REQUIRED, Argument, Leaf, Many, Maybe, Row, Shape
from ._template import Path

Columns: TypeAlias = dict[Path, Argument]


class Parameter(NamedTuple):
    name: str
    shape: Shape
    default: Argument = REQUIRED


class Place(NamedTuple):
    """Where a leaf is in a parameter."""

    path: Path
    name: str
    """As a template spells it."""
    shapes: tuple[Shape, ...]
    """The containers around it, from the outside in."""
    leaf: Leaf

    @property
    def depth(self) -> int:
        """How many lists are around it."""
        return sum(isinstance(shape, Many) for shape in self.shapes)


def places_in(parameters: Sequence[Parameter]) -> dict[Path, Place]:
    return {
        place.path: place
        for index, parameter in enumerate(parameters)
        for place in _places(parameter.shape, (index,), parameter.name, ())
    }


def _places(shape: Shape, path: Path, name: str, around: tuple[Shape, ...]) -> Iterator[Place]:
    if isinstance(shape, Leaf):
        yield Place(path, name, around, shape)
    elif isinstance(shape, Row):
        for index, field in enumerate(_field_names(shape)):
            inner = shape.inner[index]
            yield from _places(inner, (*path, index), f"{name}.{field}", (*around, shape))
    else:
        yield from _places(shape.inner[0], path, name, (*around, shape))


def _field_names(row: Row) -> Sequence[str]:
    numbers = [str(index) for index in range(len(row.inner))]
    return getattr(row.named_tuple, "_fields", numbers)


def locate(parameters: Sequence[Parameter], names: list[str]) -> tuple[Path, int] | None:
    """The path that ``names`` start with, and how many of them spell it."""
    known = [parameter.name for parameter in parameters]
    if names[0] not in known:
        return None
    path = [known.index(names[0])]
    shape = parameters[path[0]].shape
    for name in names[1:]:
        while isinstance(shape, Many | Maybe):
            shape = shape.item
        if not isinstance(shape, Row):
            break
        if name in _field_names(shape):
            path.append(_field_names(shape).index(name))
        elif name.isdecimal() and int(name) < len(shape.inner):
            path.append(int(name))
        else:
            break
        shape = shape.inner[path[-1]]
    return tuple(path), len(path)


def _paths(shape: Shape, path: Path) -> list[Path]:
    return (
        [path] if isinstance(shape, Leaf) else [each.path for each in _places(shape, path, "", ())]
    )


def assembled(shape: Shape, path: Path, columns: Columns) -> Argument:
    """The argument, as a term stores it."""
    if isinstance(shape, Leaf):
        return columns[path]
    if isinstance(shape, Row):
        fields = enumerate(shape.inner)
        return tuple(assembled(field, (*path, index), columns) for index, field in fields)
    (item,) = shape.inner
    paths = _paths(item, path)
    if isinstance(shape, Maybe):
        is_absent = all(columns[each] is None for each in paths)
        return None if is_absent else assembled(item, path, columns)
    if isinstance(item, Leaf):
        return tuple(columns[path])
    return shape.joined([assembled(item, path, row) for row in rows_of(columns, paths)])


def taken_apart(shape: Shape, path: Path, argument: Argument) -> Columns:
    if isinstance(shape, Leaf):
        return {path: argument}
    if isinstance(shape, Row):
        columns: Columns = {}
        for index, (field, value) in enumerate(shape.parts(argument)):
            columns |= taken_apart(field, (*path, index), value)
        return columns
    rows = [taken_apart(item, path, value) for item, value in shape.parts(argument)]
    if isinstance(shape, Maybe):
        return rows[0] if rows else dict.fromkeys(_paths(shape, path))
    return columns_of(rows, _paths(shape, path))


def rows_of(columns: Columns, paths: Sequence[Path]) -> list[Columns]:
    """The items of a list. It is a `ValueError` if its columns differ in length."""
    rows = zip(*(columns[path] for path in paths), strict=True)
    return [dict(zip(paths, row, strict=True)) for row in rows]


def columns_of(rows: Sequence[Columns], paths: Sequence[Path]) -> Columns:
    return {path: tuple(row[path] for row in rows) for path in paths}
