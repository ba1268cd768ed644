"""From a parameter's type hint to its shape."""

import collections
import collections.abc as abc
from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, TypeAlias, TypeVar, Union, get_args, get_origin, get_type_hints

from ._annotations import Binds, Refers
from ._dynamic import Hint
from ._shapes import Abstraction, Container, Leaf, Many, Maybe, Role, Row, Shape, Table

# What a method gets for each container that it may declare.
_SEQUENCES: dict[object, Container] = {
    abc.Sequence: tuple,
    abc.Iterable: tuple,
    abc.Collection: tuple,
    abc.Reversible: tuple,
    list: list,
    abc.MutableSequence: list,
    set: set,
    abc.MutableSet: set,
    frozenset: frozenset,
    abc.Set: frozenset,
    collections.deque: collections.deque,
}
_TABLES: dict[object, Container] = {
    dict: dict,
    abc.Mapping: dict,
    abc.MutableMapping: dict,
    collections.OrderedDict: collections.OrderedDict,
}

_DEEPEST = 12
"""Aliases inside more aliases than this are taken to go on for ever."""

Mark: TypeAlias = Binds | Refers | None
"""What the nearest ``Annotated`` around a hint says of the names in it."""


class Unshapely(Exception):
    """A hint has subterms in a place where they cannot be found."""


class HintReader:
    """Reads the hint of one parameter. ``parameters`` are the names of all that its method has."""

    def __init__(self, carrier: object, parameters: Sequence[str]) -> None:
        self._carrier = carrier
        self._parameters = parameters
        self._open: list[Hint] = []
        """The aliases and NamedTuples whose definitions are being read."""
        self._scopes: dict[Leaf, tuple[str, ...]] = {}
        """For each binder, the names of its scopes that no row around it has explained."""

    def shape(self, hint: Hint) -> Shape:
        shape = self._shape(hint, None)
        for leaf, scopes in self._scopes.items():
            for scope in scopes:
                if scope not in self._parameters:
                    raise TypeError(f"binds in {scope}, no subterm")
            leaf.scopes = tuple(map(self._parameters.index, scopes))
        return shape

    def _shape(self, hint: Hint, mark: Mark) -> Shape:
        if hint is self._carrier:
            return Leaf(Role.TERM, hint)
        origin: Hint = get_origin(hint)
        if origin is Annotated:
            annotated, *extras = get_args(hint)
            marks = [extra for extra in extras if isinstance(extra, Binds | Refers)]
            return self._shape(annotated, marks[0] if marks else mark)
        if hint in self._open or len(self._open) > _DEEPEST:  # a type that contains itself
            return self._leaf(hint, None)
        definition = _definition(hint)
        if definition is None and not _is_named_tuple(origin or hint):
            return self._container(origin, get_args(hint), mark) or self._leaf(hint, mark)
        self._open.append(hint)
        shape = self._named_row(hint, mark) if definition is None else self._shape(definition, mark)
        self._open.pop()
        return shape

    def _container(self, origin: Hint, arguments: tuple[Hint, ...], mark: Mark) -> Shape | None:
        """The shape of ``origin[arguments]``, if that is a container that we can look into."""
        if not arguments:
            return None
        first = arguments[0]
        if origin in (Union, UnionType) and len(arguments) == 2 and NoneType in arguments:
            (present,) = (argument for argument in arguments if argument is not NoneType)
            return Maybe(self._shape(present, mark))
        if origin in _SEQUENCES:
            return Many(self._shape(first, mark), _SEQUENCES[origin])
        if origin is tuple and arguments[1:] == (...,):
            return Many(self._shape(first, mark))
        if origin is tuple:
            return self._row(arguments, [mark] * len(arguments))
        if origin in _TABLES and not self._mentions_carrier(first):
            return Table(self._row(arguments, [mark, None]), _TABLES[origin])  # names are keys
        if origin is abc.Callable and isinstance(first, list):
            parameters, result = arguments
            if all(hint is self._carrier for hint in (*parameters, result)):
                return Abstraction(len(parameters), self._carrier)
        return None

    def _named_row(self, hint: Hint, mark: Mark) -> Shape:
        named_tuple: Hint = get_origin(hint) or hint
        variables = type_variables(named_tuple)
        arguments = dict(zip(variables, get_args(hint), strict=False))
        local_names = {variable.__name__: variable for variable in variables}
        fields = get_type_hints(named_tuple, localns=local_names, include_extras=True)
        hints = [_filled(fields.get(name, Any), arguments) for name in named_tuple._fields]
        row = self._row(hints, [mark] * len(hints), named_tuple)
        return Leaf(Role.DATA, hint) if row.is_data() else row

    def _row(self, hints: Sequence[Hint], marks: list[Mark], named_tuple: Hint = None) -> Row:
        """A mark on a whole row is for its strings."""
        items = [
            self._shape(hint, mark if _may_hold_a_string(hint) else None)
            for hint, mark in zip(hints, marks, strict=True)
        ]
        row = Row(items, named_tuple)
        if row.has(Role.TERM):
            self._bind_within(row, named_tuple._fields if named_tuple else ())
        return row

    def _bind_within(self, row: Row, fields: tuple[str, ...]) -> None:
        """A binder in a row is bound in the fields that it names, or with no scopes, in all."""
        for leaf in row.leaf_shapes():
            if leaf not in self._scopes:
                continue
            scopes = self._scopes.pop(leaf)
            for index, binders in enumerate(row.bound_in):
                if not scopes or (fields and fields[index] in scopes):
                    binders.append(leaf)
            further_out = tuple(scope for scope in scopes if scope not in fields)
            if further_out:
                self._scopes[leaf] = further_out

    def _leaf(self, hint: Hint, mark: Mark) -> Leaf:
        if self._mentions_carrier(hint):
            raise Unshapely
        if isinstance(mark, Binds):
            binder = Leaf(Role.BINDER, hint, mark.namespace)
            self._scopes[binder] = mark.scopes
            return binder
        if isinstance(mark, Refers):
            return Leaf(Role.REFERENCE, hint, mark.namespace)
        return Leaf(Role.DATA, hint)

    def _mentions_carrier(self, hint: Hint) -> bool:
        inner = hint if isinstance(hint, list) else get_args(hint)  # a Callable has a list
        return hint is self._carrier or any(map(self._mentions_carrier, inner))


