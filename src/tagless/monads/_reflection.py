"""Monadic reflection: ``shift`` and ``reset`` can stand for the effects of any monad."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import TypeAlias

from returns.primitives.hkt import Kind1

from ._cont import Cont, ContK
from ._identity import IdentityK
from ._monad import A, M, Monad
from ._untyped import AnyAnswer

_Answer: TypeAlias = Kind1[M, AnyAnswer]
_Direct: TypeAlias = Kind1[ContK[_Answer[M], IdentityK], A]


class Reflection(Cont[_Answer[M]]):
    """A Cont whose answers are computations of ``monad``.

    >>> from tagless.monads import List
    >>> search = List()
    >>> m = Reflection(search)
    >>> digit = m.reflect(search.choose([1, 2]))
    >>> search.run(m.reify(m.bind2(digit, digit, lambda a, b: m.unit(10 * a + b))))
    [11, 12, 21, 22]
    """

    def __init__(self, monad: Monad[M], /) -> None:
        super().__init__()
        self._monad = monad

    def reflect(self, computation: Kind1[M, A], /) -> _Direct[M, A]:
        """Do the effects of ``computation``: bind it to all that follows, up to `reify`."""

        def bound_to(k: Callable[[A], _Direct[M, _Answer[M]]]) -> _Direct[M, _Answer[M]]:
            return self.unit(self._monad.bind(computation, lambda value: self._answer(k(value))))

        return self.shift(bound_to)

    def reify(self, body: _Direct[M, A], /) -> Kind1[M, A]:
        """The computation of the monad that has the effects which ``body`` reflects."""
        delimited = self.reset(self.fmap(self._monad.unit, body))
        return self._monad.defer(lambda: self._answer(delimited))

    def _answer(self, delimited: _Direct[M, _Answer[M]]) -> _Answer[M]:
        return self.run(delimited, lambda answer: answer)
