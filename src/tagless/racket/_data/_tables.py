"""Looking into hash tables and sets, and making their next versions."""

from collections.abc import Iterable

from ...core import Value
from ...runtime import MADE, VISITED, charge
from ._equality import is_equal, is_eqv
from ._hashing import BY_ADDRESS, equal_code, eqv_code
from ._trie import Contents, Entry, Leaf, Node, entries_at, leaves, with_leaf
from ._values import Table, TableSort

_FIRST_BUCKETS = 8


def _search(table: Table, key: Value) -> tuple[Leaf, Entry | None]:
    is_by_eqv = table.sort.equality
    code = eqv_code(key) if is_by_eqv else equal_code(key)
    leaf = Leaf(code, entries_at(table.contents.root, code))
    charge(1 + len(leaf.entries), 2 * VISITED)
    for entry in leaf.entries:
        if is_eqv(key, entry.key) if is_by_eqv else is_equal(key, entry.key):
            return leaf, entry
    return leaf, None


def entry_for(table: Table, key: Value) -> Entry | None:
    return _search(table, key)[1]


def _charge_for_a_version(table: Table) -> None:
    """It has its own copy of the path to a key, which grows with the logarithm of the size."""
    charge(table.contents.size.bit_length() * 3 // 2, MADE)


def with_entry(table: Table, key: Value, value: Value) -> Contents:
    _charge_for_a_version(table)
    return _with_entry(table, key, value)


def _with_entry(table: Table, key: Value, value: Value) -> Contents:
    root, size, serial = table.contents
    (code, entries), old = _search(table, key)
    if old is None:
        entries += (Entry(key, value, serial),)
        return Contents(with_leaf(root, Leaf(code, entries)), size + 1, serial + 1)
    entries = tuple(Entry(old.key, value, old.serial) if it is old else it for it in entries)
    return Contents(with_leaf(root, Leaf(code, entries)), size, serial)


def without_entry(table: Table, key: Value) -> Contents:
    root, size, serial = table.contents
    (code, entries), old = _search(table, key)
    if old is None:
        return table.contents
    _charge_for_a_version(table)
    others = tuple(entry for entry in entries if entry is not old)
    return Contents(with_leaf(root, Leaf(code, others)), size - 1, serial)


def new_table(sort: TableSort, pairs: Iterable[tuple[Value, Value]] = ()) -> Table:
    table = Table(sort, Contents(Node()))
    for key, value in pairs:
        charge(2, MADE)  # no version but the last is kept
        table.cell.value = _with_entry(table, key, value)
    return table


def entries_of_table(table: Table) -> list[Entry]:
    """In Racket's order. Where that goes by addresses, in the order in which the keys came."""
    charge(table.contents.size, 2 * VISITED)
    coded = [(code, entry) for code, entries in leaves(table.contents.root) for entry in entries]
    goes_by_address = any(code & BY_ADDRESS for code, _ in coded)
    if goes_by_address or table.sort.is_mutable:
        coded.sort(key=lambda both: both[1].serial)
    if table.sort.is_mutable and not goes_by_address:
        coded = _in_buckets(coded)
    return [entry for _, entry in coded]


def first_entry(table: Table) -> Entry:
    """That of `entries_of_table`, if it can be without looking at them all."""
    leaf = next(leaves(table.contents.root))
    is_first = not (table.sort.is_mutable or leaf.code & BY_ADDRESS)
    return leaf.entries[0] if is_first else entries_of_table(table)[0]


def _in_buckets(coded: list[tuple[int, Entry]]) -> list[tuple[int, Entry]]:
    """Racket's mutable table is a row of buckets, each with its newest key first.

    When it has more keys than buckets, it moves them all into a row that is twice as long.
    """
    row: list[tuple[int, Entry]] = []
    bucket_count = _FIRST_BUCKETS
    while True:
        row += coded[len(row) : bucket_count + 1]
        row.reverse()
        row.sort(key=lambda both: _folded(both[0]) % bucket_count)
        if len(row) <= bucket_count:
            return row
        bucket_count *= 2


def _folded(code: int) -> int:
    for shift in (32, 16, 8):
        code ^= code >> shift
    return code
