"""Build programming languages from parts.

>>> evaluate(parse("((lambda (x) (+ x 1)) 41)"))
42
"""

from ._builder import Builder, Expr
from ._embedding import Function, evaluate, solutions
from .core import Limits, Statistics, TaglessError, Term
from .syntax import parse, reify, show

__all__ = [
    "Builder", "Expr", "Function", "Limits", "Statistics", "TaglessError", "Term", "evaluate",
    "parse", "reify", "show", "solutions",
]  # fmt: skip
