"""Every built-in primitive by name, those behind an operation included."""

from . import algebras
from .algebras import (
    ADD,
    BOX,
    CAR,
    CDR,
    CONS,
    DISPLAY,
    DIV,
    FLOAT_OPERATORS,
    FST,
    INL,
    INR,
    IS_NULL,
    MUL,
    NEWLINE,
    READ_NUMBER,
    SETBOX,
    SND,
    SUB,
    TUPLE,
    UNBOX,
)
from .core import Primitive, signature
from .runtime import Builtin, Library

__all__ = ["BUILTINS"]

_OF_FEATURES = [
    primitive
    for name in algebras.__all__
    for primitive in signature(vars(algebras)[name]).primitives.values()
]

LIBRARY = FLOAT_OPERATORS | {p.name: p for p in _OF_FEATURES if isinstance(p, Library)}
BUILTINS: dict[str, Primitive] = {
    primitive.name: primitive
    for primitive in (
        *(ADD, SUB, MUL, DIV, BOX, UNBOX, SETBOX, CONS, CAR, CDR, IS_NULL),
        *(TUPLE, FST, SND, INL, INR, DISPLAY, NEWLINE, READ_NUMBER),
        *(p for p in _OF_FEATURES if isinstance(p, Builtin)),
    )
}
