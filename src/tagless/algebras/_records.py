from abc import ABC
from collections.abc import Sequence
from typing import Protocol

from ..core import STRING, DomainError, Kind, Symbol, Value, ValueKind, primitives, sexp, values
from ..runtime import ANY_SURFACE, Library, Record, field_of, has_fields, symbol_text
from ._carrier import T
from ._literals import constant
from ._primitives import Primitives


def _text_of(name: str | Symbol) -> str:
    """A program may write ``total`` or ``"total"``."""
    return name.name if isinstance(name, Symbol) else name


def _record(*names_and_values: Value) -> Record:
    names, contents = names_and_values[::2], names_and_values[1::2]
    if len(names) != len(contents):
        raise DomainError("record: each field needs a name and a value")
    fields: dict[str, Value] = {}
    for name, value in zip(names, contents, strict=True):
        STRING.check("record", name)
        if name in fields:
            raise DomainError(f"record: the field {symbol_text(str(name))} is given twice")
        fields[str(name)] = value
    return Record(fields.items())


def _written(record: Record, *texts: str) -> str:
    fields = (f" ({symbol_text(name)} {text})" for name, text in record._holding(texts).items())
    return f"(record{''.join(fields)})"


class _NamedTuple(ABC):  # noqa: B024
    """Any class that `typing.NamedTuple` or `collections.namedtuple` made."""

    @classmethod
    def __subclasshook__(cls, other: type) -> bool:
        return issubclass(other, tuple) and hasattr(other, "_fields")


def _field(record: Value, name: str) -> Value:
    Kind("a record", has_fields).check(f"field {symbol_text(name)}", record)
    return field_of(record, name)


RECORD = Library("#%make-record", [], _record, rest=ANY_SURFACE)
FIELD = Library("#%field-of", [ANY_SURFACE, STRING], _field)


@primitives(RECORD, FIELD)
@values(
    ValueKind(
        Record,
        "record",
        write=_written,
        equal=lambda left, right: left.keys() == right.keys(),
        holds=Record._held,
        rebuild=Record._holding,
    ),
    ValueKind(_NamedTuple, "record"),  # so that one with two fields does not become a pair
)
class Records(Primitives[T], Protocol[T]):
    """Values with named fields. The host's mappings, dataclasses and named tuples have them too."""

    @sexp("(record (names values) ...)")
    def record(self, names: Sequence[str | Symbol], values: Sequence[T], /) -> T:
        operands: list[T] = []
        for name, value in zip(names, values, strict=True):
            operands += constant(self, _text_of(name)), value
        return self.prim(RECORD, operands)

    @sexp("(field record name)")
    def field(self, record: T, name: str | Symbol, /) -> T:
        return self.prim(FIELD, [record, constant(self, _text_of(name))])
