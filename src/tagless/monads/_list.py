"""List: depth-first search, with the inner effects of one branch done before the next begins.

The naive ListT, an inner computation of a whole list, is not associative: regrouping binds
reorders its effects. Here the context is the untried choices, and a run ends at each result.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable, Iterator
from typing import Generic, TypeAlias, final

from returns.primitives.hkt import Kind1

from ._capabilities.choice import MonadChoice
from ._capabilities.error import E, MonadError
from ._capabilities.reader import MonadReader, R
from ._chain import Chain, oldest_first
from ._identity import IDENTITY, IdentityK
from ._layer import Layer, Registers, Rests
from ._monad import A, M
from ._nodes import Tag
from ._scoped import ErrorLifting
from ._untyped import Intermediate, Node

_Branches: TypeAlias = "Chain[tuple[Node, Rests]]"
"""The choices not yet taken, the latest first."""

_Found: TypeAlias = "tuple[Intermediate, _Branches] | None"
"""A result and the branches that are left after it, if there is a result."""


@final
class ListK(Generic[M]):
    """The brand of a List over the brand ``M``.

    Its computations have the type ``Kind1[ListK[M], A]``.
    """


_Step: TypeAlias = Kind1[M, Kind1[ListK[M], A]]
"""An inner computation that searches for one result, and yields how to go on."""


class _ListLayer(Layer[ListK[M], M, "_Branches"], ErrorLifting[ListK[M], M], MonadChoice[ListK[M]]):
    _tag = Tag("List")
    _comes_back = True

    def empty(self) -> Kind1[ListK[M], A]:
        return self._operation(self._backtrack)

    def plus(self, first: Kind1[ListK[M], A], second: Kind1[ListK[M], A], /) -> Kind1[ListK[M], A]:
        return self._operation(lambda rests, untried: (first, rests, ((second, rests), untried)))

    def _backtrack(self, _abandoned: Rests, untried: _Branches) -> Registers[_Branches]:
        if untried is None:
            return self._leave(self.inner.unit(None)), None, None
        (node, rests), others = untried
        return node, rests, others

    def _finish(self, value: Intermediate, context: _Branches) -> Kind1[M, _Found]:
        return self.inner.unit((value, context))

    def _next(self, untried: _Branches) -> Kind1[M, _Found]:
        """The next result, with the branches that are still untried after it."""
        return self._start(self._operation(self._backtrack), untried)

    def _all(self, computation: Kind1[ListK[M], A]) -> Kind1[M, list[A]]:
        def collect(found: _Found, results: Chain[A]) -> Kind1[M, list[A]]:
            if found is None:
                return self.inner.unit(oldest_first(results))
            result, untried = found
            so_far = (result, results)
            return self.inner.bind(self._next(untried), lambda later: collect(later, so_far))

        return self.inner.bind(self._next(_only(computation)), lambda found: collect(found, None))

    def _stepwise(
        self, around: Callable[[_Step[M, A]], _Step[M, A]], untried: _Branches
    ) -> Kind1[ListK[M], A]:
        """Put the search for each result inside an operation of the inner monad."""

        def go_on(found: _Found) -> Kind1[ListK[M], A]:
            if found is None:
                return self.empty()
            result, later = found
            if later is None:
                return self.unit(result)
            return self.plus(self.unit(result), self._stepwise(around, later))

        step = self.inner.fmap(go_on, self._next(untried))
        return self.join(self.lift(around(step)))

    def _local(
        self, reader: MonadReader[M, R], change: Callable[[R], R], body: Kind1[ListK[M], A]
    ) -> Kind1[ListK[M], A]:
        return self._stepwise(lambda step: reader.local(change, step), _only(body))

    def _catch(
        self,
        errors: MonadError[M, E],
        body: Kind1[ListK[M], A],
        handler: Callable[[E], Kind1[ListK[M], A]],
    ) -> Kind1[ListK[M], A]:
        def guarded(step: _Step[M, A]) -> _Step[M, A]:
            return errors.catch(step, lambda error: errors.unit(handler(error)))

        return self._stepwise(guarded, _only(body))


def _only(computation: object) -> _Branches:
    """The branches of a search that has not begun."""
    return ((computation, None), None)


class ListT(_ListLayer[M]):
    """Adds choice to ``inner``, whose effects carry over from one branch to the next."""

    def run(self, computation: Kind1[ListK[M], A], /) -> Kind1[M, list[A]]:
        """The inner computation that yields all the results, in order."""
        return self._all(computation)


class List(_ListLayer[IdentityK]):
    """Many results or none, with ``choose``, ``plus`` and ``empty``. The search is depth first.

    >>> m = List()
    >>> m.run(m.sequence([m.choose("ab"), m.choose("xy")]))
    [['a', 'x'], ['a', 'y'], ['b', 'x'], ['b', 'y']]
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(self, computation: Kind1[ListK[IdentityK], A], /) -> list[A]:
        """All the results, in order."""
        return list(self.iterate(computation))

    def iterate(self, computation: Kind1[ListK[IdentityK], A], /) -> Iterator[A]:
        """The results one by one, searched for on demand. There may be infinitely many."""
        untried = _only(computation)
        while found := IDENTITY.run(self._next(untried)):
            result, untried = found
            yield result
