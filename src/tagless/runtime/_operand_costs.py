"""What a primitive is charged for long numbers and strings, before it gets them.

Python works on these in C, where nothing can `charge` as the work goes on.
"""

import operator
from collections.abc import Iterable

from ._numbers import Ratio
from ._values import Symbol, Text, Value
from ._work import charge_for_digits, charge_for_product, charge_for_text

# Tuples, since a user's function need not have a hash.
COMPARISONS = (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)
LINEAR = (operator.add, operator.sub, operator.and_, operator.or_, operator.xor, max, min)
"""On integers, these go along their operands once."""
MODEST = (*LINEAR, operator.mul, operator.floordiv, operator.mod)
"""On integers, these give no more digits than their operands have together."""
INSTANT = (len, operator.not_)
"""These take no longer for a long operand."""


def charge_for_operands(operands: Iterable[Value], is_linear: bool) -> None:
    """Unless it ``is_linear``, the primitive is taken to multiply its integers together."""
    bits = 0
    has_fraction = False
    for operand in operands:
        if type(operand) is int:
            length = operand.bit_length()
            if bits and not is_linear:
                charge_for_product(bits, length)
            bits += length
        elif type(operand) is Ratio:
            bits += operand.numerator.bit_length() + operand.denominator.bit_length()
            has_fraction = True
        elif type(operand) is str or type(operand) is Text:
            charge_for_text(len(operand))
        elif type(operand) is Symbol:
            charge_for_text(len(operand.name))
    charge_for_digits(bits)
    if has_fraction:
        charge_for_product(bits, bits)
