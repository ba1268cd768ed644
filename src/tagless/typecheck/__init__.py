"""A checker for the simply typed lambda calculus, and Hindley-Milner inference.

>>> from tagless import parse
>>> print(infer(parse("(lambda (f x) (f (f x)))")))
('a -> 'a) -> 'a -> 'a
"""

from ._api import check, constraints, derive_type, infer
from ._base import Constraint, TypingRules, typing_rule
from ._checking import check_typing as check_typing
from ._explaining import Working as Working
from ._program import for_typing_rules as for_typing_rules
from ._program import rules_for as rules_for
from ._program import types_of_forms as types_of_forms
from ._robinson import Solving, solve, unify
from ._systems import Inference, TypeChecker
from ._typing import Typing

__all__ = [
    "Constraint", "Inference", "Solving", "TypeChecker", "Typing", "TypingRules", "check",
    "constraints", "derive_type", "infer", "solve", "typing_rule", "unify",
]  # fmt: skip
