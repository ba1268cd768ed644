"""From format 1 to today's terms.

Format 1 had ``None`` where a child goes, and kept a subterm inside any container but a sequence
as a pickle of its own. The reader of its time took some subterms and containers for quoted data.
"""

from ..core import NIL, Operation, Pair, Span, Symbol, Term, split_list
from ..signatures import Leaf, Maybe, Role, Shape, Table
from ..terms import HOLE, node_of
from ._operations import load_operation


def migrated_node(op: Operation, args: tuple[object, ...], span: Span | None) -> Term:
    """A node with a `HOLE` for each child that is stored before it."""
    migrated = [
        _migrated(shape, value, span) for shape, value in zip(op.shapes, args, strict=False)
    ]
    return node_of(op, tuple(migrated), span)


def _migrated(shape: Shape, value: object, span: Span | None) -> object:
    if isinstance(shape, Leaf):
        return _migrated_leaf(shape, value, span)
    if callable(value) and not isinstance(value, Term):
        return value
    if isinstance(shape, Maybe):
        if value is False and shape.item.inner:
            return None
    elif type(value) is Pair or value is NIL:
        value = _container(shape, value)
    if shape.is_other_data(value):
        return value
    return shape.joined([_migrated(inner, part, span) for inner, part in shape.parts(value)])


def _migrated_leaf(leaf: Leaf, value: object, span: Span | None) -> object:
    if leaf.role is Role.TERM and not isinstance(value, Term):
        return HOLE if value is None else Term(load_operation("Lists", "quote"), (value,), span)
    if leaf.type is str and type(value) is Symbol:
        return value.name
    return value


def _items(listed: object) -> list[object]:
    items, tail = split_list(listed)
    return items if tail is NIL else [*items, tail]


def _container(shape: Shape, datum: object) -> object:
    """The container for a list or a pair that the reader gave."""
    if not isinstance(shape, Table):
        return _items(datum)
    entries = [_items(entry) for entry in _items(datum)]
    if any(len(entry) != 2 for entry in entries):
        return datum
    return {entry[0]: entry[1] for entry in entries}
