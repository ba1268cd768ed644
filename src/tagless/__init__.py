"""Build programming languages from parts.

>>> evaluate(parse("((lambda (x) (+ x 1)) 41)"))
42
"""

from ._builder import Builder, Expr
from ._dialogue import Finished, Suspended, start
from ._embedding import Function, evaluate, solutions
from .core import Limits, Statistics, TaglessError, Term
from .syntax import parse, reify, show

__all__ = [
    "Builder", "Expr", "Finished", "Function", "Limits", "Statistics", "Suspended", "TaglessError",
    "Term", "evaluate", "parse", "reify", "show", "solutions", "start",
]  # fmt: skip
