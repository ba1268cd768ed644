"""Monads with one mistake each, to try a set of laws on."""

from collections.abc import Callable
from types import MappingProxyType
from typing import Any

from ..monads import (
    IDENTITY,
    Cont,
    Except,
    Identity,
    List,
    Monad,
    Option,
    Reader,
    ReaderT,
    State,
    StateT,
    Transformer,
    Writer,
)


class ReaderDropsEnvironment(Reader[Any]):
    def bind(self, first: Any, rest: Any, /) -> Any:
        return super().bind(first, lambda value: self.local(lambda _: 0, rest(value)))


class ReaderIgnoresLocal(Reader[Any]):
    def local(self, change: Any, body: Any, /) -> Any:
        return body


class LeakingLocal(Monad[Any]):
    """A Reader made of a State, whose ``local`` does not put the environment back."""

    def __init__(self) -> None:
        self._state: Any = State()

    def unit(self, value: Any, /) -> Any:
        return self._state.unit(value)

    def bind(self, first: Any, rest: Any, /) -> Any:
        return self._state.bind(first, rest)

    def ask(self) -> Any:
        return self._state.get()

    def local(self, change: Any, body: Any, /) -> Any:
        return self.then(self._state.modify(change), body)

    def run(self, computation: Any, environment: object, /) -> Any:
        return self._state.run(computation, environment)[0]


class StatePassesOldState(State[Any]):
    def bind(self, first: Any, rest: Any, /) -> Any:
        def step(state: object) -> Any:
            return self.inner.bind(
                self._open(first, state), lambda end: self._open(rest(end[0]), state)
            )

        return self._wrap(step)


class StateIgnoresPut(State[Any]):
    def put(self, state: Any, /) -> Any:
        return self.unit(None)


class StateUnitResets(State[Any]):
    def unit(self, value: Any, /) -> Any:
        return self._wrap(lambda _: self.inner.unit((value, 0)))


class StateRunsFirstTwice(State[Any]):
    def bind(self, first: Any, rest: Any, /) -> Any:
        bind = super().bind
        return bind(first, lambda _: bind(first, rest))


class WriterAppendsBackwards(Writer[Any]):
    def tell(self, entry: Any, /) -> Any:
        return self._wrap(lambda log: self.inner.unit((None, _at_the_start(entry, log))))


def _at_the_start(entry: object, log: Any) -> Any:
    return (entry, None) if log is None else (log[0], _at_the_start(entry, log[1]))


class WriterListenSwallows(Writer[Any]):
    def listen(self, body: Any, /) -> Any:
        return self.lift(self._apart(body))


class WriterCensorsEverything(Writer[Any]):
    def censor(self, edit: Any, body: Any, /) -> Any:
        return super().censor(lambda _: [], body)


class OptionRecoversInBind(Option):
    def bind(self, first: Any, rest: Any, /) -> Any:
        return super().bind(self.catch(first, lambda _: self.unit(0)), rest)


class ExceptAlwaysHandles(Except[Any]):
    def catch(self, body: Any, handler: Any, /) -> Any:
        return super().catch(self.bind(body, self.throw), handler)


class ExceptLosesTheError(Except[Any]):
    def catch(self, body: Any, handler: Any, /) -> Any:
        return super().catch(body, lambda _: handler(0))


class ListKeepsFirstResult(List):
    def bind(self, first: Any, rest: Any, /) -> Any:
        only = self.lift(IDENTITY.defer(lambda: IDENTITY.unit(self.run(first)[:1])))
        return super().bind(super().bind(only, self.choose), rest)


class NaiveListT(Transformer[Any, Any]):
    """An inner computation of a whole list."""

    def unit(self, value: Any, /) -> Any:
        return self.inner.unit([value])

    def bind(self, first: Any, rest: Any, /) -> Any:
        m = self.inner
        lists = m.bind(first, lambda values: m.map_m(rest, values))
        return m.fmap(lambda results: [item for result in results for item in result], lists)

    def lift(self, computation: Any, /) -> Any:
        return self.inner.fmap(lambda value: [value], computation)

    def empty(self) -> Any:
        return self.inner.unit([])

    def plus(self, first: Any, second: Any, /) -> Any:
        return self.inner.bind2(first, second, lambda a, b: self.inner.unit([*a, *b]))

    def run(self, computation: Any, /) -> Any:
        return computation


class JumpReturns(Cont[Any]):
    def callcc(self, body: Any, /) -> Any:
        return body(self.unit)


class ResetDoesNothing(Cont[Any]):
    def reset(self, body: Any, /) -> Any:
        return body


class LiftRunsTwice(ReaderT[Any, Any]):
    def lift(self, computation: Any, /) -> Any:
        return super().lift(self.inner.then(computation, computation))


class LiftResetsState(StateT[Any, Any]):
    def lift(self, computation: Any, /) -> Any:
        return self.then(self.put(0), super().lift(computation))


class SequenceGoesBackwards(Writer[Any]):
    def sequence(self, computations: Any, /) -> Any:
        return self.fmap(lambda xs: xs[::-1], super().sequence(list(computations)[::-1]))


class OverflowingIdentity(Identity):
    def bind(self, first: Any, rest: Any, /) -> Any:
        return rest(self.run(first))


_MAKERS: dict[str, Callable[[], Monad[Any]]] = {
    "reader-drops-environment": ReaderDropsEnvironment,
    "reader-ignores-local": ReaderIgnoresLocal,
    "leaking-local": LeakingLocal,
    "state-passes-old-state": StatePassesOldState,
    "state-ignores-put": StateIgnoresPut,
    "state-unit-resets": StateUnitResets,
    "state-runs-first-twice": StateRunsFirstTwice,
    "writer-appends-backwards": WriterAppendsBackwards,
    "writer-listen-swallows": WriterListenSwallows,
    "writer-censors-everything": WriterCensorsEverything,
    "option-recovers-in-bind": OptionRecoversInBind,
    "except-always-handles": ExceptAlwaysHandles,
    "except-loses-the-error": ExceptLosesTheError,
    "list-keeps-first-result": ListKeepsFirstResult,
    "naive-list-t": lambda: NaiveListT(Writer()),
    "jump-returns": JumpReturns,
    "reset-does-nothing": ResetDoesNothing,
    "lift-runs-twice": lambda: LiftRunsTwice(Writer()),
    "lift-resets-state": lambda: LiftResetsState(Writer()),
    "sequence-goes-backwards": SequenceGoesBackwards,
    "overflowing-identity": OverflowingIdentity,
}

BROKEN_MONADS = MappingProxyType({name: make() for name, make in _MAKERS.items()})
