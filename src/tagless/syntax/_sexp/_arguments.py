"""Between an argument, which has its parameter's shape, and what stands for it in a template."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from ...core import ParseError, Primitive
from ...signatures import Abstraction, Leaf, Many, Maybe, Operation, Role, Row, Shape, Table
from .._shared import (
    Body,
    Dotted,
    Group,
    List,
    Literal,
    Sexp,
    Word,
    check_distinct,
    expected,
    is_word,
    shortened,
    word_for,
)
from ._data import data_document
from ._notation import Matched, Written, as_document
from ._tokens import name_text

Argument: TypeAlias = Any
"""An argument of a node. Its type depends on the node's operation, which Python cannot say."""
ReadLeaf: TypeAlias = Callable[[Leaf, Sexp], object]
"""Reads a name or a piece of data."""

_NOTHING = "#%none"
"""How ``None`` is written, where it cannot be left out."""


def read_argument(shape: Shape, syntax: Matched, read_leaf: ReadLeaf) -> Argument:
    """The subterms in the result are still syntax, since their scope is not known yet."""
    if isinstance(shape, Leaf):
        if isinstance(syntax, tuple):
            return tuple([read_argument(shape, item, read_leaf) for item in syntax])
        return syntax if shape.role is Role.TERM else read_leaf(shape, syntax)
    if isinstance(shape, Maybe):
        return None if _is_absent(shape, syntax) else read_argument(shape.item, syntax, read_leaf)
    if isinstance(shape, Many):
        return _read_many(shape, _items(syntax, "a list"), read_leaf)
    assert isinstance(shape, Row)
    if isinstance(shape, Abstraction):
        items = _parameters_and_body(shape, syntax)
    else:
        items = _items(syntax, f"a list of {len(shape.inner)} items", len(shape.inner))
    pairs = zip(shape.inner, items, strict=True)
    return tuple([read_argument(inner, item, read_leaf) for inner, item in pairs])


def _is_absent(shape: Maybe, syntax: Matched) -> bool:
    if type(syntax) is Literal:  # no container is written #f, so for one that means nothing too
        return syntax.value is False and bool(shape.item.inner)
    return type(syntax) is Word and syntax.text == _NOTHING


def _read_many(shape: Many, items: Sequence[Matched], read_leaf: ReadLeaf) -> Argument:
    if isinstance(shape.item, Leaf) and shape.item.role is Role.BINDER:
        check_distinct(_pieces(items))
    parts = [read_argument(shape.item, item, read_leaf) for item in items]
    if isinstance(shape, Table):
        seen = set()
        for (key, _), entry in zip(parts, items, strict=True):
            if key in seen:
                span = _pieces(_items(entry, "a key and a value"))[0].span
                raise ParseError(f"duplicate key: {shortened(span.text)}", span)
            seen.add(key)
    return shape.joined(parts)


def _parameters_and_body(shape: Abstraction, syntax: Matched) -> Sequence[Matched]:
    wanted = f"(lambda ({' '.join(['name'] * shape.arity)}) body)"
    items = _pieces(_items(syntax, wanted))
    if len(items) < 3:
        raise _mismatch(wanted, syntax)
    head, parameters, *body = items
    is_lambda = any(is_word(head, word) for word in ("lambda", "λ", "#%lambda", "#%λ"))
    if not is_lambda or type(parameters) is not List or len(parameters.items) != shape.arity:
        raise _mismatch(wanted, syntax)
    check_distinct(parameters.items)
    return [*parameters.items, Body(body, body[0].span)]


def _items(syntax: Matched, wanted: str, count: int | None = None) -> Sequence[Matched]:
    """The items of a container, which the template has spread out or which is one list."""
    items: Sequence[Matched]
    if isinstance(syntax, tuple):
        items = syntax
    elif type(syntax) is List or (type(syntax) is Dotted and count == 2):
        items = syntax.items
    else:
        raise expected(wanted, syntax)
    if count is not None and len(items) != count:
        raise _mismatch(wanted, syntax)
    return items


def _pieces(items: Sequence[Matched]) -> list[Sexp]:
    """All the syntax in ``items``, whichever ``...`` it was under."""
    pieces = []
    for item in items:
        pieces += _pieces(item) if isinstance(item, tuple) else [item]
    return pieces


def _mismatch(wanted: str, syntax: Matched) -> ParseError:
    if not isinstance(syntax, tuple):
        return expected(wanted, syntax)
    pieces = _pieces(syntax)
    return ParseError(f"expected {wanted}", pieces[0].span if pieces else None)


def write_argument(shape: Shape, arg: Argument, language: type) -> Written:
    """The subterms in ``arg`` are documents already."""
    if isinstance(shape, Leaf):
        written: Written = arg if shape.role is Role.TERM else write_leaf(shape.role, arg, language)
        return written
    if shape.is_other_data(arg):
        return write_leaf(Role.DATA, arg, language)
    parts = [write_argument(inner, part, language) for inner, part in shape.parts(arg)]
    if isinstance(shape, Maybe):
        return parts[0] if parts else _NOTHING
    if isinstance(shape, Abstraction):
        *parameters, body = map(as_document, parts)
        return Group(["lambda", Group(parameters, keep=shape.arity), body], keep=2)
    return parts


def write_leaf(role: Role, arg: Argument, language: type) -> Written:
    """A name or a piece of data."""
    if type(arg) is tuple:
        return [write_leaf(role, item, language) for item in arg]
    if isinstance(arg, Primitive | Operation):
        return name_text(word_for(arg, language))
    return data_document(arg) if role is Role.DATA else name_text(arg)
