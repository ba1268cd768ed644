"""From a monad to its tests, one for each law."""

import gc
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeAlias, get_origin

from .._aliases import Opaque
from .._stacks import Run, name_of
from ._plan import MAX_EXAMPLES, Check, Plan
from ._subject import candidate
from ._violation import LawViolated, only_overflows
from ._watchdog import SECONDS, Stuck, watched

Unit: TypeAlias = Callable[[Opaque], object]


@contextmanager
def _ending() -> Iterator[None]:
    try:
        with watched():
            yield
    except Stuck as stuck:
        details = f"a small computation is still running after {SECONDS} seconds"
        raise LawViolated("monad_comes_to_an_end", details) from stuck


@contextmanager
def _quietly(monad: object) -> Iterator[None]:
    """A law may build a computation that it never runs, which Python minds if it is a coroutine."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "coroutine .* was never awaited", RuntimeWarning)
        yield
        if hasattr(get_origin(monad) or monad, "__await__"):
            gc.collect()


class _Suite:
    def __init__(
        self,
        monad: object,
        run: Run | None,
        unit: Unit | None,
        effects: object,
        capabilities: Iterable[object],
        stack_safety: bool | None,
        max_examples: int,
    ) -> None:
        if not isinstance(max_examples, int) or isinstance(max_examples, bool):
            raise TypeError(f"max_examples must be an integer, not {max_examples!r}")
        if max_examples < 1:
            raise ValueError(f"max_examples must be at least 1, not {max_examples}")
        if stack_safety not in (True, False, None):
            raise TypeError(f"stack_safety must be True or False, not {stack_safety!r}")
        self._given = monad
        with _quietly(monad), _ending():
            self._survey, should_be_safe = candidate(monad, run, unit, effects, capabilities)
            self._plan = Plan(self._survey, max_examples)
        self.name = name_of(self._survey.monad)
        self.laws = self._plan.laws
        is_wanted = should_be_safe if stack_safety is None else stack_safety
        self.stack_safety = self._plan.stack_safety if is_wanted else []

    def warn(self) -> None:
        for doubt in dict.fromkeys(self._survey.doubts):
            warnings.warn(f"the check of {self.name} is weak: {doubt}", stacklevel=3)

    def run(self, *checks: Check) -> None:
        with _quietly(self._given), _ending():
            # If `bind` changes the given effects, they would grow with each example of a law.
            for check in (self._plan.reuse, *checks):
                if details := self._plan.failure(check):
                    raise self._violation(check, details)

    def _violation(self, check: Check, details: str) -> LawViolated:
        overflows = check in self.stack_safety and "recursion" in details.lower()
        if overflows and not any(map(self._plan.failure, self.laws)):
            return only_overflows(self.name, check.name, details)
        return LawViolated(check.name, details)


def monad_laws(
    monad: object,
    run: Run | None = None,
    *,
    effects: object = (),
    unit: Unit | None = None,
    capabilities: Iterable[object] = (),
    stack_safety: bool | None = None,
    max_examples: int = MAX_EXAMPLES,
) -> type:
    """A pytest class with a test for each law that applies. Give it a name starting with Test.

    ``monad`` is an object with ``unit`` and ``bind``, or a class whose instances have a method
    ``bind``; ``unit`` is for a class whose own has an unusual name. ``run(computation, world)``
    gives data to compare. It is not needed if ``monad.run`` takes what ours do: the environment,
    state or continuation.

    ``effects`` lists computations that do something, or Hypothesis strategies for them. Those of
    our capabilities are found by their methods, and are lifted from ``monad.inner``; add others
    with ``capabilities``. ``stack_safety=False`` leaves out the long chains of binds.
    """
    suite = _Suite(monad, run, unit, effects, capabilities, stack_safety, max_examples)
    suite.warn()

    def as_method(check: Check) -> Callable[[object], None]:
        return lambda self: suite.run(check)

    tests = {f"test_{check.name}": as_method(check) for check in suite.laws + suite.stack_safety}
    return type(f"Test{suite.name}Laws", (), tests)


def check_monad(
    monad: object,
    run: Run | None = None,
    *,
    effects: object = (),
    unit: Unit | None = None,
    capabilities: Iterable[object] = (),
    stack_safety: bool | None = None,
    max_examples: int = MAX_EXAMPLES,
) -> None:
    """Run the tests of `monad_laws` now, and raise `LawViolated` for the first that fails.

    A mistake in the call is a ``TypeError`` or a ``ValueError``. If the monad passes, but little
    could be tried, there is a warning.
    """
    suite = _Suite(monad, run, unit, effects, capabilities, stack_safety, max_examples)
    suite.run(*suite.laws)
    suite.warn()
    suite.run(*suite.stack_safety)
