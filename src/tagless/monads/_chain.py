"""Linked lists, newest first. They grow in constant time, and a resumed branch can share one."""

from typing import TypeAlias, TypeVar

A = TypeVar("A")

Chain: TypeAlias = "tuple[A, Chain[A]] | None"


def oldest_first(chain: "Chain[A]") -> list[A]:
    items: list[A] = []
    while chain is not None:
        item, chain = chain
        items.append(item)
    items.reverse()
    return items
