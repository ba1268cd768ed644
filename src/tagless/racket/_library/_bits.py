"""Integers as rows of bits."""

import operator
from functools import reduce

from ...core import Builtin, Runtime
from .._data import EXACT_INTEGER, NATURAL, reserve
from .._expanding import RACKET

_BITS_IN_A_DIGIT = 4  # a little more than there are

for _name, _operate, _start in (
    ("bitwise-and", operator.and_, -1),
    ("bitwise-ior", operator.or_, 0),
    ("bitwise-xor", operator.xor, 0),
):
    RACKET.add_primitive(
        Builtin(
            _name,
            [],
            lambda *numbers, operate=_operate, start=_start: reduce(operate, numbers, start),
            rest=EXACT_INTEGER,
            binary=_operate,
        )
    )

RACKET.function("bitwise-not", EXACT_INTEGER)(operator.invert)
RACKET.function("bitwise-bit-set?", EXACT_INTEGER, NATURAL)(lambda bits, at: (bits >> at) & 1 == 1)
RACKET.function("integer-length", EXACT_INTEGER)(lambda bits: max(bits, ~bits).bit_length())


@RACKET.function("arithmetic-shift", EXACT_INTEGER, EXACT_INTEGER, effect=True)
def _shift(runtime: Runtime, bits: int, leftwards: int) -> int:
    if leftwards <= 0 or bits == 0:
        return bits >> abs(leftwards)
    reserve(runtime, leftwards // _BITS_IN_A_DIGIT)
    return bits << leftwards
