"""From programs to programs with the same result and output.

>>> from tagless import parse, show
>>> show(cps(parse("(lambda (f x) (+ 1 (f x)))")))
'(lambda (f k1) (k1 (lambda (x k) (f x (lambda (v) (k (+ 1 v)))))))'
"""

from ._closures import defunctionalize, lambda_lift
from ._contexts import Context as Context
from ._contexts import Contexts as Contexts
from ._contexts import Part as Part
from ._contexts import variable as variable
from ._core import desugar
from ._cps import cps
from ._fischer import cps_fischer
from ._folding import fold_constants

__all__ = ["cps", "cps_fischer", "defunctionalize", "desugar", "fold_constants", "lambda_lift"]
