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
from ..runtime import from_python
from ..syntax import show
from ..terms import language_of, using_kinds_of
from ..textbook import Full
from ._settings import PROGRAMS_SEED, seeded
from ._sorts import Sort
from ._typed_terms import typed_terms
from ._untyped_terms import closed_terms

Interpretation: TypeAlias = Engine | str | Callable[[Term], object]
"""An engine, the name of one, or a function from a program to a Python value."""

_LIMITS = Limits(max_steps=2_000, max_size=1_000)


class Outcome(NamedTuple):
    """All that can be seen of a run. Two interpretations agree if their outcomes are equal."""

    result: str | None
    """As the command line would print it, or ``None`` after an error."""
    output: str
    """What the program displayed, up to its end or its error."""
    error: str | None
    """The class of the error; for an uncaught ``raise``, its value too."""


def outcome(
    program: Term, interpretation: Interpretation = "monadic", limits: Limits | None = None
) -> Outcome:
    """Run a program on an engine, or pass it to a function that gives a Python value.

    An error of the program is part of the outcome, but `UnsupportedFeature` is raised. The default
    limits are small: 2,000 steps, and values of size 1,000. They do not apply to a function.

    >>> from tagless import parse
    >>> outcome(parse('(begin (display "a") (+ 1 2))'))
    Outcome(result='3', output='a', error=None)
    """
    output = io.StringIO()
    try:
        if isinstance(interpretation, Engine | str):
            result = _result_on_engine(program, interpretation, Runtime(limits or _LIMITS, output))
        else:
            with redirect_stdout(output):
                result = _result_of_function(program, interpretation)
    except UnsupportedFeature:
        raise  # two interpretations that both refuse a program have not agreed on anything
    except Raised as error:
        return Outcome(None, output.getvalue(), f"{type(error).__name__}: {error.message}")
    except TaglessError as error:
        return Outcome(None, output.getvalue(), type(error).__name__)
    return Outcome(result, output.getvalue(), None)


def _result_on_engine(program: Term, engine: Engine | str, runtime: Runtime) -> str:
    host = Host(engine, runtime)
    host.speak(language_of(program))
    with host.running():
        return host.runtime.text_of(host.session.run(program), quoted=True)


def _result_of_function(program: Term, function: Callable[[Term], object]) -> str:
    with using_kinds_of(program):
        # All procedures print alike, so any will do for a Python function.
        return write(from_python(function(program), lambda _: Procedure()))


class _Comparison(NamedTuple):
    first: Outcome
    second: Outcome
    note: str = ""
    """Shown after the program, if the two differ."""


def _default_programs(language: type, sort: Sort | None) -> st.SearchStrategy[Term]:
    """Mostly typed terms, which get far. One in four is untyped, to try the errors."""
    typed = typed_terms(language, sort=sort)
    return st.integers(0, 3).flatmap(
        lambda n: closed_terms(language, sort=sort) if n == 3 else typed
    )


def _check(
    compare: Callable[[Term], _Comparison],
    language: type,
    programs: st.SearchStrategy[Term] | None,
    max_examples: int,
    sort: Sort | None,
) -> None:
    if programs is None:
        programs = _default_programs(language, sort)

    @seed(PROGRAMS_SEED)
    @seeded(max_examples)
    @given(programs)
    def agree(program: Term) -> None:
        first, second, note = compare(program)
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
    sort: Sort | None = None,
) -> None:
    """Fail with the smallest program on which two interpretations differ.

    Each is an engine, the name of one, or a function, as for `outcome`. The programs default to
    well-typed and closed terms of ``language``, and are the same on every run. One that reaches a
    limit on either side is left out. ``sort`` is that of the default programs, as for `terms`.
    """

    def compare(program: Term) -> _Comparison:
        return _Comparison(outcome(program, first, limits), outcome(program, second, limits))

    _check(compare, language, programs, max_examples, sort)


def assert_preserves(
    rewrite: Callable[[Term], Term],
    language: type = Full,
    *,
    engine: Interpretation = "monadic",
    programs: st.SearchStrategy[Term] | None = None,
    limits: Limits | None = None,
    max_examples: int = 500,
    sort: Sort | None = None,
) -> None:
    """Fail with the smallest program whose meaning ``rewrite`` changes.

    A program and what it becomes both run on ``engine``. The rest is as for `assert_agree`.
    """

    def compare(program: Term) -> _Comparison:
        before = outcome(program, engine, limits)
        try:
            rewritten = rewrite(program)
        except UnsupportedFeature:
            raise
        except TaglessError as error:  # a fault that shows before the run may show here too
            return _Comparison(before, Outcome(None, "", type(error).__name__))
        after = outcome(rewritten, engine, limits)
        if before == after:
            return _Comparison(before, after)
        return _Comparison(before, after, f"\nwhich becomes\n{show(rewritten, language)}")

    _check(compare, language, programs, max_examples, sort)
