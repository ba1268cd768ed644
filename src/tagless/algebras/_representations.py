from typing import Protocol, final

from ..core import (
    STRING,
    UNSET,
    Box,
    Builtin,
    DomainError,
    Kind,
    Procedure,
    Runtime,
    Value,
    primitives,
    used_too_early,
)
from ._boxes import A_BOX
from ._carrier import T
from ._operands import ANY_SURFACE
from ._primitives import Primitives


@final
class ClosureRecord(Procedure):
    """A function as data, which is what defunctionalisation leaves: a tag and captured values."""

    __slots__ = ("fields", "tag")

    def __init__(self, tag: Value, *fields: Value) -> None:
        self.tag = tag
        self.fields = fields


A_RECORD = Kind("a function", lambda value: type(value) is ClosureRecord)


def _field(record: ClosureRecord, index: Value) -> Value:
    if type(index) is not int or not 0 <= index < len(record.fields):
        raise DomainError("closure-ref: the closure has no such field")
    return record.fields[index]


def _new_cell(runtime: Runtime) -> Box:
    return runtime.new_box(UNSET)


def _read_cell(cell: Box, name: str) -> Value:
    if cell.value is UNSET:
        raise used_too_early(name)
    return Runtime.read_box(cell)


CLOSURE = Builtin("make-closure", [ANY_SURFACE], ClosureRecord, rest=ANY_SURFACE, total=True)
CLOSURE_TAG = Builtin("closure-tag", [A_RECORD], lambda record: record.tag, total=True)
CLOSURE_REF = Builtin("closure-ref", [A_RECORD, ANY_SURFACE], _field)
NEW_CELL = Builtin("#%cell", [], _new_cell, effect=True)
READ_CELL = Builtin("#%cell-ref", [A_BOX, STRING], _read_cell)


@primitives(CLOSURE, CLOSURE_TAG, CLOSURE_REF, NEW_CELL, READ_CELL)
class Representations(Primitives[T], Protocol[T]):
    """Closures and variables as data. Transformed programs are written with them."""
