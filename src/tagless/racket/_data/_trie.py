"""A map from hash codes that is never changed: a new version shares all but one path with the old.

A node picks its child by four bits of the code, the lowest first. Racket's immutable tables are
built so too, which is why `leaves` can give their order. No path is longer than a code allows.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...core import Value
from ...runtime import Holding

_BITS = 4
_MASK = (1 << _BITS) - 1


class Entry(NamedTuple):
    key: Value
    value: Value
    serial: int
    """A key that was added later has a larger one."""


class Leaf(NamedTuple):
    """The entries whose keys have one code. Nearly always there is just one."""

    code: int
    entries: tuple[Entry, ...]


class Node(dict[int, "Node | Leaf"], Holding):
    """A collector sees each node by itself, so it scans only once those that versions share."""

    __slots__ = ()

    def _held(self) -> Iterator[object]:
        for child in self.values():
            if isinstance(child, Leaf):
                for entry in child.entries:
                    yield from (entry.key, entry.value)
            else:
                yield child


def entries_at(root: Node, code: int) -> tuple[Entry, ...]:
    found: Node | Leaf | None = root
    bits = code
    while isinstance(found, dict):
        found = found.get(bits & _MASK)
        bits >>= _BITS
    return found.entries if found and found.code == code else ()


def with_leaf(node: Node, leaf: Leaf, shift: int = 0) -> Node:
    """A leaf without entries takes its code out."""
    slot = (leaf.code >> shift) & _MASK
    shift += _BITS
    child = node.get(slot)
    if isinstance(child, Leaf) and child.code != leaf.code:
        child = Node({(child.code >> shift) & _MASK: child})
    changed = Node(node)
    if isinstance(child, dict):
        below = with_leaf(child, leaf, shift)
        first = next(iter(below.values()))
        changed[slot] = first if len(below) == 1 and isinstance(first, Leaf) else below
    elif leaf.entries:
        changed[slot] = leaf
    else:
        del changed[slot]
    return changed


def leaves(node: Node) -> Iterator[Leaf]:
    """A node's own come before those further down."""
    children = [node[slot] for slot in sorted(node)]
    yield from (child for child in children if isinstance(child, Leaf))
    for child in children:
        if isinstance(child, dict):
            yield from leaves(child)


class Contents(NamedTuple):
    """One version of what a table holds."""

    root: Node
    size: int = 0
    next_serial: int = 0
