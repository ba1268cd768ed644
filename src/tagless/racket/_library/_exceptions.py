"""Raising exceptions, and looking into them."""

from functools import partial

from ...core import EvaluationError, Runtime, Value
from ...runtime import Thrown
from .._data import (
    ANYTHING,
    EXCEPTION_TYPES,
    EXN,
    STRING,
    Struct,
    StructType,
    Unique,
    caught,
    is_instance,
    raising,
)
from .._expanding import RACKET, Constant
from .._forms import checked_instance


def _make(type_: StructType, message: str, marks: Value) -> Struct:
    return Struct(type_, [message, marks])


for _type in EXCEPTION_TYPES:
    RACKET.add(f"struct:{_type.name}", Constant(_type))
    RACKET.function(f"{_type.name}?", ANYTHING, total=True)(partial(is_instance, _type))
    RACKET.function(_type.name, STRING, ANYTHING)(partial(_make, _type))
    RACKET.alias(f"make-{_type.name}", _type.name)

RACKET.function("current-continuation-marks")(lambda: Unique("continuation-mark-set"))


@RACKET.function("exn-message", ANYTHING)
def _message(exception: Value) -> Value:
    return checked_instance("exn-message", EXN, exception).items[0]


@RACKET.function("raise", ANYTHING, optional=[ANYTHING], effect=True)
def _raise(_: Runtime, value: Value, _barrier: Value = True) -> Value:
    raise raising(value)


@RACKET.function("#%catch-faults", effect=True)
def _catch_faults(runtime: Runtime) -> None:
    runtime._catches_faults = True


@RACKET.function("#%caught", ANYTHING)
def _caught(thrown: Value) -> Value:
    """A form of a user's may raise a bare value."""
    if type(thrown) is Thrown and isinstance(thrown.error, EvaluationError):
        return caught(thrown.error)
    return thrown
