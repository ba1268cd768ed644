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

from ._brackets import closed as closed
from ._brackets import halves as halves
from ._brackets import items as items
from ._brackets import part as part
from ._legend import Described as Described
from ._legend import Legend as Legend
from ._plain import term_text as term_text
from ._plain import variable_text as variable_text
from ._plain import with_readable_names as with_readable_names
from ._reading import WrittenStep as WrittenStep
from ._reading import WrittenTree as WrittenTree
from ._reading import WrongLine as WrongLine
from ._reading import counted_premises as counted_premises
from ._reading import legend_key as legend_key
from ._reading import marker as marker
from ._reading import other_program as other_program
from ._reading import read_trees as read_trees
from ._reading import variable_named as variable_named
from ._system import Rule, System, WrongStep
from ._tree import Derivation
from ._tree import outline as outline
from ._tree import text_with_program as text_with_program
from ._written_terms import Abridged as Abridged
from ._written_terms import TermReader as TermReader

__all__ = ["Derivation", "Rule", "System", "WrongStep"]
