"""From the syntax that a template matched to an argument of the parameter's shape."""

from collections.abc import Callable
from typing import Any

from ..core import ParseError
from ..signatures import Abstraction, Leaf, Many, Maybe, Role, Row, Shape, Table
from ._data import name_of
from ._definitions import check_distinct
from ._sexp import BODY, DOTTED, LIST, SYMBOL, Sexp

NOTHING = "#%none"
"""How ``None`` is written, where it cannot be left out."""


def argument(shape: Shape, syntax: Any, read_leaf: Callable[[Leaf, Sexp], Any]) -> Any:
    """``syntax`` is a tuple where the template has ``...``. A subterm stays syntax."""
    if isinstance(shape, Maybe):
        return None if _is_absent(shape, syntax) else argument(shape.item, syntax, read_leaf)
    if isinstance(shape, Leaf):
        if type(syntax) is tuple:
            return tuple([argument(shape, item, read_leaf) for item in syntax])
        return syntax if shape.role is Role.TERM else read_leaf(shape, syntax)
    if isinstance(shape, Many):
        return _many(shape, _items(syntax, "a list"), read_leaf)
    assert isinstance(shape, Row)
    if isinstance(shape, Abstraction):
        items = _parameters_and_body(shape, syntax)
    else:
        items = _items(syntax, f"a list of {len(shape.inner)} items", len(shape.inner))
    return tuple([argument(*pair, read_leaf) for pair in zip(shape.inner, items, strict=True)])


def _is_absent(shape: Maybe, syntax: Any) -> bool:
    """No container is written ``#f``, so for one that means nothing too."""
    if type(syntax) is not Sexp:
        return False
    return syntax[:2] == (SYMBOL, NOTHING) or (bool(shape.item.inner) and syntax.value is False)


def _many(shape: Many, items: list[Any], read_leaf: Callable[[Leaf, Sexp], Any]) -> Any:
    if isinstance(shape.item, Leaf) and shape.item.role is Role.BINDER:
        check_distinct(items)
    parts = [argument(shape.item, item, read_leaf) for item in items]
    if isinstance(shape, Table):
        seen = set()
        for (key, _), item in zip(parts, items, strict=True):
            if key in seen:
                written = item.value[0] if type(item) is Sexp else item[0]
                raise ParseError(f"duplicate key: {written.span.text[:40]}", written.span)
            seen.add(key)
    return shape.joined(parts)


def _items(syntax: Any, wanted: str, count: int | None = None) -> list[Any]:
    if type(syntax) is tuple and count in (None, len(syntax)):
        return list(syntax)
    if type(syntax) is tuple:
        raise ParseError(f"expected {wanted}", syntax[0].span if syntax else None)
    is_pair = syntax.kind is DOTTED and count == 2
    if not (syntax.kind is LIST or is_pair) or count not in (None, len(syntax.value)):
        raise ParseError(f"expected {wanted}, found {syntax.span.text[:40]}", syntax.span)
    items: list[Sexp] = syntax.value
    return items


def _parameters_and_body(shape: Abstraction, syntax: Sexp) -> list[Sexp]:
    wanted = f"(lambda ({' '.join(['name'] * shape.arity)}) body)"
    items = _items(syntax, wanted)
    is_function = len(items) >= 3 and items[0].kind is SYMBOL and items[1].kind is LIST
    if not is_function or name_of(items[0]).removeprefix("#%") not in ("lambda", "λ"):
        raise ParseError(f"expected {wanted}, found {syntax.span.text[:40]}", syntax.span)
    if len(names := items[1].value) != shape.arity:
        raise ParseError(f"expected {wanted}, found {syntax.span.text[:40]}", syntax.span)
    check_distinct(names)
    return [*names, Sexp(BODY, items[2:], items[2].span)]
