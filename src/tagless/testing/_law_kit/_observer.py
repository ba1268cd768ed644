"""Running computations, and deciding whether two of them do the same."""

import traceback
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import NamedTuple

from .._aliases import Opaque, Subject
from .._stacks import WORLDS, Run, World
from ._code import Fuel, OutOfFuel
from ._snapshots import Incomparable, StandIn, same, snapshot
from ._watchdog import progress

TRIAL_STEPS = 2000


class Mistake(Exception):
    """The error that the laws pass to ``fail``."""


class Undecided(Exception):
    """An example says nothing about the monad."""


class Crash(NamedTuple):
    """A run that raised an exception."""

    error: Exception

    def __repr__(self) -> str:
        return f"it raises {type(self.error).__name__}: {self.error}"


def _innermost_frame(error: Exception) -> FrameType:
    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    return frame


def is_refusal(error: Exception) -> bool:
    """Whether a monad that keeps its values in a set, or in order, cannot take one of them."""
    reasons = "unhashable type", "not supported between instances"
    if _innermost_frame(error).f_globals.get("__name__", "").startswith("tagless.monads."):
        return False  # ours take any value
    return isinstance(error, TypeError) and any(reason in str(error) for reason in reasons)


class Observer:
    """A monad, and the way to run it."""

    def __init__(self, monad: Subject, run: Run, *, has_own_run: bool = False) -> None:
        self.monad = monad
        self.run = run
        self.has_own_run = has_own_run
        """Whether ``run`` is the monad's, and not one that was written for the check."""
        self.failures: set[type[Exception]] = {Mistake}
        """The exceptions by which ``run`` reports a computation that has no result."""

    def output(self, computation: object, world: World) -> Opaque:
        """A snapshot of what a run gives, or a `Crash`."""
        progress.made = True
        try:
            return snapshot(self.run(computation, world))
        except Exception as error:
            return snapshot(error) if type(error) in self.failures else Crash(error)

    def attempt(self, build: Callable[[], object], world: World = WORLDS[1]) -> Opaque:
        """The `output` of a computation that may not even be built."""
        try:
            return self.output(build(), world)
        except Exception as error:
            return Crash(error)

    def works(self, build: Callable[[], object]) -> bool:
        """Whether a computation can be built and run, whatever its result is."""
        with suppress(OutOfFuel):
            output = self.attempt(lambda: self.numbered(build(), [], Fuel(TRIAL_STEPS)))
            return not isinstance(output, Crash)
        return True

    def results(self, build: Callable[[], object]) -> list[Opaque]:
        """What a computation passes to the function after it."""
        seen: list[object] = []
        with suppress(OutOfFuel):
            self.attempt(lambda: self.numbered(build(), seen, Fuel(TRIAL_STEPS)))
        return seen

    def numbered(self, computation: object, seen: list[object], fuel: Fuel) -> Opaque:
        """The same computation with an integer for each result. They are added to ``seen``."""

        def replace(value: object) -> Opaque:
            seen.append(value)
            return self.monad.unit(value if type(value) is int else StandIn(value))

        return self.monad.bind(computation, fuel.metered(replace))

    def difference(
        self,
        left: object,
        right: object,
        world: World,
        fuel: Fuel,
        *,
        odd: bool,
        partial: bool = False,
    ) -> str | None:
        """How two computations differ, if they do.

        With ``odd`` values, ``run`` gets integers in place of the results. With ``partial``
        effects, such as popping a stack, both sides may raise.
        """
        seen: list[object] = []

        def numbered() -> list[Opaque]:
            return self._both(lambda side: self.numbered(side, seen, fuel), left, right, world)

        if odd:
            try:
                return self._judge(numbered(), both_may_raise=True)
            except Incomparable:
                raise Undecided from None
        # The bind that numbers the results could hide a mistake of bind, so try without it first.
        outputs = self._both(lambda side: side, left, right, world)
        if not _has_crash(outputs):
            with suppress(Incomparable):
                return self._judge(outputs, partial)
        second = numbered()
        if not _has_crash(second) and any(type(value) is not int for value in seen):
            outputs = second
        return self._judge(outputs, partial)

    def _both(
        self, finish: Callable[[object], object], left: object, right: object, world: World
    ) -> list[Opaque]:
        # A definition stands on the right. It burns fuel, so it stops an example that is too big.
        second = self.attempt(lambda: finish(right), world)
        return [self.attempt(lambda: finish(left), world), second]

    def _judge(self, outputs: list[Opaque], both_may_raise: bool) -> str | None:
        left, right = outputs
        errors = [output.error for output in outputs if isinstance(output, Crash)]
        if any(map(is_refusal, errors)):
            raise Undecided
        if len(errors) == 2 and type(errors[0]) is type(errors[1]):
            if both_may_raise:
                raise Undecided
            if all(map(self._came_from_run, errors)):
                raise TypeError(
                    f"`run` cannot show both sides of a law: {left!r}. It must take any "
                    "computation of the monad, in any world"
                ) from errors[0]
            return repr(left)
        if not errors and same(left, right):
            return None
        return f"the sides give\n    {left!r}\n    {right!r}"

    def _came_from_run(self, error: Exception) -> bool:
        return _innermost_frame(error).f_code is getattr(self.run, "__code__", None)


def _has_crash(outputs: list[Opaque]) -> bool:
    return any(isinstance(output, Crash) for output in outputs)
