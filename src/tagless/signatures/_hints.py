"""From a parameter's type hint to its shape."""

import collections
import collections.abc as abc
from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin, get_type_hints

from ._annotations import Binds, Refers
from ._shapes import Abstraction, Leaf, Many, Maybe, Role, Row, Shape, Table

_SEQUENCES: dict[object, Any] = {
    **dict.fromkeys([abc.Sequence, abc.Iterable, abc.Collection, abc.Reversible], tuple),
    **dict.fromkeys([list, abc.MutableSequence], list),
    **dict.fromkeys([set, abc.MutableSet], set),
    **dict.fromkeys([frozenset, abc.Set], frozenset),
    collections.deque: collections.deque,
}
_TABLES: dict[object, Any] = {
    **dict.fromkeys([dict, abc.Mapping, abc.MutableMapping], dict),
    collections.OrderedDict: collections.OrderedDict,
}

_DEEPEST = 12

Mark = Binds | Refers | None
Arguments = dict[Any, Any]
"""What the type variables of the aliases around a hint stand for."""


class Unshapely(Exception):
    """A hint has subterms in a place where they cannot be found."""


def _filled(hint: Any, arguments: Arguments) -> Any:
    if isinstance(hint, TypeVar):
        return arguments.get(hint, hint)
    variables = getattr(hint, "__parameters__", ()) if get_origin(hint) else ()
    return hint[tuple(arguments.get(v, v) for v in variables)] if variables else hint


def _definition(hint: Any) -> Any:
    """What a ``type`` statement or a ``NewType`` stands for; ``None`` for any other hint."""
    origin = get_origin(hint) or hint
    if type(origin).__name__ == "TypeAliasType":  # typing's, or that of typing_extensions
        arguments = dict(zip(origin.__type_params__, get_args(hint), strict=False))
        return _filled(origin.__value__, arguments)
    return getattr(hint, "__supertype__", None)


def without_aliases(hint: Any) -> Any:
    for _ in range(_DEEPEST):
        hint = get_args(hint)[0] if get_origin(hint) is Annotated else _definition(hint) or hint
    return hint


class HintReader:
    """Reads the hints of one method."""

    def __init__(self, carrier: object, parameters: Sequence[str]) -> None:
        self._carrier, self._parameters = carrier, parameters
        self._open: list[object] = []
        self._scopes: dict[Leaf, tuple[str, ...]] = {}
        """For each binder, the names of its scopes that no row around it has explained."""

    def shape(self, hint: Any) -> Shape:
        self._scopes, self._open = {}, []
        shape = self._shape(hint, None)
        for leaf, scopes in self._scopes.items():
            for scope in scopes:
                if scope not in self._parameters:
                    raise TypeError(f"binds in {scope}, no subterm")
            leaf.scopes = tuple(map(self._parameters.index, scopes))
        return shape

    def _shape(self, hint: Any, mark: Mark) -> Shape:
        origin, arguments = get_origin(hint), get_args(hint)
        if hint is self._carrier:
            return Leaf(Role.TERM, hint)
        if origin is Annotated:
            marks = (mark for mark in arguments[1:] if isinstance(mark, Binds | Refers))
            return self._shape(arguments[0], next(marks, mark))
        if hint in self._open or len(self._open) > _DEEPEST:  # a type that contains itself
            return self._leaf(hint, None)
        if (definition := _definition(hint)) is not None or _is_named_tuple(origin or hint):
            self._open.append(hint)
            shape = self._shape(definition, mark) if definition else self._named_row(hint, mark)
            self._open.pop()
            return shape
        return self._container(origin, arguments, mark) or self._leaf(hint, mark)

    def _container(self, origin: Any, arguments: tuple[Any, ...], mark: Mark) -> Shape | None:
        if origin in (Union, UnionType) and len(arguments) == 2 and NoneType in arguments:
            (present,) = (argument for argument in arguments if argument is not NoneType)
            return Maybe(self._shape(present, mark))
        if origin in _SEQUENCES and arguments:
            return Many(self._shape(arguments[0], mark), _SEQUENCES[origin])
        if origin is tuple and arguments[1:] == (...,):
            return Many(self._shape(arguments[0], mark))
        if origin is tuple and arguments:
            return self._row(arguments, [mark] * len(arguments))
        if origin in _TABLES and arguments and not self._mentions_carrier(arguments[0]):
            return Table(self._row(arguments, [mark, None]), _TABLES[origin])
        if origin is abc.Callable and arguments and isinstance(arguments[0], list):
            given, result = arguments
            if all(hint is self._carrier for hint in (*given, result)):
                return Abstraction(len(given), self._carrier)
        return None

    def _named_row(self, hint: Any, mark: Mark) -> Shape:
        kind = get_origin(hint) or hint
        variables = getattr(kind, "__parameters__", ())
        arguments = dict(zip(variables, get_args(hint), strict=False))
        local = {variable.__name__: variable for variable in variables}
        fields = get_type_hints(kind, localns=local, include_extras=True)
        hints = [_filled(fields.get(name, Any), arguments) for name in kind._fields]
        row = self._row(hints, [mark] * len(hints), kind)
        is_plain_data = not any(map(row.has, (Role.TERM, Role.BINDER, Role.REFERENCE)))
        return Leaf(Role.DATA, hint) if is_plain_data else row

    def _row(self, hints: Sequence[Any], marks: list[Mark], named_tuple: Any = None) -> Row:
        """A mark on a whole row is for its strings."""
        items = [
            self._shape(hint, mark if _is_textual(hint) else None)
            for hint, mark in zip(hints, marks, strict=True)
        ]
        row, fields = Row(items, named_tuple), named_tuple._fields if named_tuple else ()
        if not row.has(Role.TERM):
            return row
        for leaf in [leaf for leaf in self._scopes if leaf in row.shapes()]:
            scopes = self._scopes.pop(leaf)
            for index, binders in enumerate(row.bound_in):
                if not scopes or (fields and fields[index] in scopes):
                    binders.append(leaf)
            if further := tuple(scope for scope in scopes if scope not in fields):
                self._scopes[leaf] = further
        return row

    def _leaf(self, hint: Any, mark: Mark) -> Leaf:
        if self._mentions_carrier(hint):
            raise Unshapely
        if isinstance(mark, Binds):
            binder = Leaf(Role.BINDER, hint, mark.namespace)
            self._scopes[binder] = mark.scopes
            return binder
        return Leaf(Role.REFERENCE, hint, mark.namespace) if mark else Leaf(Role.DATA, hint)

    def _mentions_carrier(self, hint: Any) -> bool:
        inner = hint if isinstance(hint, list) else get_args(hint)
        return hint is self._carrier or any(map(self._mentions_carrier, inner))


def _is_named_tuple(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, tuple) and hasattr(kind, "_fields")


def _is_textual(hint: Any) -> bool:
    """Whether there may be a string in it."""
    is_plain = isinstance(hint, type) and not get_args(hint) and not _is_named_tuple(hint)
    return hint is str or not is_plain
