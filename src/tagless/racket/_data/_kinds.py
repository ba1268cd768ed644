"""What the engines know of Racket's values: what each holds, and its text in a trace."""

import operator
from typing import Any

from ...algebras import reals
from ...core import Builtin, Value, ValueKind
from ._printing import atom_text
from ._tables import entries_of_table
from ._values import (
    Char,
    Keyword,
    Label,
    MutablePair,
    Position,
    Promise,
    Range,
    Results,
    Stream,
    Struct,
    StructType,
    Table,
    Unique,
    Vector,
)

_ITEMS = operator.attrgetter("items")


def _held_by_table(table: Table) -> list[Value]:
    if table.sort.is_set:
        return [entry.key for entry in entries_of_table(table)]
    return [part for entry in entries_of_table(table) for part in (entry.key, entry.value)]


def _table_text(table: Table, *texts: str) -> str:
    return f"({' '.join(['set' if table.sort.is_set else 'hash', *texts])})"


def _opaque_text(value: Value, *_: str) -> str:
    return atom_text(value)


KINDS: list[ValueKind[Any]] = [  # each is for another type
    ValueKind(float, "number", write=reals.float_text, equal=reals.same_float),
    ValueKind(Char, "character", write=atom_text, equal=operator.eq),
    ValueKind(Keyword, "keyword", write=atom_text, equal=operator.eq),
    ValueKind(Label, "keyword", write=atom_text),
    ValueKind(Unique, "constant", write=atom_text, equal=operator.eq),
    ValueKind(StructType, "struct type", write=atom_text),
    ValueKind(
        Vector,
        "vector",
        write=lambda _, *texts: f"#({' '.join(texts)})",
        equal=lambda _left, _right: True,
        holds=_ITEMS,
    ),
    ValueKind(
        Results, "values", write=lambda _, *texts: f"({' '.join(['values', *texts])})", holds=_ITEMS
    ),
    ValueKind(
        Struct,
        "struct",
        write=lambda struct, *texts: f"({' '.join([struct.type.name, *texts])})",
        equal=lambda left, right: left.type is right.type and left.type.is_transparent,
        holds=_ITEMS,
    ),
    ValueKind(
        MutablePair,
        "mutable pair",
        write=lambda _, first, rest: f"(mcons {first} {rest})",
        equal=lambda _left, _right: True,
        holds=_ITEMS,
    ),
    ValueKind(Table, "hash table", write=_table_text, holds=_held_by_table),
    # No program gets one, but a trace shows it on its way to becoming a procedure.
    ValueKind(Builtin, "primitive", write=lambda primitive: f"#<primitive:{primitive.name}>"),
    ValueKind(Promise, "promise", write=_opaque_text, holds=lambda promise: promise.cell.value[1:]),
    ValueKind(Stream, "stream", write=_opaque_text, holds=_ITEMS),
    ValueKind(Range, "stream", write=_opaque_text),
    ValueKind(Position, "sequence", write=_opaque_text, holds=_ITEMS),
]
