"""The arguments of a node as a flat list, so that a long quoted list does not nest."""

from fractions import Fraction
from typing import Any, TypeAlias

from ..core import NIL, Pair, Symbol, Type, exact
from ..runtime import Ratio
from ..terms import HOLE

Item: TypeAlias = tuple[str, Any]
"""A tag and its payload. The type of the payload depends on the tag."""


def flatten(datum: object) -> list[Item]:
    """A datum in prefix order."""
    items: list[Item] = []
    pending = [datum]
    while pending:
        part = pending.pop()
        items.append(_item(part))
        if type(part) is Pair:
            pending += [part.cdr, part.car]
    return items


def _item(part: object) -> Item:
    if type(part) is Pair:
        return "pair", None
    if type(part) is Symbol:
        return "symbol", part.name
    if type(part) is Ratio:
        return "ratio", part.as_integer_ratio()
    if type(part) is Type:
        return "type", str(part)
    if type(part) is tuple:
        return "sequence", [flatten(member) for member in part]
    if type(part) is dict and _has_hole(part):
        return "table", flatten(tuple(part.items()))
    if part is HOLE:
        return "child", None
    if part is NIL:
        return "nil", None
    return "plain", str(part) if isinstance(part, str) else part


def _has_hole(stored: object) -> bool:
    if type(stored) is dict:
        return any(map(_has_hole, stored.values()))
    if type(stored) is tuple:
        return any(map(_has_hole, stored))
    return stored is HOLE


def rebuild(items: list[Item]) -> object:
    """The inverse of `flatten`."""
    built: list[object] = []
    for tag, payload in reversed(items):
        match tag:
            case "pair":
                car = built.pop()
                cdr = built.pop()
                built.append(Pair(car, cdr))
            case "symbol":
                built.append(Symbol(payload))
            case "ratio":
                built.append(exact(Fraction(*payload)))
            case "type":
                built.append(Type.parse(payload))
            case "sequence":
                built.append(tuple(map(rebuild, payload)))
            case "table":
                built.append(dict(rebuild_tuple(payload)))
            case "child":
                built.append(HOLE)
            case "nil":
                built.append(NIL)
            case "plain":
                built.append(payload)
            case _:
                raise ValueError(f"this term holds a {tag!r}: it needs a newer tagless")
    return built.pop()


def rebuild_tuple(items: list[Item]) -> tuple[Any, ...]:  # each member has the type that was stored
    rebuilt = rebuild(items)
    assert isinstance(rebuilt, tuple)
    return rebuilt
