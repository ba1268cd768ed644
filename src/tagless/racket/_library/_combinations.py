"""Lists of all the ways to order or to choose items, each in Racket's order."""

import itertools
import math
from collections.abc import Iterable, Sequence

from ...core import Runtime, Value, make_list
from ...runtime import FEW_CELLS, MADE, charge
from .._data import LIST, NATURAL, items_of, reserve
from .._expanding import RACKET

_TOO_MANY = 64
"""So many items have more orders and subsets than fit anywhere, so it is no use counting on."""


def _lists(rows: Iterable[Sequence[Value]]) -> Value:
    lists = []
    for row in rows:
        if len(row) <= FEW_CELLS:  # `make_list` charges for a longer one
            charge(len(row), MADE)
        lists.append(make_list(row))
    return make_list(lists)


@RACKET.function("cartesian-product", rest=LIST, effect=True)
def _product(runtime: Runtime, *lists: Value) -> Value:
    factors = [items_of(whole) for whole in lists]
    reserve(runtime, math.prod(map(len, factors)) * len(factors))
    return _lists(itertools.product(*factors))


@RACKET.function("permutations", LIST, effect=True)
def _permutations(runtime: Runtime, whole: Value) -> Value:
    items = items_of(whole)
    reserve(runtime, math.factorial(min(len(items), _TOO_MANY)) * len(items))
    return _lists(order[::-1] for order in itertools.permutations(items[::-1]))


@RACKET.function("combinations", LIST, optional=[NATURAL], effect=True)
def _combinations(runtime: Runtime, whole: Value, size: int | None = None) -> Value:
    items = items_of(whole)
    if size is None:
        reserve(runtime, 2 ** min(len(items), _TOO_MANY) * len(items) // 2)
        subsets: list[list[Value]] = [[]]
        for item in items:
            subsets += [[*subset, item] for subset in subsets]
        return _lists(subsets)
    if size > len(items):
        return _lists([])
    reserve(runtime, math.comb(len(items), min(size, len(items) - size, _TOO_MANY)) * size)
    return _lists(itertools.combinations(items, size))


RACKET.alias("in-permutations", "permutations")
RACKET.alias("in-combinations", "combinations")
