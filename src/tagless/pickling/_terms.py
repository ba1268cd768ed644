"""Pickles of terms: flat, so that depth does not matter, and free of our private class names.

A term is a list of nodes, children first, each ``(operation, arguments, span)``. Format 2 marks a
child among the arguments with the tag ``child``. Format 1 had ``None`` there, and kept a subterm
inside any container but a sequence as a pickle of its own.

Stored pickles name the ``load_*`` functions here, so those must stay.
"""

import sys
from collections.abc import Callable
from fractions import Fraction
from functools import cache, reduce
from typing import Any

from .. import algebras
from ..base import attached, is_ours, is_users
from ..core import (
    ANY,
    BOOLEAN,
    NIL,
    NUMBER,
    STRING,
    Kind,
    Pair,
    Primitive,
    Source,
    Span,
    Symbol,
    Term,
    Type,
    combine,
    signature,
)
from ..runtime import REDUCE_PRIMITIVE, Builtin, Library, Ratio, exact, split_list
from ..signatures import (
    REDUCE_OPERATION,
    Leaf,
    Maybe,
    Operation,
    Role,
    Shape,
    Table,
    composition,
    declared_by,
)
from ..terms import HOLE, REDUCE_TERM, bottom_up, node_of

_FORMAT = 2
_KINDS = {"any": ANY, "number": NUMBER, "boolean": BOOLEAN, "string": STRING}

Reduced = tuple[Callable[..., object], tuple[object, ...]]


def _is_importable(language: type) -> bool:
    path = language.__qualname__.split(".")
    module: Any = sys.modules.get(language.__module__)
    return reduce(lambda owner, name: getattr(owner, name, None), path, module) is language


def _stored(language: type) -> list[type]:
    """The language itself, or if nobody could import it, the features that it combines."""
    if _is_importable(language):
        return [language]
    bases = [base for base in language.__bases__ if is_users(base) or is_ours(base)]
    return [stored for base in bases for stored in _stored(base)]


def _needs_its_language(op: Operation, language: type) -> bool:
    """A term of a language that only picks from our features opens without that language."""
    return bool(
        not op.kind
        or any(form.overrides for form in composition(language).all_forms)
        or any(attached(language, what) for what in ("values", "default syntax", "algebras"))
    )


def _named(feature: type) -> type | str:
    is_bundled = getattr(algebras, feature.__name__, None) is feature
    return feature.__name__ if is_bundled else feature


@REDUCE_OPERATION.fill
def reduce_operation(op: Operation) -> Reduced:
    features = _stored(op.language) if op.language and _needs_its_language(op, op.language) else []
    if not features:
        return load_operation, (_named(op.feature), op.name)
    return load_form, (tuple(map(_named, features)), _named(op.feature), op.name, op.is_final)


def _feature(feature: type | str) -> type:
    if isinstance(feature, str):
        feature = getattr(algebras, feature)
    assert isinstance(feature, type)
    return feature


def load_operation(feature: type | str, name: str) -> Operation:
    if isinstance(feature, str):
        return declared_by(_feature(feature)).operations[name]
    return signature(feature).operations[name]


@cache
def _language(features: tuple[type | str, ...]) -> type:
    if len(features) == 1:
        return _feature(features[0])
    language = combine(*map(_feature, features))
    language.__module__ = "__main__"  # it is a user's, though it is put together here
    return language


def load_form(
    features: tuple[type | str, ...], feature: type | str, name: str, is_final: bool
) -> Operation:
    """An operation as it is in the language that has ``features``."""
    language, declaration = _language(features), declared_by(_feature(feature)).operations[name]
    links = (link for op in composition(language).all_forms for link in op.lineage())
    found = next((link for link in links if link.declaration is declaration), None)
    if found is None or is_final:
        found = declaration.within(language)
        found.is_final = is_final
    return found


@REDUCE_PRIMITIVE.fill
def reduce_primitive(primitive: Primitive) -> Reduced:
    if isinstance(primitive, Builtin):
        return load_builtin, (primitive.name,)
    if isinstance(primitive, Library):
        return load_library, (primitive.name,)
    names = {kind: name for name, kind in _KINDS.items()}
    kinds = [kind and names.get(kind, kind) for kind in (*primitive.operands, primitive.rest)]
    return load_primitive, (primitive.name, kinds, primitive.function, primitive.type)


def load_builtin(name: str) -> Primitive:
    from ..primitives import BUILTINS

    return BUILTINS[name]


def load_library(name: str) -> Primitive:
    from ..primitives import LIBRARY

    return LIBRARY[name]


