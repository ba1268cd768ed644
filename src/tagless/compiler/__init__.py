"""The compiler to Python: one more algebra, whose carrier is syntax trees.

A program goes through these steps:

1. `_uncurrying` gives each variable a Python name, and finds the calls of known functions.
2. `_outlining` moves out the parts that nest deeper than CPython allows.
3. `_analysis` finds the kinds of values, and how each tail call can be made.
4. `_selective_cps` transforms the functions that may capture a continuation.
5. `_algebra` builds the syntax trees, which `_support` helps to run.

>>> print(Compiled().source("(define (twice n) (* 2 n)) (twice 21)"))  # doctest: +ELLIPSIS
# ...
    def twice_1(depth_5, n_2):
        return 2 * n_2
...
"""

from ._algebra import PythonCompiler
from ._engine import Compiled
from ._syntax import Code

__all__ = ["Code", "Compiled", "PythonCompiler"]
