"""Property tests for your own monads, interpreters and rewrites. Needs the ``course`` extra."""

from ._agreement import assert_agree, assert_preserves
from ._broken_evaluators import BROKEN_EVALUATORS
from ._broken_monads import BROKEN_MONADS
from ._law_kit import LawViolated, check_monad, monad_laws
from ._outcomes import Outcome, outcome
from ._settings import seeded as seeded
from ._stacks import WORLDS as WORLDS
from ._stacks import World
from ._stacks import run_stack as run_stack
from ._typed_terms import typed_terms
from ._untyped_terms import closed_terms, terms

__all__ = [
    "BROKEN_EVALUATORS", "BROKEN_MONADS", "LawViolated", "Outcome", "World", "assert_agree",
    "assert_preserves", "check_monad", "closed_terms", "monad_laws", "outcome", "terms",
    "typed_terms",
]  # fmt: skip
