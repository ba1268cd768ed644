"""Pickles of terms: flat, so that depth does not matter, and free of our private class names.

Format 1 is a list of nodes, children first, each ``(operation, arguments, span)`` with ``None``
for a child. Stored pickles name the ``load_*`` functions here, so those must stay.
"""

from collections.abc import Callable
from fractions import Fraction
from importlib import import_module
from typing import Any

from ._builtin import Builtin
from ._numbers import Ratio, exact
from ._primitive import ANY, BOOLEAN, NUMBER, STRING, Kind, Primitive
from ._signature import Operation, signature
from ._source import Source, Span
from ._term import Term, bottom_up
from ._types import Type
from ._values import NIL, Pair, Symbol

_FORMAT = 1
_KINDS = {"any": ANY, "number": NUMBER, "boolean": BOOLEAN, "string": STRING}

Reduced = tuple[Callable[..., object], tuple[object, ...]]


def reduce_operation(op: Operation) -> Reduced:
    ours = op.feature.__module__.startswith("tagless.algebras.")
    return load_operation, (op.feature.__name__ if ours else op.feature, op.name)


def load_operation(feature: type | str, name: str) -> Operation:
    if isinstance(feature, str):
        return load_operation(getattr(import_module("tagless.algebras"), feature), name)
    return signature(feature).operations[name]


def reduce_primitive(primitive: Primitive) -> Reduced:
    if isinstance(primitive, Builtin):
        return load_builtin, (primitive.name,)
    names = {kind: name for name, kind in _KINDS.items()}
    kinds = [kind and names.get(kind, kind) for kind in (*primitive.operands, primitive.rest)]
    return load_primitive, (primitive.name, kinds, primitive.function, primitive.type)


def load_builtin(name: str) -> Primitive:
    found: Primitive = import_module("tagless.algebras._catalogue").BUILTINS[name]
    return found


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
        elif part is NIL:
            items.append(("nil", None))
        else:
            items.append(("plain", str(part) if isinstance(part, str) else part))
    return items


def _rebuild(items: list[tuple[str, Any]]) -> Any:
    built: list[object] = []
    readers: dict[str, Callable[[Any], object]] = {
        "pair": lambda _: Pair(built.pop(), built.pop()),
        "symbol": Symbol,
        "ratio": lambda ratio: exact(Fraction(*ratio)),
        "type": Type.parse,
        "sequence": lambda members: tuple(map(_rebuild, members)),
        "nil": lambda _: NIL,
        "plain": lambda value: value,
    }
    for tag, payload in reversed(items):
        built.append(readers[tag](payload))
    return built[0]


def reduce_term(term: Term) -> Reduced:
    sources: dict[Source, int] = {}
    nodes = []
    for node in bottom_up(term, skip=lambda _: False):
        span = node.span and (sources.setdefault(node.span.source, len(sources)), *node.span[1:])
        nodes.append((node.op, _flatten(tuple(node.args_with(None for _ in node.children))), span))
    return load_term, (_FORMAT, [(source.text, source.name) for source in sources], nodes)


def load_term(version: int, texts: list[tuple[str, str]], nodes: list[Any]) -> Term:
    if version != _FORMAT:
        raise ValueError(f"this term has format {version}: it needs a newer tagless")
    sources = [Source(text, name) for text, name in texts]
    built: list[Term] = []
    for op, args, span in nodes:
        shell = Term(op, _rebuild(args), span and Span(sources[span[0]], *span[1:]))
        start = len(built) - len(shell.children)
        built[start:] = [shell.with_children(built[start:])]
    return built[0]
