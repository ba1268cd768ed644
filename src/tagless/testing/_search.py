"""Looking for a program on which two outcomes differ, and reporting the simplest."""

import warnings
from collections.abc import Callable
from typing import NamedTuple

from hypothesis import assume, given, seed
from hypothesis import strategies as st

from ..core import ProgramWarning, Raised, TaglessError, Term
from ..lowering import checked
from ..syntax import show
from ._default_programs import DefaultPrograms
from ._outcomes import Outcome
from ._settings import PROGRAMS_SEED, seeded
from ._shrinking import shrunk
from ._sorts import Sort

_REPEATS = 12
_FEW = 0.05
"""If no greater share of the programs does anything, passing says little."""


class Comparison(NamedTuple):
    first: Outcome
    second: Outcome
    note: str = ""
    """Shown after the program, if the two differ."""

    @property
    def differs(self) -> bool:
        return self.first != self.second

    @property
    def errors(self) -> set[str]:
        """Their classes."""
        return {each.error.partition(":")[0] for each in (self.first, self.second) if each.error}


class _Failure(Exception):
    """The two outcomes differ, or an interpretation has crashed."""

    def __init__(self, program: Term, found: Comparison | Exception) -> None:
        self.program = program
        self.found = found


class Search:
    """``compare`` gives ``None`` for a program that is left out."""

    def __init__(
        self, compare: Callable[[Term], Comparison | None], language: type, sort: Sort | None
    ) -> None:
        self._compare = compare
        self._language = language
        self._sort = sort
        self._tried = 0
        self._active = 0

    def run(self, programs: st.SearchStrategy[Term] | None, max_examples: int) -> None:
        if max_examples < 1:
            raise ValueError(f"max_examples must be at least 1, not {max_examples}")
        report = None
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ProgramWarning)  # nobody wrote these programs
            try:
                if programs is None:
                    self._try_default(max_examples)
                else:
                    self._try_given(programs, max_examples)
            except _Failure as failure:
                report = self._report(failure)
        if report:
            raise report
        self._warn_if_idle()

    def _try_default(self, max_examples: int) -> None:
        programs = DefaultPrograms(self._language, self._sort, max_examples)
        for program in programs:
            if not _passes_checks(program):
                self._tried += 1
            elif agreed := self._agreed(program):
                programs.seen[program] = agreed

    def _try_given(self, programs: st.SearchStrategy[Term], max_examples: int) -> None:
        @seed(PROGRAMS_SEED)
        @seeded(max_examples)
        @given(programs)
        def agree(program: Term) -> None:
            assume(self._agreed(program))

        agree()

    def _examined(self, program: Term) -> Comparison | Exception | None:
        try:
            return self._compare(program)
        except Exception as crash:
            return crash

    def _agreed(self, program: Term) -> Outcome | None:
        """The outcome of both sides, unless the program is left out."""
        self._tried += 1
        found = self._examined(program)
        if isinstance(found, Exception):
            raise _Failure(program, found)
        if found is None or (found.differs and self._is_erratic(program, found)):
            return None
        if found.differs:
            raise _Failure(program, found)
        self._active += found.first.result is not None or bool(found.first.output)
        return found.first

    def _is_erratic(self, program: Term, found: Comparison) -> bool:
        """Whether the difference is gone, or neither side agrees with itself, as with a clock."""
        runs = [self._examined(program) for _ in range(_REPEATS)]
        again = [run for run in runs if isinstance(run, Comparison)]
        if not any(run.differs for run in again):
            return True
        first_varies = any(run.first != found.first for run in again)
        return first_varies and any(run.second != found.second for run in again)

    def _report(self, failure: _Failure) -> Exception:
        def still_fails(program: Term) -> bool:
            if was_checked and not _passes_checks(program):
                return False
            found = self._examined(program)
            if found is None or not _is_like(found, failure.found):
                return False
            failure.found = found
            return True

        was_checked = _passes_checks(failure.program)
        simplest = shrunk(failure.program, still_fails, self._language, self._sort)
        text = show(simplest, self._language)
        if isinstance(failure.found, Exception):
            failure.found.add_note(f"in the program\n{text}")
            return failure.found
        first, second, note = failure.found
        return AssertionError(f"the outcomes differ for\n{text}{note}\n  {first}\n  {second}")

    def _warn_if_idle(self) -> None:
        if self._active <= _FEW * self._tried:
            message = (
                f"only {self._active} of {self._tried} programs gave a result or any output, so "
                "their agreement says little: pass programs= with some that do"
            )
            warnings.warn(message, stacklevel=4)


def _passes_checks(program: Term) -> bool:
    try:
        checked(program)
    except TaglessError:
        return False
    return True


def _is_like(found: Comparison | Exception, before: Comparison | Exception) -> bool:
    """A simpler program must not fail for a new reason, such as a type error that it has gained."""
    if isinstance(found, Exception) or isinstance(before, Exception):
        return type(found) is type(before)
    return found.differs and found.errors <= {*before.errors, Raised.__name__}
