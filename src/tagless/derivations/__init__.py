"""Inference systems: rules, derivation trees, a checker and a bounded search.

>>> even = System(
...     Rule("ZERO", lambda n: [[]] if n == 0 else []),
...     Rule("STEP", lambda n: [[n - 2]] if n >= 2 else []),
... )
>>> print(even.search(4))
4  [STEP]
└─ 2  [STEP]
   └─ 0  [ZERO]
"""

from ._legend import Described as Described
from ._legend import Legend as Legend
from ._system import Rule, System, WrongStep
from ._tree import Derivation
from ._tree import outline as outline

__all__ = ["Derivation", "Rule", "System", "WrongStep"]
