"""Records, and the host's objects that have fields too."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, final

from ..base import DomainError, HostError, Linked, TaglessError, exception_text, nearest_name
from ._conversion import active_bridge
from ._primitive import Kind
from ._spelling import symbol_text
from ._values import Holding, Value

_MOST_NAMES = 1000  # of a mapping's keys, that a suggestion is looked for among


# The host reads a field as Any, as it does every result of a program.
@final
class Record(Mapping[str, Any], Holding, Linked):
    """Values by name, as ``(record (x 1))`` makes them. It cannot be changed."""

    __slots__ = ("_fields",)

    def __init__(self, fields: Iterable[tuple[str, Value]]) -> None:
        self._fields = dict(fields)

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __repr__(self) -> str:
        return f"Record({self._fields!r})"

    def sorted_values(self) -> list[Value]:
        """The values in the order of their names, so that two records line up."""
        return [self._fields[name] for name in sorted(self._fields)]

    def with_sorted_values(self, values: Iterable[Value]) -> "Record":
        """A record with the same names and other values, given as by `sorted_values`."""
        by_name = dict(zip(sorted(self._fields), values, strict=True))
        return Record((name, by_name[name]) for name in self._fields)

    def _held(self) -> Iterable[object]:
        return self.sorted_values()

    @staticmethod
    def field(record: Value, name: str) -> Value:
        """A field of a record, or of a mapping, dataclass or named tuple of the host's."""
        if not _has_fields(record):
            raise _A_RECORD.mismatch(f"field {symbol_text(name)}", record)
        if name.startswith("_"):
            raise DomainError(f"the field {symbol_text(name)} is private: its name starts with _")
        if type(record) is Record:
            if name not in record._fields:
                raise _missing(name, record)
            return record._fields[name]
        try:
            return active_bridge().imported(_host_field(record, name))
        except (TaglessError, MemoryError):
            raise
        except Exception as error:
            raise HostError(f"the field {symbol_text(name)}: {exception_text(error)}") from error


def _declared_fields(found: type) -> list[str] | None:
    """The fields of a dataclass or a NamedTuple. Its other attributes are out of reach."""
    if hasattr(found, "__dataclass_fields__"):
        from dataclasses import fields

        return [field.name for field in fields(found)]
    if issubclass(found, tuple) and hasattr(found, "_fields"):
        return list(found._fields)
    return None


def _has_fields(value: Value) -> bool:
    return issubclass(type(value), Mapping) or _declared_fields(type(value)) is not None


_A_RECORD = Kind("a record", _has_fields)


def _host_field(record: object, name: str) -> object:
    declared = _declared_fields(type(record))
    if declared is None:
        assert isinstance(record, Mapping)
        if name not in record:  # asked first, or a defaultdict would gain the field
            raise _missing(name, record)
        return record[name]
    stored = [field for field in declared if not _is_property(type(record), field)]
    if name not in stored:
        raise _missing(name, stored)
    return getattr(record, name)


def _is_property(owner: type, name: str) -> bool:
    """A subclass may have put a property in a field's place."""
    return isinstance(getattr(owner, name, None), property)


def _missing(name: str, names: Iterable[object]) -> DomainError:
    candidates = islice(names, _MOST_NAMES)
    public = [other for other in candidates if isinstance(other, str) and not other.startswith("_")]
    message = f"there is no field {symbol_text(name)}"
    if meant := nearest_name(name, public):
        message += f": did you mean {symbol_text(meant)}?"
    return DomainError(message)
