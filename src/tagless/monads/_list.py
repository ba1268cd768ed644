"""List: depth-first search, with the inner effects of one branch done before the next begins.

The naive ListT, an inner computation of a whole list, is not associative: regrouping binds
reorders its effects. Here a computation is a tree, and `_next` searches it for one result.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable, Iterator
from typing import Generic, Never, TypeAlias, cast, final

from returns.primitives.hkt import Kind1

from ._capabilities.choice import MonadChoice
from ._capabilities.error import E, MonadError
from ._capabilities.reader import MonadReader, R
from ._chain import Chain, oldest_first
from ._identity import IDENTITY, IdentityK
from ._monad import A, B, M
from ._scoped import ErrorLifting
from ._untyped import Intermediate, Node

# The kinds of node. Each is a tuple of its kind and two parts, None where it needs fewer.
_UNIT = 0  # value
_BIND = 1  # first, rest
_LIFT = 2  # inner computation
_PLUS = 3  # first, second
_EMPTY = 4

_Rests: TypeAlias = "Chain[Callable[[Intermediate], Node]]"
"""The functions that wait for a result, the innermost first."""

_Branches: TypeAlias = "Chain[tuple[Node, _Rests]]"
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


class _ListLayer(ErrorLifting[ListK[M], M], MonadChoice[ListK[M]]):
    def _node(self, kind: int, first: object = None, second: object = None) -> Kind1[ListK[M], A]:
        return cast("Kind1[ListK[M], A]", (kind, first, second))

    def unit(self, value: A, /) -> Kind1[ListK[M], A]:
        return self._node(_UNIT, value)

    def bind(
        self, first: Kind1[ListK[M], A], rest: Callable[[A], Kind1[ListK[M], B]], /
    ) -> Kind1[ListK[M], B]:
        return self._node(_BIND, first, rest)

    def lift(self, computation: Kind1[M, A], /) -> Kind1[ListK[M], A]:
        return self._node(_LIFT, computation)

    def empty(self) -> Kind1[ListK[M], Never]:
        return self._node(_EMPTY)

    def plus(self, first: Kind1[ListK[M], A], second: Kind1[ListK[M], A], /) -> Kind1[ListK[M], A]:
        return self._node(_PLUS, first, second)

    def _search(self, node: Node, rests: _Rests, untried: _Branches) -> Kind1[M, _Found]:
        while True:
            kind, first, second = node
            if kind == _BIND:
                node = first
                rests = (second, rests)
            elif kind == _PLUS:
                node = first
                untried = ((second, rests), untried)
            elif kind == _LIFT:
                return self._search_after(first, rests, untried)
            elif kind == _UNIT:
                if rests is None:
                    return self.inner.unit((first, untried))
                rest, rests = rests
                node = rest(first)
            else:  # _EMPTY: backtrack
                if untried is None:
                    return self.inner.unit(None)
                (node, rests), untried = untried

    def _search_after(
        self, effect: Kind1[M, object], rests: _Rests, untried: _Branches
    ) -> Kind1[M, _Found]:
        return self.inner.bind(effect, lambda a: self._search(self.unit(a), rests, untried))

    def _next(self, untried: _Branches) -> Kind1[M, _Found]:
        """The next result, with the branches that are still untried after it."""
        return self.inner.defer(lambda: self._search(self.empty(), None, untried))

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