def load_primitive(name: str, kinds: list[Any], function: Any, type: str | None) -> Primitive:
    known: list[Kind] = [_KINDS.get(kind, kind) for kind in kinds]
    return Primitive(name, known[:-1], function, rest=known[-1], type=type)


def _flatten(datum: object) -> list[tuple[str, Any]]:
    """A datum in prefix order."""
    items: list[tuple[str, Any]] = []
    pending = [datum]
    while pending:
        part = pending.pop()
        if type(part) is Pair:
            items.append(("pair", None))
            pending += part.cdr, part.car
        elif type(part) is Symbol:
            items.append(("symbol", part.name))
        elif type(part) is Ratio:
            items.append(("ratio", part.as_integer_ratio()))
        elif type(part) is Type:
            items.append(("type", str(part)))
        elif type(part) is tuple:
            items.append(("sequence", [_flatten(member) for member in part]))
        elif type(part) is dict and _has_hole(part):
            items.append(("table", _flatten(tuple(part.items()))))
        elif part is HOLE:
            items.append(("child", None))
        elif part is NIL:
            items.append(("nil", None))
        else:
            items.append(("plain", str(part) if isinstance(part, str) else part))
    return items


def _has_hole(stored: object) -> bool:
    if type(stored) is dict:
        return any(map(_has_hole, stored.values()))
    return stored is HOLE or (type(stored) is tuple and any(map(_has_hole, stored)))


def _rebuild(items: list[tuple[str, Any]]) -> Any:
    built: list[object] = []
    readers: dict[str, Callable[[Any], object]] = {
        "pair": lambda _: Pair(built.pop(), built.pop()),
        "symbol": Symbol,
        "ratio": lambda ratio: exact(Fraction(*ratio)),
        "type": Type.parse,
        "sequence": lambda members: tuple(map(_rebuild, members)),
        "table": lambda entries: dict(_rebuild(entries)),
        "child": lambda _: HOLE,
        "nil": lambda _: NIL,
        "plain": lambda value: value,
    }
    for tag, payload in reversed(items):
        built.append(readers[tag](payload))
    return built[0]


@REDUCE_TERM.fill
def reduce_term(term: Term) -> Reduced:
    sources: dict[Source, int] = {}
    nodes = []
    for node in bottom_up(term, skip=lambda _: False):
        span = node.span and (sources.setdefault(node.span.source, len(sources)), *node.span[1:])
        nodes.append((node.op, _flatten(tuple(node.args_with(HOLE for _ in node.children))), span))
    return load_term, (_FORMAT, [(source.text, source.name) for source in sources], nodes)


def load_term(version: int, texts: list[tuple[str, str]], nodes: list[Any]) -> Term:
    if version not in (1, _FORMAT):
        raise ValueError(f"this term has format {version}: it needs a newer tagless")
    sources = [Source(text, name) for text, name in texts]
    built: list[Term] = []
    for op, stored, place in nodes:
        args, span = _rebuild(stored), place and Span(sources[place[0]], *place[1:])
        shell = _from_format_1(op, args, span) if version == 1 else Term(op, args, span)
        start = len(built) - sum(child is HOLE for child in shell.children)
        supply = iter(built[start:])
        children = [next(supply) if child is HOLE else child for child in shell.children]
        built[start:] = [shell.with_children(children)]
    return built[0]


def _from_format_1(op: Operation, args: tuple[Any, ...], span: Span | None) -> Term:
    def migrated(shape: Shape, value: Any) -> Any:
        if isinstance(shape, Leaf):
            if shape.role is not Role.TERM or isinstance(value, Term):
                return value.name if shape.type is str and type(value) is Symbol else value
            # The reader took such a subterm for quoted data.
            return HOLE if value is None else Term(load_operation("Lists", "quote"), (value,), span)
        if callable(value) and not isinstance(value, Term):
            return value
        if isinstance(shape, Maybe) and value is False and shape.item.inner:
            return None
        if (type(value) is Pair or value is NIL) and not isinstance(shape, Maybe):
            value = _listed(shape, value)
        if shape.is_other_data(value):
            return value
        parts = shape.parts(value)
        return shape.joined([migrated(*part) for part in parts])

    return node_of(op, tuple(map(migrated, op.shapes, args)), span)


def _listed(shape: Shape, datum: object) -> Any:
    """The container for a list or a pair that the reader gave."""

    def items_of(listed: object) -> list[Any]:
        items, tail = split_list(listed)
        return items if tail is NIL else [*items, tail]

    if not isinstance(shape, Table):
        return items_of(datum)
    entries = [items_of(entry) for entry in items_of(datum)]
    return dict(entries) if all(len(entry) == 2 for entry in entries) else datum
