"""Option: Except whose only error is ``None``."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from typing import TYPE_CHECKING, Generic, final

from returns.primitives.hkt import Kind1

from ._except import Outcome, Stopping
from ._identity import IDENTITY, IdentityK
from ._monad import A, M
from ._nodes import Tag

if TYPE_CHECKING:
    from returns.maybe import Maybe


@final
class OptionK(Generic[M]):
    """The brand of an Option over the brand ``M``.

    Its computations have the type ``Kind1[OptionK[M], A]``.
    """


class _OptionLayer(Stopping[OptionK[M], M, None], Generic[M]):
    _tag = Tag("Option")

    def nothing(self) -> Kind1[OptionK[M], A]:
        """Skip everything up to the nearest ``catch``, whose handler gets ``None``."""
        return self.throw(None)

    def fail(self, error: Exception, /) -> Kind1[OptionK[M], A]:
        """The same as `nothing`: the error is dropped."""
        return self.nothing()

    def _maybe(self, computation: Kind1[OptionK[M], A]) -> Kind1[M, Maybe[A]]:
        from returns.maybe import Nothing, Some  # slow to import, and rarely needed

        def convert(outcome: Outcome) -> Maybe[A]:
            succeeded, value = outcome
            return Some(value) if succeeded else Nothing

        return self.inner.fmap(convert, self._outcome(computation))


class OptionT(_OptionLayer[M]):
    """Adds failure to ``inner``, whose effects before a failure stay."""

    def run(self, computation: Kind1[OptionK[M], A], /) -> Kind1[M, Maybe[A]]:
        """The inner computation that yields ``Some`` result, or ``Nothing``."""
        return self._maybe(computation)


class Option(_OptionLayer[IdentityK]):
    """Failure without a reason, with ``nothing`` and ``catch``.

    >>> m = Option()
    >>> m.run(m.catch(m.nothing(), lambda _: m.unit(1)))
    <Some: 1>
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(self, computation: Kind1[OptionK[IdentityK], A], /) -> Maybe[A]:
        """``Some`` result, or ``Nothing``."""
        return IDENTITY.run(self._maybe(computation))
