"""Hash tables. `hashes.rkt` has the functions that call a function."""

from collections.abc import Iterator
from functools import partial

from ...core import NIL, DomainError, Pair, Runtime, Symbol, Value, make_list
from .._data import (
    ANYTHING,
    PAIR,
    SYMBOL,
    Contract,
    Entry,
    Table,
    TableSort,
    Vector,
    complaint,
    entries_of_table,
    entry_for,
    equal_code,
    error_text,
    is_list,
    items_of,
    new_table,
    sorting_key,
    with_entry,
    without_entry,
)
from .._expanding import DATA_PREFIXES, RACKET


def _is_hash(value: Value) -> bool:
    return type(value) is Table and not value.sort.is_set


def _of_mutability(is_mutable: bool, description: str) -> Contract:
    return Contract(description, lambda it: _is_hash(it) and it.sort.is_mutable is is_mutable)


HASH = Contract("hash?", _is_hash)
_MUTABLE = _of_mutability(True, "(and/c hash? (not/c immutable?))")
_IMMUTABLE = _of_mutability(False, "(and/c hash? immutable?)")
_PAIRS = Contract("(listof pair?)", lambda it: is_list(it) and all(map(PAIR.accepts, items_of(it))))


def _cars_and_cdrs(pairs: Value) -> Iterator[tuple[Value, Value]]:
    return ((pair.car, pair.cdr) for pair in items_of(pairs) if type(pair) is Pair)


def _from_pairs(sort: TableSort, _: Runtime, pairs: Value = NIL) -> Table:
    return new_table(sort, _cars_and_cdrs(pairs))


def _from_literal(sort: TableSort, pairs: Value) -> Table:
    if not _PAIRS.accepts(pairs):
        raise DomainError("a hash table is written as #hash((key . value) ...)")
    return new_table(sort, _cars_and_cdrs(pairs))


def _in_twos(who: str, parts: tuple[Value, ...]) -> Iterator[tuple[Value, Value]]:
    if len(parts) % 2:
        message = "key does not have a value (i.e., an odd number of arguments were provided)"
        raise complaint(f"{who}: {message}", key=parts[-1])
    return zip(parts[::2], parts[1::2], strict=True)


def _from_arguments(sort: TableSort, *parts: Value) -> Table:
    return new_table(sort, _in_twos(f"hash{sort.equality}", parts))


for _equality in ("", "eq", "eqv"):
    _sort = TableSort(_equality)
    DATA_PREFIXES[f"#hash{_equality}"] = partial(_from_literal, _sort)
    RACKET.function(f"hash{_equality}", rest=ANYTHING)(partial(_from_arguments, _sort))
    for _maker, _is_mutable in (("make", True), ("make-weak", True), ("make-immutable", False)):
        RACKET.function(f"{_maker}-hash{_equality}", optional=[_PAIRS], effect=True)(
            partial(_from_pairs, TableSort(_equality, _is_mutable))
        )
    RACKET.function(f"hash-{_equality or 'equal'}?", HASH)(
        lambda table, equality=_equality: table.sort.equality == equality
    )

RACKET.function("hash?", ANYTHING, total=True)(_is_hash)
RACKET.function("hash-count", HASH)(lambda table: table.contents.size)
RACKET.function("hash-empty?", HASH)(lambda table: table.contents.size == 0)
RACKET.function("hash-has-key?", HASH, ANYTHING)(lambda *both: entry_for(*both) is not None)
RACKET.function("equal-hash-code", ANYTHING)(equal_code)


@RACKET.function("immutable?", ANYTHING, total=True)
def _is_immutable(value: Value) -> bool:
    if type(value) is Vector:
        return not value.is_mutable
    return type(value) is str or _IMMUTABLE.accepts(value)


@RACKET.function("#%hash-find", SYMBOL, ANYTHING, ANYTHING)
def _find(who: Symbol, table: Table, key: Value) -> Value:
    """A list of the value, or false."""
    HASH.check(who.name, table)
    entry = entry_for(table, key)
    return False if entry is None else Pair(entry.value, NIL)


@RACKET.function("#%hash-ref", SYMBOL, ANYTHING, ANYTHING)
def _value_for(who: Symbol, table: Table, key: Value) -> Value:
    HASH.check(who.name, table)
    entry = entry_for(table, key)
    if entry is None and who.name != "hash-ref":
        raise DomainError(f"{who.name}: no value found for key: {error_text(key)}")
    if entry is None:
        raise complaint(f"{who.name}: no value found for key", key=key)
    return entry.value


@RACKET.function("#%hash-to-change", SYMBOL, ANYTHING)
def _to_change(who: Symbol, table: Value) -> Value:
    (_MUTABLE if who.name.endswith("!") else _IMMUTABLE).check(who.name, table)
    return table


@RACKET.function("hash-set", _IMMUTABLE, ANYTHING, ANYTHING)
def _with(table: Table, key: Value, value: Value) -> Table:
    return Table(table.sort, with_entry(table, key, value))


@RACKET.function("hash-set*", _IMMUTABLE, rest=ANYTHING)
def _with_all(table: Table, *parts: Value) -> Table:
    for key, value in _in_twos("hash-set*", parts):
        table = _with(table, key, value)
    return table


@RACKET.function("hash-set!", _MUTABLE, ANYTHING, ANYTHING, effect=True)
def _set(runtime: Runtime, table: Table, key: Value, value: Value) -> None:
    runtime.assign(table.cell, with_entry(table, key, value))


@RACKET.function("hash-set*!", _MUTABLE, rest=ANYTHING, effect=True)
def _set_all(runtime: Runtime, table: Table, *parts: Value) -> None:
    for key, value in _in_twos("hash-set*!", parts):
        _set(runtime, table, key, value)


@RACKET.function("hash-remove", _IMMUTABLE, ANYTHING)
def _without(table: Table, key: Value) -> Table:
    return Table(table.sort, without_entry(table, key))


@RACKET.function("hash-remove!", _MUTABLE, ANYTHING, effect=True)
def _remove(runtime: Runtime, table: Table, key: Value) -> None:
    runtime.assign(table.cell, without_entry(table, key))


@RACKET.function("hash-clear!", _MUTABLE, effect=True)
def clear(runtime: Runtime, table: Table) -> None:
    runtime.assign(table.cell, new_table(table.sort).contents)


RACKET.function("hash-clear", _IMMUTABLE)(lambda table: new_table(table.sort))
RACKET.function("hash-copy", HASH, effect=True)(
    lambda _, table: Table(table.sort._replace(is_mutable=True), table.contents)
)


def _entries(table: Table, tries_to_sort: Value) -> list[Entry]:
    entries = entries_of_table(table)
    if tries_to_sort is not False and (by := sorting_key([entry.key for entry in entries])):
        entries.sort(key=lambda entry: by(entry.key))
    return entries


for _name, _part in (
    ("hash-keys", lambda entry: entry.key),
    ("hash-values", lambda entry: entry.value),
    ("hash->list", lambda entry: Pair(entry.key, entry.value)),
):
    RACKET.function(_name, HASH, optional=[ANYTHING])(
        lambda table, is_sorted=False, part=_part: make_list(
            [*map(part, _entries(table, is_sorted))]
        )
    )


@RACKET.function("#%hash->list", SYMBOL, ANYTHING, ANYTHING)
def _pairs(who: Symbol, table: Table, is_sorted: Value) -> Value:
    HASH.check(who.name, table)
    return make_list([Pair(entry.key, entry.value) for entry in _entries(table, is_sorted)])
