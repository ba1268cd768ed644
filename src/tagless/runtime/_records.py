"""Records, and the host's objects that have fields too."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, final

from ..base import DomainError, HostError, TaglessError, exception_text
from ._conversion import active_bridge
from ._spelling import symbol_text
from ._values import Holding, Value

_MOST_NAMES = 1000  # of a mapping's keys, that a suggestion is looked for among


@final
class Record(Mapping[str, Any], Holding):
    """Values by name. It cannot be changed."""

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

    def _held(self) -> list[Value]:
        """In the order of their names, so that two records line up."""
        return [self._fields[name] for name in sorted(self._fields)]

    def _holding(self, held: Iterable[Value]) -> "Record":
        by_name = dict(zip(sorted(self._fields), held, strict=True))
        return Record((name, by_name[name]) for name in self._fields)


def _declared_fields(found: type) -> list[str] | None:
    """The fields of a dataclass or a NamedTuple. Its other attributes are out of reach."""
    if hasattr(found, "__dataclass_fields__"):
        from dataclasses import fields

        return [field.name for field in fields(found)]
    if issubclass(found, tuple) and hasattr(found, "_fields"):
        return list(found._fields)
    return None


def has_fields(value: Value) -> bool:
    return issubclass(type(value), Mapping) or _declared_fields(type(value)) is not None


def field_of(record: Any, name: str) -> Value:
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


def _host_field(record: Any, name: str) -> object:
    declared = _declared_fields(type(record))
    if declared is None:
        if name not in record:  # asked first, or a defaultdict would gain the field
            raise _missing(name, record)
        return record[name]
    # A subclass may have put a property in a field's place.
    stored = [n for n in declared if not isinstance(getattr(type(record), n, None), property)]
    if name not in stored:
        raise _missing(name, stored)
    return getattr(record, name)


def _missing(name: str, names: Iterable[object]) -> DomainError:
    from difflib import get_close_matches
    from itertools import islice

    public = [n for n in islice(names, _MOST_NAMES) if isinstance(n, str) and n[:1] != "_"]
    message = f"there is no field {symbol_text(name)}"
    for close in get_close_matches(name[:100], public, n=1):
        message += f": did you mean {symbol_text(close)}?"
    return DomainError(message)
