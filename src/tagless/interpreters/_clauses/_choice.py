"""The clause for ``amb``. It needs a monad that can choose."""

from collections.abc import Sequence
from typing import TypeVar

from ...algebras import Choice
from .._base import Evaluation, HasChoice, Meaning

M = TypeVar("M")


class EvalChoice(Evaluation[M], HasChoice[M], Choice[Meaning[M]]):
    """The clause for `Choice`. It needs ``choice``. Each option that is tried counts as a step."""

    def amb(self, options: Sequence[Meaning[M]], /) -> Meaning[M]:
        span = self.span

        def attempt(option: Meaning[M]) -> Meaning[M]:
            self.runtime.step(span)  # a search can take exponential time without any call
            return option

        return self.monad.bind(self.choice.choose(options), attempt)
