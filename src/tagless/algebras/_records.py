from abc import ABC
from collections.abc import Sequence
from typing import Protocol

from ..core import (
    STRING,
    Builtin,
    DomainError,
    Record,
    Symbol,
    Value,
    ValueKind,
    primitives,
    sexp,
    values,
)
from ._carrier import T
from ._literals import constant
from ._operands import ANY_SURFACE
from ._primitives import Primitives


def _text_of(name: str | Symbol) -> str:
    """A program may write ``total`` or ``"total"``."""
    return name.name if isinstance(name, Symbol) else name


def _written_name(name: str) -> str:
    return repr(Symbol(name))


def _record(*names_and_values: Value) -> Record:
    names = names_and_values[::2]
    contents = names_and_values[1::2]
    if len(names) != len(contents):
        raise DomainError("record: each field needs a name and a value")
    fields: dict[str, Value] = {}
    for name, value in zip(names, contents, strict=True):
        STRING.check("record", name)
        if name in fields:
            raise DomainError(f"record: the field {_written_name(str(name))} is given twice")
        fields[str(name)] = value
    return Record(fields.items())


def _written(record: Record, *texts: str) -> str:
    written = record.with_sorted_values(texts)
    fields = [f" ({_written_name(name)} {text})" for name, text in written.items()]
    return f"(record{''.join(fields)})"


class _NamedTuple(ABC):  # noqa: B024
    """Any class that `typing.NamedTuple` or `collections.namedtuple` made."""

    @classmethod
    def __subclasshook__(cls, other: type) -> bool:
        return issubclass(other, tuple) and hasattr(other, "_fields")


RECORD = Builtin("#%make-record", [], _record, rest=ANY_SURFACE)
FIELD = Builtin("#%field-of", [ANY_SURFACE, STRING], Record.field)


@primitives(RECORD, FIELD)
@values(
    ValueKind(
        Record,
        "record",
        write=_written,
        equal=lambda left, right: left.keys() == right.keys(),
        holds=Record.sorted_values,
        rebuild=Record.with_sorted_values,
    ),
    ValueKind(_NamedTuple, "record"),  # so that one with two fields does not become a pair
)
class Records(Primitives[T], Protocol[T]):
    """Values with named fields. The host's mappings, dataclasses and named tuples have them too."""

    @sexp("(record (names values) ...)")
    def record(self, names: Sequence[str | Symbol], values: Sequence[T], /) -> T:
        operands: list[T] = []
        for name, value in zip(names, values, strict=True):
            operands += [constant(self, _text_of(name)), value]
        return self.prim(RECORD, operands)

    @sexp("(field record name)")
    def field(self, record: T, name: str | Symbol, /) -> T:
        return self.prim(FIELD, [record, constant(self, _text_of(name))])
