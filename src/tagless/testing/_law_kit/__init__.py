"""Checking a monad against the laws.

`_subject` takes what the user passed, and `_survey` finds out what the monad can do. `_plan` picks
the laws that apply, and `_examples` tries each on what `_computations` generates. `_observer` runs
the two sides and compares them.
"""

from ._suite import check_monad as check_monad
from ._suite import monad_laws as monad_laws
from ._violation import LawViolated as LawViolated
