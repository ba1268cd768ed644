"""What a property gets in place of a subject: it does the same, and says nothing of what it is."""

import copy
import operator
import sys
from collections.abc import Callable, Set
from contextlib import suppress
from enum import Enum
from numbers import Number
from types import FunctionType, MethodType
from typing import Any
from weakref import WeakKeyDictionary

from ..core import Term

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
            return _part(getattr(_real[self], name))
        raise AttributeError(f"the subject has no public attribute {name!r}")

    def __setattr__(self, name: str, value: object) -> None:
        setattr(_real[self], name, value)

    def __call__(self, /, *arguments: object, **keywords: object) -> object:
        real = _real[self]
        keywords = {name: _unveiled(value) for name, value in keywords.items()}
        try:
            result = real(*map(_unveiled, arguments), **keywords)
        except TypeError as error:
            if error.__traceback__ and error.__traceback__.tb_next:
                raise
        else:
            is_its_owner = isinstance(real, MethodType) and result is real.__self__
            return _part(result) if is_its_owner else result
        # Python's own message has the name of the function in it.
        raise TypeError("the subject cannot be called with these arguments")

    def __repr__(self) -> str:
        return "<subject>"

    def __copy__(self) -> object:
        return _veiled(copy.copy(_real[self]))

    def __deepcopy__(self, memo: object) -> object:
        return _veiled(copy.deepcopy(_real[self]))

    def __iter__(self) -> object:
        return map(_part, _real[self])

    def __getitem__(self, key: object) -> object:
        return _part(_real[self][key])

    __bool__ = _forwarded(bool)
    __len__ = _forwarded(len)
    __next__ = _forwarded(next)
    __contains__ = _forwarded(operator.contains)
    __setitem__ = _forwarded(operator.setitem)
    __delitem__ = _forwarded(operator.delitem)


def _veiled(real: object) -> Subject:
    veil = Subject()
    _real[veil] = real
    return veil


def _has_equality(kind: type) -> bool:
    return any("__eq__" in vars(ancestor) for ancestor in kind.__mro__[:-1])


def _part(value: object) -> object:
    """A method or a component of a subject is veiled too. A value is there to be compared."""
    if isinstance(value, type | Term | Enum) or type(value) is object:
        return value
    return _veiled(value) if callable(value) or not _has_equality(type(value)) else value


def _rename(kind: type) -> None:
    """For the names would show in messages, and in results that hold a method of the subject."""
    with suppress(TypeError):  # a built-in class
        kind.__name__ = kind.__qualname__ = "Subject"
        kind.__module__, kind.__doc__ = __name__, None
    for ancestor in kind.__mro__:
        for name, member in vars(ancestor).items():
            if isinstance(member, FunctionType):
                member.__qualname__ = f"Subject.{name}"


def stand_in(real: object) -> object:
    """This renames the class of ``real``, so it is for a process that tries no other subject."""
    if isinstance(real, type):
        # A class must stay one. Instances of a subclass would not equal those of the original.
        kind = real if _has_equality(real) else type("Subject", (real,), {})
        _rename(kind)
        return kind
    if type(real) is dict:
        return {key: _part(value) for key, value in real.items()}
    if type(real) is list or type(real) is tuple:
        return type(real)(map(_part, real))
    if real is None or isinstance(real, Number | str | bytes | range | Set | Term | Enum):
        return real
    _rename(type(real))
    return _veiled(real)
