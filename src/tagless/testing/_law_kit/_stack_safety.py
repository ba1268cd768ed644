"""Running the laws about long chains of binds."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from .._laws import NEEDS, Law
from .._stacks import WORLDS
from ._code import Fuel, OutOfFuel, constant
from ._examples import Plainly, quotation
from ._observer import Crash, Undecided, is_refusal
from ._survey import Survey

_FRAMES = 1000
_DEPTH = 3 * _FRAMES  # well past what a recursive bind could survive


@contextmanager
def _usual_recursion_limit() -> Iterator[None]:
    """A raised limit would hide an overflow, or let it crash Python."""
    before = sys.getrecursionlimit()
    in_use = sum(1 for _ in traceback.walk_stack(None))
    sys.setrecursionlimit(min(before, in_use + _FRAMES))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


def _problem(law: Law, survey: Survey) -> str | None:
    fuel = Fuel(100 * _DEPTH)
    m = Plainly(survey.monad, survey.monad, NEEDS[law], fuel)
    try:
        left, right = law(m, _DEPTH)
        return survey.observer.difference(left, right, WORLDS[1], fuel, odd=False)
    except Undecided:
        return None
    except OutOfFuel:
        return "it calls the functions of its binds over and over"
    except Exception as error:
        return None if is_refusal(error) else repr(Crash(error))


def failure_at_depth(law: Law, survey: Survey) -> str | None:
    with _usual_recursion_limit():
        problem = _problem(law, survey)
    return problem and quotation(law, {"depth": constant(_DEPTH)}, WORLDS[1], problem)
