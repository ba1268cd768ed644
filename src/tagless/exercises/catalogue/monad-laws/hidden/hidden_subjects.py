"""State monads, right and broken. Each is sealed, so that all their computations look alike."""

from collections.abc import Callable
from typing import Any, TypeAlias

from tagless.core import Steps, trampoline
from tagless.monads import MonadState, State

Inside: TypeAlias = Any  # each implementation represents a computation in its own way
Rest: TypeAlias = Callable[[Any], Inside]


class Functions:
    """A computation is a function of the state. It is a generator, so that binds may nest deep."""

    def unit(self, value: object) -> Inside:
        return self._action(lambda state: (value, state))

    def bind(self, first: Inside, rest: Rest) -> Inside:
        def both(state: int) -> Steps[Inside]:
            value, later = yield first(state)
            return (yield rest(value)(later))

        return both

    def get(self) -> Inside:
        return self._action(lambda state: (state, state))

    def put(self, state: int) -> Inside:
        return self._action(lambda _: (None, state))

    def run(self, computation: Inside, state: int) -> Inside:
        return trampoline(computation(state))

    def _action(self, change: Callable[[int], tuple[object, int]]) -> Inside:
        def at_once(state: int) -> Steps[Inside]:
            yield from ()
            return change(state)

        return at_once


class Commands:
    """A computation is data, which a loop carries out."""

    def unit(self, value: object) -> Inside:
        return "unit", value

    def bind(self, first: Inside, rest: Rest) -> Inside:
        return "bind", first, rest

    def get(self) -> Inside:
        return ("get",)

    def put(self, state: int) -> Inside:
        return "put", state

    def run(self, computation: Inside, state: int) -> Inside:
        pending: list[Rest] = []
        while True:
            match computation:
                case "bind", first, rest:
                    pending.append(rest)
                    computation = first
                    continue
                case "put", new:
                    value, state = None, new
                case "unit", given:
                    value = given
                case _:
                    value = state
            if not pending:
                return value, state
            computation = pending.pop()(value)


class PassesOldState(Functions):
    def bind(self, first: Inside, rest: Rest) -> Inside:
        def both(state: int) -> Steps[Inside]:
            value, _ = yield first(state)
            return (yield rest(value)(state))

        return both


class RunsFirstTwice(Commands):
    def bind(self, first: Inside, rest: Rest) -> Inside:
        bind = super().bind
        return bind(first, lambda _: bind(first, rest))


class UnitResets(Functions):
    def unit(self, value: object) -> Inside:
        return self._action(lambda _: (value, 0))


class IgnoresPut(Commands):
    def put(self, state: int) -> Inside:
        return self.unit(None)


class GetClears(Functions):
    def get(self) -> Inside:
        return self._action(lambda state: (state, 0))


class PutKeepsTheLarger(Functions):
    def put(self, state: int) -> Inside:
        return self._action(lambda old: (None, max(old, state)))


class Computation:
    def __init__(self, inside: Inside) -> None:
        self._inside = inside

    def __repr__(self) -> str:
        return "<computation>"


class Sealed(MonadState[Any, int]):
    def __init__(self, monad: Functions | Commands | State[int]) -> None:
        self._monad = monad

    def unit(self, value: object, /) -> Inside:
        return Computation(self._monad.unit(value))

    def bind(self, first: Inside, rest: Rest, /) -> Inside:
        return Computation(self._monad.bind(first._inside, lambda value: rest(value)._inside))

    def get(self) -> Inside:
        return Computation(self._monad.get())

    def put(self, state: int, /) -> Inside:
        return Computation(self._monad.put(state))

    def run(self, computation: Inside, state: int, /) -> Inside:
        return self._monad.run(computation._inside, state)


RIGHT = {
    "state": Sealed(State[int]()),
    "functions": Sealed(Functions()),
    "commands": Sealed(Commands()),
}
BROKEN = {
    "state-passes-old-state": Sealed(PassesOldState()),
    "state-ignores-put": Sealed(IgnoresPut()),
    "state-unit-resets": Sealed(UnitResets()),
    "state-runs-first-twice": Sealed(RunsFirstTwice()),
    "get-clears": Sealed(GetClears()),
    "put-keeps-the-larger": Sealed(PutKeepsTheLarger()),
}
