"""Monads with one mistake each, to try a set of laws on."""

from collections.abc import Callable, Iterable
from types import MappingProxyType
from typing import Generic, Never, TypeAlias, TypeVar, cast, final

from ..monads import (
    Cont,
    ContK,
    Except,
    ExceptK,
    Identity,
    IdentityK,
    Kind1,
    List,
    ListK,
    Monad,
    Option,
    OptionK,
    Reader,
    ReaderK,
    ReaderT,
    State,
    StateK,
    StateT,
    Transformer,
    Writer,
    WriterK,
)
from ._aliases import AnyBrand

A = TypeVar("A")
B = TypeVar("B")
M = TypeVar("M")

# A computation of each monad. As in the laws, environments, states and entries are integers.
Plain: TypeAlias = Kind1[IdentityK, A]
Reading: TypeAlias = Kind1[ReaderK[int, IdentityK], A]
Stateful: TypeAlias = Kind1[StateK[int, IdentityK], A]
Writing: TypeAlias = Kind1[WriterK[int, IdentityK], A]
Failing: TypeAlias = Kind1[OptionK[IdentityK], A]
Throwing: TypeAlias = Kind1[ExceptK[object, IdentityK], A]
Choosing: TypeAlias = Kind1[ListK[IdentityK], A]
Jumping: TypeAlias = Kind1[ContK[int, IdentityK], A]


class ReaderDropsEnvironment(Reader[int]):
    def bind(self, first: Reading[A], rest: Callable[[A], Reading[B]], /) -> Reading[B]:
        return super().bind(first, lambda value: self.local(lambda _: 0, rest(value)))


class ReaderIgnoresLocal(Reader[int]):
    def local(self, change: Callable[[int], int], body: Reading[A], /) -> Reading[A]:
        return body


class LeakingLocal(Monad[StateK[int, IdentityK]]):
    """A Reader made of a State, whose ``local`` does not put the environment back."""

    def __init__(self) -> None:
        self._state = State[int]()

    def unit(self, value: A, /) -> Stateful[A]:
        return self._state.unit(value)

    def bind(self, first: Stateful[A], rest: Callable[[A], Stateful[B]], /) -> Stateful[B]:
        return self._state.bind(first, rest)

    def ask(self) -> Stateful[int]:
        return self._state.get()

    def local(self, change: Callable[[int], int], body: Stateful[A], /) -> Stateful[A]:
        return self.then(self._state.modify(change), body)

    def run(self, computation: Stateful[A], environment: int, /) -> A:
        result, _ = self._state.run(computation, environment)
        return result


class StatePassesOldState(State[int]):
    def bind(self, first: Stateful[A], rest: Callable[[A], Stateful[B]], /) -> Stateful[B]:
        bind = super().bind

        def starting_from(old: int) -> Stateful[B]:
            return bind(first, lambda value: bind(self.put(old), lambda _: rest(value)))

        return bind(self.get(), starting_from)


class StateIgnoresPut(State[int]):
    def put(self, state: int, /) -> Stateful[None]:
        return self.unit(None)


class StateUnitResets(State[int]):
    def unit(self, value: A, /) -> Stateful[A]:
        return self.then(self.put(0), super().unit(value))


class StateRunsFirstTwice(State[int]):
    def bind(self, first: Stateful[A], rest: Callable[[A], Stateful[B]], /) -> Stateful[B]:
        bind = super().bind
        return bind(first, lambda _: bind(first, rest))


class WriterAppendsBackwards(Writer[int]):
    def bind(self, first: Writing[A], rest: Callable[[A], Writing[B]], /) -> Writing[B]:
        right = Writer[int]()

        def rest_and_then_the_log(heard: tuple[A, list[int]]) -> Writing[B]:
            value, earlier = heard
            return right.censor(lambda later: later + earlier, rest(value))

        withheld = right.censor(lambda _: [], right.listen(first))
        return right.bind(withheld, rest_and_then_the_log)


class WriterListenSwallows(Writer[int]):
    def listen(self, body: Writing[A], /) -> Writing[tuple[A, list[int]]]:
        return self.censor(lambda _: [], super().listen(body))


class WriterCensorsEverything(Writer[int]):
    def censor(self, edit: Callable[[list[int]], Iterable[int]], body: Writing[A], /) -> Writing[A]:
        return super().censor(lambda _: [], body)


class OptionRecoversInBind(Option):
    def bind(self, first: Failing[A], rest: Callable[[A], Failing[B]], /) -> Failing[B]:
        made_up = cast("A", 0)  # a mistake that the types would have caught
        return super().bind(self.catch(first, lambda _: self.unit(made_up)), rest)


class ExceptAlwaysHandles(Except[object]):
    def catch(self, body: Throwing[A], handler: Callable[[object], Throwing[A]], /) -> Throwing[A]:
        return super().catch(self.bind(body, self.throw), handler)


