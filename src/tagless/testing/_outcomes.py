"""All that can be seen of a run: its result, its output and its kind of error."""

import io
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from typing import NamedTuple, TypeAlias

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
    Value,
    write,
)
from ..embedding import Host
from ..runtime import from_python
from ..terms import language_of, using_kinds_of

Interpretation: TypeAlias = Engine | str | Callable[[Term], object]
"""An engine, the name of one, or a function from a program to a Python value."""

Run: TypeAlias = tuple[Term, Interpretation]

_LIMITS = Limits(max_steps=2_000, max_size=1_000)
_QUICK_RUN = Limits(max_steps=100, max_size=100)
_LONG_RUN = Limits(max_steps=50_000, max_size=10_000)
_SHORT_RUN = Limits(max_steps=8, max_size=1_000)
"""An interpreter that overflows Python's stack on so few calls is wrong."""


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


def is_cut_short(seen: Outcome) -> bool:
    return seen.error == LimitExceeded.__name__


def outcomes(
    program: Term, interpretations: Sequence[Interpretation], limits: Limits | None
) -> list[Outcome]:
    """One for each, or none if the program reaches a limit.

    No limit stops a function, so a function gets only programs that end on an engine.
    """
    engines = [each for each in interpretations if isinstance(each, Engine | str)]
    if not engines and _ends(program, "monadic", limits) is False:
        return []
    seen: dict[int, Outcome] = {}
    for index, each in sorted(enumerate(interpretations), key=lambda item: item[1] not in engines):
        try:
            seen[index] = outcome(program, each, limits)
        except RecursionError:
            if _ends(program, engines[0] if engines else "monadic", _SHORT_RUN):
                raise
            return []  # Python's stack is a limit too
        if is_cut_short(seen[index]):
            return []
    return [seen[index] for index in sorted(seen)]


def with_patience(first: Run, second: Run) -> tuple[Outcome, Outcome] | None:
    """For two runs of which one reached a limit. If the other is short, both get far more time."""
    if not all(isinstance(engine, Engine | str) for _, engine in (first, second)):
        return None
    if any(_ends(program, engine, _QUICK_RUN) for program, engine in (first, second)):
        return outcome(*first, _LONG_RUN), outcome(*second, _LONG_RUN)
    return None


def _ends(program: Term, engine: Interpretation, limits: Limits | None) -> bool | None:
    """``None`` if the engine cannot tell."""
    try:
        return not is_cut_short(outcome(program, engine, limits))
    except UnsupportedFeature:
        return None


def _result_on_engine(program: Term, engine: Engine | str, runtime: Runtime) -> str:
    host = Host(engine, runtime)
    host.speak(language_of(program))
    return host.enter(lambda term: runtime.text_of(host.session.run(term), quoted=True), program)


def _result_of_function(program: Term, function: Callable[[Term], object]) -> str:
    with using_kinds_of(program):
        # All procedures print alike, so any will do for a Python function.
        return write(from_python(function(program), lambda _: Procedure()))


def value_of(program: Term) -> Value:
    """As our evaluator has it, or ``None`` if that gives none."""
    host = Host("monadic", Runtime(_LIMITS, io.StringIO()))
    host.speak(language_of(program))
    try:
        return host.enter(host.session.run, program)
    except TaglessError:
        return None
