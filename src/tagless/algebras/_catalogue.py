"""Every built-in primitive by name, those behind an operation included."""

from .. import algebras
from ..core import Primitive, signature
from ..core._builtin import Builtin, Library
from . import _floats
from ._arithmetic import DIV, MUL, SUB
from ._boxes import BOX, SETBOX, UNBOX
from ._input import READ_NUMBER
from ._lists import CAR, CDR, CONS, IS_NULL
from ._numbers import ADD
from ._output import DISPLAY, NEWLINE
from ._products import FST, SND, TUPLE
from ._sums import INL, INR

_OF_FEATURES = [
    primitive
    for name in algebras.__all__
    for primitive in signature(vars(algebras)[name]).primitives.values()
]

FLOAT_OPERATORS = {p.name: p for p in (_floats.ADD, _floats.SUB, _floats.MUL, _floats.DIV)}
LIBRARY = FLOAT_OPERATORS | {p.name: p for p in _OF_FEATURES if isinstance(p, Library)}
BUILTINS: dict[str, Primitive] = {
    primitive.name: primitive
    for primitive in (
        *(ADD, SUB, MUL, DIV, BOX, UNBOX, SETBOX, CONS, CAR, CDR, IS_NULL),
        *(TUPLE, FST, SND, INL, INR, DISPLAY, NEWLINE, READ_NUMBER),
        *(p for p in _OF_FEATURES if isinstance(p, Builtin)),
    )
}
