"""The type of a subject, and terms to try it on."""

from collections.abc import Callable
from typing import TypeAlias

from hypothesis import strategies as st

from tagless import Term
from tagless.core import TermAlgebra
from tagless.languages import FAE

Subject: TypeAlias = Callable[[Term, str, Term], Term]

g = TermAlgebra(FAE)
_NAMES = ["x", "y", "z"]


def _terms_up_to(largest: int) -> list[Term]:
    """Every lambda term with at most that many nodes, the smallest first."""
    by_size: dict[int, list[Term]] = {1: [g.var(name) for name in _NAMES]}
    for size in range(2, largest + 1):
        by_size[size] = [g.fun(name, body) for name in _NAMES for body in by_size[size - 1]]
        for left in range(1, size - 1):
            arguments = by_size[size - 1 - left]
            by_size[size] += [g.app(f, argument) for f in by_size[left] for argument in arguments]
    return [term for terms in by_size.values() for term in terms]


names = st.sampled_from(_NAMES)
lambda_terms = st.sampled_from(_terms_up_to(5))
