"""Booleans, and the equalities."""

from .._data import ANYTHING, BOOLEAN, is_equal, is_eqv
from .._expanding import RACKET, Constant

RACKET.add("true", Constant(True))
RACKET.add("false", Constant(False))
for _name in ("not", "false?"):
    RACKET.function(_name, ANYTHING, total=True)(lambda value: value is False)
RACKET.function("boolean?", ANYTHING, total=True)(BOOLEAN.accepts)
RACKET.function("boolean=?", BOOLEAN, BOOLEAN)(is_eqv)
RACKET.function("xor", ANYTHING, ANYTHING, total=True)(
    lambda left, right: right if left is False else right is False and left
)

RACKET.function("eq?", ANYTHING, ANYTHING, total=True)(is_eqv)
RACKET.function("eqv?", ANYTHING, ANYTHING, total=True)(is_eqv)
RACKET.function("equal?", ANYTHING, ANYTHING)(is_equal)
