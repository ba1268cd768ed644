"""Numbers. Floats mix with exact numbers as in the feature `Floats`."""

import operator
from functools import reduce
from itertools import pairwise

from ...algebras import reals
from ...core import Builtin
from .._data import NUMBER
from .._expanding import RACKET


def _add(*numbers: reals.Real) -> reals.Real:
    return reduce(reals.add, numbers) if numbers else 0


def _subtract(first: reals.Real, *others: reals.Real) -> reals.Real:
    return reduce(reals.subtract, others, first) if others else -first


def _is_rising(*numbers: reals.Real) -> bool:
    return all(left < right for left, right in pairwise(numbers))


# With `binary`, two integers or two floats get Python's own operator.
RACKET.add_primitive(Builtin("+", [], _add, rest=NUMBER, binary=operator.add, floats=True))
RACKET.add_primitive(
    Builtin("-", [NUMBER], _subtract, rest=NUMBER, binary=operator.sub, floats=True)
)
RACKET.add_primitive(
    Builtin("<", [NUMBER], _is_rising, rest=NUMBER, binary=operator.lt, floats=True)
)
