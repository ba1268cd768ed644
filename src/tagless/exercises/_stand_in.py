"""What a property gets in place of a subject: it does the same, and says nothing of what it is."""

import copy
import operator
import sys
from collections.abc import Callable
from enum import Enum
from typing import Any
from weakref import WeakKeyDictionary

from ..core import Term

_DATA = type(None), bool, int, float, complex, str, bytes, range, tuple, list, set, frozenset, dict
_real: "WeakKeyDictionary[Subject, Any]" = WeakKeyDictionary()  # a subject may have any type

insiders = {"tagless"}
"""The packages and modules that may see through a stand-in: ours, and the teacher's."""


def _forwarded(operation: Callable[..., object]) -> Callable[..., object]:
    return lambda self, *operands: operation(_real[self], *map(_unveiled, operands))


def _unveiled(value: object) -> object:
    return _real[value] if type(value) is Subject else value


class Subject:
    __slots__ = ("__weakref__",)

    def __getattribute__(self, name: str) -> object:
        if name.startswith("_"):
            # A monad transformer, say, needs the private methods of the monad below it.
            asker = sys._getframe(1).f_globals.get("__name__", "")
            if asker.partition(".")[0] in insiders:
                return getattr(_real[self], name)
            if name in ("__class__", "__call__", "__deepcopy__"):
                return object.__getattribute__(self, name)
            if name in ("__name__", "__qualname__"):
                return "subject"
        elif hasattr(_real[self], name):
            return stand_in(getattr(_real[self], name))
        raise AttributeError(f"the subject has no public attribute {name!r}")

    def __setattr__(self, name: str, value: object) -> None:
        setattr(_real[self], name, value)

    def __call__(self, /, *arguments: object, **keywords: object) -> object:
        real = _real[self]
        try:
            result = real(*map(_unveiled, arguments), **keywords)
        except TypeError as error:
            if error.__traceback__ and error.__traceback__.tb_next:
                raise
        else:
            is_its_owner = result is getattr(real, "__self__", real)
            return stand_in(result) if is_its_owner else result
        # Python's own message has the name of the function in it.
        raise TypeError("the subject cannot be called with these arguments")

    def __repr__(self) -> str:
        return "<subject>"

    def __copy__(self) -> object:
        return stand_in(copy.copy(_real[self]))

    def __deepcopy__(self, memo: object) -> object:
        return stand_in(copy.deepcopy(_real[self]))

    def __iter__(self) -> object:
        return map(stand_in, _real[self])

    def __getitem__(self, key: object) -> object:
        return stand_in(_real[self][key])

    __bool__ = _forwarded(bool)
    __len__ = _forwarded(len)
    __next__ = _forwarded(next)
    __contains__ = _forwarded(operator.contains)
    __setitem__ = _forwarded(operator.setitem)
    __delitem__ = _forwarded(operator.delitem)


def stand_in(real: object) -> object:
    """Data stands for itself, and a class is replaced by a subclass, which can be inherited."""
    if type(real) in _DATA or isinstance(real, Term | Enum):
        return real
    if isinstance(real, type):
        if issubclass(real, BaseException | Enum):
            return real
        return type("Subject", (real,), {"__module__": __name__, "__doc__": None})
    veil = Subject()
    _real[veil] = real
    return veil
