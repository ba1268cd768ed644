"""From a parameter's type hint to its shape."""

import collections
import collections.abc as abc
from collections.abc import Sequence
from types import FunctionType, NoneType, UnionType
from typing import (
    Annotated,
    Any,
    Protocol,
    TypeAlias,
    TypeVar,
    Union,
    get_args,
    get_origin,
    get_type_hints,
)

import typing_extensions

from ..base import is_ours
from ._annotations import Binds, Refers
from ._declarations import BindsInRest, Declares
from ._dynamic import Hint
from ._features import is_protocol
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

Mark: TypeAlias = Binds | Declares | Refers | None
"""What the nearest ``Annotated`` around a hint says of the names in it."""


class Unshapely(Exception):
    """A hint has subterms in a place where they cannot be found."""


class HintReader:
    """Reads the hint of one parameter. ``parameters`` are the names of all that its method has."""

    def __init__(self, feature: type, carriers: Sequence[Hint], parameters: Sequence[str]) -> None:
        self._feature = feature
        self._carriers = carriers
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
        if self._is_carrier(hint):
            return self._subterm(hint, mark)
        origin: Hint = get_origin(hint)
        if origin is Annotated:
            annotated, *extras = get_args(hint)
            shape = self._shape(annotated, _mark_among(extras) or mark)
            if any(isinstance(extra, BindsInRest) for extra in extras):
                self._bind_in_rest(shape)
            return shape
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
            if all(map(self._is_carrier, (*parameters, result))):
                given = [self._subterm(parameter, None) for parameter in parameters]
                return Abstraction(given, self._subterm(result, None))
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
        """A mark on a whole row is for its strings, or if it has none, for its subterms."""
        takes_mark = list(map(self._may_hold_a_string, hints))
        if not any(takes_mark):
            takes_mark = list(map(self._mentions_carrier, hints))
        items = [
            self._shape(hint, mark if takes else None)
            for hint, mark, takes in zip(hints, marks, takes_mark, strict=True)
        ]
        row = Row(items, named_tuple)
        if row.has(Role.TERM):
            self._bind_within(row, named_tuple._fields if named_tuple else ())
        return row

    def _bind_within(self, row: Row, fields: tuple[str, ...]) -> None:
        """A binder in a row is bound in the fields that it names, or else in all the others."""
        for leaf in row.leaf_shapes():
            if leaf not in self._scopes:
                continue
            scopes = self._scopes.pop(leaf)
            for index, binders in enumerate(row.bound_in):
                is_itself = leaf.role is Role.TERM and leaf in row.inner[index].leaf_shapes()
                if not (scopes or is_itself) or (fields and fields[index] in scopes):
                    binders.append(leaf)
            further_out = tuple(scope for scope in scopes if scope not in fields)
            if further_out:
                self._scopes[leaf] = further_out

    def _bind_in_rest(self, shape: Shape) -> None:
        sequence = shape.item if isinstance(shape, Maybe) else shape
        if not (isinstance(sequence, Many) and sequence.has(Role.TERM)):
            raise TypeError("has BindsInRest, but is no sequence with subterms")
        sequence.binds_in_rest = True
        for leaf in sequence.leaf_shapes():
            leaf.binds_declared = leaf.role is Role.TERM
            leaf.binds_in_rest = leaf.binds_declared or leaf.declares or leaf in self._scopes

    def _subterm(self, hint: Hint, mark: Mark) -> Leaf:
        leaf = Leaf(Role.TERM, hint, feature=self._feature)
        if isinstance(mark, Binds | Declares):
            self._bind(leaf, mark)
            leaf.binds_declared = leaf in self._scopes
        return leaf

    def _bind(self, leaf: Leaf, mark: Binds | Declares) -> None:
        leaf.declares = isinstance(mark, Declares)
        if mark.scopes or not leaf.declares:
            self._scopes[leaf] = mark.scopes

    def _leaf(self, hint: Hint, mark: Mark) -> Leaf:
        if self._mentions_carrier(hint):
            raise Unshapely
        if isinstance(mark, Binds | Declares):
            binder = Leaf(Role.BINDER, hint, mark.namespace)
            self._bind(binder, mark)
            return binder
        if isinstance(mark, Refers):
            return Leaf(Role.REFERENCE, hint, mark.namespace)
        return Leaf(Role.DATA, hint)

    def _mentions_carrier(self, hint: Hint) -> bool:
        inner = hint if isinstance(hint, list) else get_args(hint)  # a Callable has a list
        return self._is_carrier(hint) or any(map(self._mentions_carrier, inner))

    def _is_carrier(self, hint: Hint) -> bool:
        return any(hint is carrier for carrier in self._carriers)

    def _may_hold_a_string(self, hint: Hint) -> bool:
        origin: Hint = get_origin(hint)
        if origin is Annotated:
            return self._may_hold_a_string(get_args(hint)[0])
        if self._mentions_carrier(hint) and not _is_named_tuple(origin) and not _definition(hint):
            inner = [part for part in get_args(hint) if part is not ...]
            return origin is not abc.Callable and any(map(self._may_hold_a_string, inner))
        is_plain_class = isinstance(hint, type) and not get_args(hint) and not _is_named_tuple(hint)
        return hint is str or not is_plain_class


def _mark_among(extras: Sequence[object]) -> Mark:
    """The first mark. `Declares` beside `Binds` does the work of both."""
    marks = [extra for extra in extras if isinstance(extra, Binds | Declares | Refers)]
    binding = [mark for mark in marks if not isinstance(mark, Refers)]
    if any(isinstance(mark, Declares) for mark in binding):
        scopes = [scope for mark in binding for scope in mark.scopes]
        return Declares(*scopes, namespace=binding[0].namespace)
    return marks[0] if marks else None


def hints_of(feature: type, method: FunctionType) -> dict[str, Hint]:
    """The hints of a method, with those that are written as strings evaluated."""
    if is_ours(feature):  # we write none as a string
        return method.__annotations__
    variables = (*type_variables(feature), *getattr(method, "__type_params__", ()))
    local_names = {variable.__name__: variable for variable in variables}
    try:
        return get_type_hints(method, localns=local_names, include_extras=True)
    except NameError:
        has_strings = any(isinstance(hint, str) for hint in method.__annotations__.values())
        if has_strings and is_protocol(feature):
            raise
        return method.__annotations__


def type_variables(generic: Hint) -> tuple[TypeVar, ...]:
    """The type variables that a class or a hint still has open."""
    # A type checker takes their order from ``Protocol[...]``. Python takes it from the other bases.
    for base in vars(generic).get("__orig_bases__", ()) if isinstance(generic, type) else ():
        origin: Hint = get_origin(base)
        if origin in (Protocol, typing_extensions.Protocol):
            return tuple(dict.fromkeys(base.__parameters__ + generic.__parameters__))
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
