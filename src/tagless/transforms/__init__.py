"""From programs to programs with the same result and output.

>>> from tagless import parse, show
>>> show(cps(parse("(lambda (f x) (+ 1 (f x)))")))
'(lambda (f k1) (k1 (lambda (x k) (f x (lambda (v) (k (+ 1 v)))))))'
"""

from collections.abc import Callable

from ..core import Program, Term
from ._building import variable as variable
from ._contexts import Context as Context
from ._contexts import Contexts as Contexts
from ._contexts import Part as Part
from ._core import desugar
from ._cps import cps
from ._defunctionalising import defunctionalize
from ._fischer import cps_fischer
from ._folding import fold_constants
from ._lifting import lambda_lift

__all__ = ["cps", "cps_fischer", "defunctionalize", "desugar", "fold_constants", "lambda_lift"]

PASSES: dict[str, Callable[[Program], Term]] = {
    "cps-fischer": cps_fischer,
    "cps": cps,
    "lift": lambda_lift,
    "defunctionalize": defunctionalize,
    "desugar": desugar,
    "fold-constants": fold_constants,
}
"""Each pass by its name on the command line. The tests and the benchmarks run all that are here."""
