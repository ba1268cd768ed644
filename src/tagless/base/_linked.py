"""Pickling and copying of objects that lead to others, to any depth and in any circle.

`pickle` and `copy` recurse into each field. Here each object is first made empty, and all are then
filled. By that time a field is only a reference to something known, so nothing recurses.
"""

import copyreg
import threading
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Self, TypeAlias

_Fields: TypeAlias = dict[str, object]
_Reduced: TypeAlias = tuple[Any, ...]
"""What ``__reduce__`` gives: a function, its arguments, and perhaps more."""

_empty: Callable[[type], Any] = vars(copyreg)["__newobj__"]  # pickle has an opcode for it


class Linked:
    """A base for values that hold others, so that `pickle` and `copy` manage any depth.

    What they share stays shared, and circles stay circles. Our errors and data have this base.
    """

    __slots__ = ()

    def __reduce__(self) -> _Reduced:
        walk = _this_thread.walk
        if walk and walk.offered is self:
            walk.take(self)
            return _empty, (type(self),)
        walk = _Walk()
        walk.take(self)
        state = _list_of(walk.offers()), walk.tuples, _list_of(walk.fillings())
        return _empty, (type(self),), state, None, None, load_nothing

    def __copy__(self) -> Self:
        copy: Self = _empty(type(self))
        load_fields(copy, _fields_of(self))
        return copy

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        from copy import deepcopy

        walk = _Walk()
        walk.pending.append(self)
        while walk.pending:
            node = walk.pending.pop()
            if id(node) not in memo:
                memo[id(node)] = _empty(type(node))
                walk.take(node)
        deepcopy(walk.tuples, memo)
        for node in reversed(walk.taken):
            load_fields(memo[id(node)], deepcopy(_fields_of(node), memo))
        return memo[id(self)]


# Stored pickles name these two functions, so they must stay.


def load_fields(node: object, fields: _Fields) -> None:
    for name, value in fields.items():
        object.__setattr__(node, name, value)


def load_nothing(*_: object) -> None:
    """Loading its arguments was all that there was to do."""


def _fields_of(node: Linked) -> _Fields:
    state: Any = object.__getstate__(node)  # None, a dict, or one each for __dict__ and the slots
    in_dict, in_slots = state if type(state) is tuple else (state, {})
    fields = {**(in_dict or {}), **in_slots}
    if isinstance(node, BaseException):
        fields["args"] = node.args
    return fields


class _Later:
    """What it is stored as is decided only when the pickler comes to it."""

    def __init__(self, decide: Callable[[], _Reduced]) -> None:
        self._decide = decide

    def __reduce__(self) -> _Reduced:
        return self._decide()


def _list_of(items: Iterator[_Later]) -> _Later:
    return _Later(lambda: (list, (), None, items))


class _Walk:
    """Offers one object after another. A pickler takes only those that it has not yet stored."""

    def __init__(self) -> None:
        self.pending: list[Linked] = []
        self.offered: Linked | None = None
        self.taken: list[Linked] = []
        self.tuples: list[object] = []
        """These cannot be made empty and filled, so each comes after those that it holds."""
        self._searched: dict[int, object] = {}

    def take(self, node: Linked) -> None:
        """Note what its fields lead to, also inside Python's containers."""
        self.taken.append(node)
        stack: list[tuple[Any, bool]] = [(value, False) for value in _fields_of(node).values()]
        while stack:
            value, is_finished = stack.pop()
            is_tuple = issubclass(type(value), tuple)
            if is_finished:
                self.tuples.append(value)
            elif issubclass(type(value), Linked):
                self.pending.append(value)
            elif (is_tuple or type(value) in (list, dict)) and id(value) not in self._searched:
                self._searched[id(value)] = value
                if is_tuple:
                    stack.append((value, True))
                items = value.values() if type(value) is dict else value
                stack += [(item, False) for item in items]

    def offers(self) -> Iterator[_Later]:
        # A pickler reads ahead, so this goes on until an offer has found nothing left.
        while self.pending or self.offered is not None:
            yield _Later(self._offer)

    def _offer(self) -> _Reduced:
        self.offered = self.pending.pop() if self.pending else None
        _this_thread.walk = None if self.offered is None else self
        return load_nothing, (self.offered,)

    def fillings(self) -> Iterator[_Later]:
        for node in reversed(self.taken):
            yield _Later(partial(_filling, node))


def _filling(node: Linked) -> _Reduced:
    return load_fields, (node, _fields_of(node))


class _Thread(threading.local):
    walk: _Walk | None = None
    """The one that has made an offer."""


_this_thread = _Thread()
