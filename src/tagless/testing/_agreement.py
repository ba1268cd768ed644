"""Do two ways of running programs agree in result, output and kind of error?"""

import io
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import NamedTuple, TypeAlias

from hypothesis import assume, given, seed
from hypothesis import strategies as st

from ..core import (
    Engine,
    LimitExceeded,
    Limits,
    Procedure,
    Raised,
    Runtime,
    TaglessError,
    Term,
    UnsupportedFeature,
    write,
)
from ..embedding import Host
from ..languages import Full
from ..runtime import from_python
from ..syntax import show
from ..terms import language_of, using_kinds_of
from ._settings import PROGRAMS_SEED, seeded
from ._typed_terms import typed_terms
from ._untyped_terms import closed_terms

Interpretation: TypeAlias = Engine | str | Callable[[Term], object]

_LIMITS = Limits(max_steps=2_000, max_size=1_000)


class Outcome(NamedTuple):
    """All that can be seen of a run. The result is as the command line would print it."""

    result: str | None
    output: str
    error: str | None
    """The class of the error; for an uncaught ``raise``, its value too."""


def outcome(
    program: Term, interpretation: Interpretation = "monadic", limits: Limits | None = None
) -> Outcome:
    """Run a program on an engine, or pass it to a function that gives a Python value."""
    output = io.StringIO()
    try:
        if isinstance(interpretation, Engine | str):
            host = Host(interpretation, Runtime(limits or _LIMITS, output))
            host.speak(language_of(program))
            with host.running():
                result = host.runtime.text_of(host.session.run(program), quoted=True)
        else:
            with redirect_stdout(output), using_kinds_of(program):
                result = write(from_python(interpretation(program), lambda _: Procedure()))
    except UnsupportedFeature:
        raise  # two interpretations that both refuse a program have not agreed on anything
    except TaglessError as error:
        raised = f": {error.message}" if isinstance(error, Raised) else ""
        return Outcome(None, output.getvalue(), type(error).__name__ + raised)
    return Outcome(result, output.getvalue(), None)


def _check(
    outcomes: Callable[[Term], tuple[Outcome, Outcome, str]],
    language: type,
    programs: st.SearchStrategy[Term] | None,
    max_examples: int,
) -> None:
    if programs is None:
        typed = typed_terms(language)
        programs = st.integers(0, 3).flatmap(lambda n: closed_terms(language) if n == 3 else typed)

    @seed(PROGRAMS_SEED)
    @seeded(max_examples)
    @given(programs)
    def agree(program: Term) -> None:
        first, second, note = outcomes(program)
        assume(LimitExceeded.__name__ not in (first.error, second.error))
        if first != second:
            text = show(program, language)
            raise AssertionError(f"the outcomes differ for\n{text}{note}\n  {first}\n  {second}")

    agree()


def assert_agree(
    first: Interpretation,
    second: Interpretation,
    language: type = Full,
    *,
    programs: st.SearchStrategy[Term] | None = None,
    limits: Limits | None = None,
    max_examples: int = 500,
) -> None:
    """Fail with the smallest program on which two interpretations differ.

    The programs default to well-typed and closed terms of ``language``. One that reaches a limit
    on either side is left out.
    """

    def outcomes(program: Term) -> tuple[Outcome, Outcome, str]:
        return outcome(program, first, limits), outcome(program, second, limits), ""

    _check(outcomes, language, programs, max_examples)


def assert_preserves(
    rewrite: Callable[[Term], Term],
    language: type = Full,
    *,
    engine: Interpretation = "monadic",
    programs: st.SearchStrategy[Term] | None = None,
    limits: Limits | None = None,
    max_examples: int = 500,
) -> None:
    """Fail with the smallest program whose meaning ``rewrite`` changes."""

    def outcomes(program: Term) -> tuple[Outcome, Outcome, str]:
        before = outcome(program, engine, limits)
        try:
            rewritten = rewrite(program)
        except UnsupportedFeature:
            raise
        except TaglessError as error:  # a fault that shows before the run may show here too
            return before, Outcome(None, "", type(error).__name__), ""
        after = outcome(rewritten, engine, limits)
        note = f"\nwhich becomes\n{show(rewritten, language)}" if before != after else ""
        return before, after, note

    _check(outcomes, language, programs, max_examples)