class ExceptLosesTheError(Except[object]):
    def catch(self, body: Throwing[A], handler: Callable[[object], Throwing[A]], /) -> Throwing[A]:
        return super().catch(body, lambda _: handler(0))


class ListKeepsFirstResult(List):
    def bind(self, first: Choosing[A], rest: Callable[[A], Choosing[B]], /) -> Choosing[B]:
        at_most_one = super().bind(self.unit(None), lambda _: List().choose(self.run(first)[:1]))
        return super().bind(at_most_one, rest)


@final
class NaiveK(Generic[M]):
    """The brand of `NaiveListT`."""


Naive: TypeAlias = Kind1[NaiveK[M], A]


class NaiveListT(Transformer[NaiveK[M], M]):
    """An inner computation of a whole list."""

    def _naive(self, computation: Kind1[M, list[A]]) -> Naive[M, A]:
        return cast("Naive[M, A]", computation)

    def run(self, computation: Naive[M, A], /) -> Kind1[M, list[A]]:
        return cast("Kind1[M, list[A]]", computation)

    def unit(self, value: A, /) -> Naive[M, A]:
        return self._naive(self.inner.unit([value]))

    def bind(self, first: Naive[M, A], rest: Callable[[A], Naive[M, B]], /) -> Naive[M, B]:
        def for_each(values: list[A]) -> Kind1[M, list[list[B]]]:
            return self.inner.map_m(lambda value: self.run(rest(value)), values)

        def flattened(lists: list[list[B]]) -> list[B]:
            return [result for results in lists for result in results]

        return self._naive(self.inner.fmap(flattened, self.inner.bind(self.run(first), for_each)))

    def lift(self, computation: Kind1[M, A], /) -> Naive[M, A]:
        return self._naive(self.inner.fmap(lambda value: [value], computation))

    def empty(self) -> Naive[M, Never]:
        return self._naive(self.inner.unit([]))

    def plus(self, first: Naive[M, A], second: Naive[M, A], /) -> Naive[M, A]:
        def joined(left: list[A], right: list[A]) -> Kind1[M, list[A]]:
            return self.inner.unit(left + right)

        return self._naive(self.inner.bind2(self.run(first), self.run(second), joined))


class JumpReturns(Cont[int]):
    def callcc(self, body: Callable[[Callable[[A], Jumping[Never]]], Jumping[A]], /) -> Jumping[A]:
        # A mistake that the types would have caught.
        return body(cast("Callable[[A], Jumping[Never]]", self.unit))


class ResetDoesNothing(Cont[int]):
    def reset(self, body: Jumping[int], /) -> Jumping[int]:
        return body


class LiftRunsTwice(ReaderT[int, M]):
    def lift(self, computation: Kind1[M, A], /) -> Kind1[ReaderK[int, M], A]:
        return super().lift(self.inner.then(computation, computation))


class LiftResetsState(StateT[int, M]):
    def lift(self, computation: Kind1[M, A], /) -> Kind1[StateK[int, M], A]:
        return self.then(self.put(0), super().lift(computation))


class SequenceGoesBackwards(Writer[int]):
    def sequence(self, computations: Iterable[Writing[A]], /) -> Writing[list[A]]:
        backwards = super().sequence(reversed(list(computations)))
        return self.fmap(lambda results: results[::-1], backwards)


class OverflowingIdentity(Identity):
    def bind(self, first: Plain[A], rest: Callable[[A], Plain[B]], /) -> Plain[B]:
        return rest(self.run(first))


BROKEN_MONADS: MappingProxyType[str, Monad[AnyBrand]] = MappingProxyType(
    {
        "reader-drops-environment": ReaderDropsEnvironment(),
        "reader-ignores-local": ReaderIgnoresLocal(),
        "leaking-local": LeakingLocal(),
        "state-passes-old-state": StatePassesOldState(),
        "state-ignores-put": StateIgnoresPut(),
        "state-unit-resets": StateUnitResets(),
        "state-runs-first-twice": StateRunsFirstTwice(),
        "writer-appends-backwards": WriterAppendsBackwards(),
        "writer-listen-swallows": WriterListenSwallows(),
        "writer-censors-everything": WriterCensorsEverything(),
        "option-recovers-in-bind": OptionRecoversInBind(),
        "except-always-handles": ExceptAlwaysHandles(),
        "except-loses-the-error": ExceptLosesTheError(),
        "list-keeps-first-result": ListKeepsFirstResult(),
        "naive-list-t": NaiveListT(Writer()),
        "jump-returns": JumpReturns(),
        "reset-does-nothing": ResetDoesNothing(),
        "lift-runs-twice": LiftRunsTwice(Writer()),
        "lift-resets-state": LiftResetsState(Writer()),
        "sequence-goes-backwards": SequenceGoesBackwards(),
        "overflowing-identity": OverflowingIdentity(),
    }
)
"""Monads with one mistake each, by name, such as ``"state-ignores-put"``.

A good set of laws fails on each of them, as `check_monad` does.
"""
