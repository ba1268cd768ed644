"""Racket's ``eqv?`` and ``equal?``. Here ``eq?`` is ``eqv?``."""

from ...algebras import reals
from ...core import Value, equal, same
from ._values import Char, Keyword, Unique


def is_eqv(left: Value, right: Value) -> bool:
    if type(left) is float:
        return type(right) is float and reals.same_float(left, right)
    return left == right if type(left) in (Char, Keyword, Unique) else same(left, right)


is_equal = equal