def type_variables(generic: Hint) -> tuple[TypeVar, ...]:
    """The type variables that a class or a hint still has open."""
    return getattr(generic, "__parameters__", ())


def without_aliases(hint: Hint) -> Hint:
    """What a hint stands for, under any aliases and ``Annotated``."""
    for _ in range(_DEEPEST):
        origin: Hint = get_origin(hint)
        inner = get_args(hint)[0] if origin is Annotated else _definition(hint)
        if inner is None:
            break
        hint = inner
    return hint


def _definition(hint: Hint) -> Hint | None:
    """What a ``type`` statement or a ``NewType`` stands for; ``None`` for any other hint."""
    origin: Hint = get_origin(hint) or hint
    if type(origin).__name__ == "TypeAliasType":  # typing's, or that of typing_extensions
        arguments = dict(zip(origin.__type_params__, get_args(hint), strict=False))
        return _filled(origin.__value__, arguments)
    return getattr(hint, "__supertype__", None)


def _filled(hint: Hint, arguments: dict[TypeVar, Hint]) -> Hint:
    """The hint, with ``arguments`` in place of its type variables."""
    if isinstance(hint, TypeVar):
        return arguments.get(hint, hint)
    variables = type_variables(hint) if get_origin(hint) else ()
    if not variables:
        return hint
    return hint[tuple(arguments.get(variable, variable) for variable in variables)]


def _is_named_tuple(hint: Hint) -> bool:
    return isinstance(hint, type) and issubclass(hint, tuple) and hasattr(hint, "_fields")


def _may_hold_a_string(hint: Hint) -> bool:
    is_plain_class = isinstance(hint, type) and not get_args(hint) and not _is_named_tuple(hint)
    return hint is str or not is_plain_class
