"""Running programs from Python."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..core import Engine, Limits, Program, Runtime, Statistics, engine_of
from ..engines import DEFAULT_ENGINE
from ..runtime import Writable
from ..syntax import Syntax, reify
from ..terms import language_of
from ..textbook import Amb
from ._hosting import Host, PythonValue

_NO_MORE = object()


def language_in(program: Program | str, language: type | None) -> type | None:
    return language if isinstance(program, str) else language_of(reify(program, language))


def evaluate(
    program: Program | str,
    language: type | None = None,
    *,
    engine: Engine | str | None = None,
    env: Mapping[str, object] | None = None,
    limits: Limits | None = None,
    output: Writable | None = None,
    statistics: Statistics | None = None,
    syntax: Syntax | str | None = None,
) -> PythonValue:
    """Run a program, a term or text, and give its value as a Python value.

    ``env`` holds all that the program can reach of the host. What it displays goes to
    ``output``, by default standard output. The engine is by default the language's own, or else
    ``"monadic"``. Text is read in ``syntax``, by default the language's. The run counts its work
    in ``statistics``. A fault in the program, or a limit that it exceeds, raises a `TaglessError`.

    >>> evaluate("(twice (lambda (n) (* n 10)) 4)", env={"twice": lambda f, x: f(f(x))})
    400
    """
    if not isinstance(program, str):
        program = reify(program, language)
    if engine is None or engine == "":
        engine = engine_of(language_in(program, language))
    host = Host(DEFAULT_ENGINE if engine is None else engine, Runtime(limits, output, statistics))
    term = host.prepare(program, language, env, syntax)
    return host.enter(host.result_of, term)


def solutions(
    program: Program | str,
    language: type | None = None,
    *,
    env: Mapping[str, object] | None = None,
    limits: Limits | None = None,
    output: Writable | None = None,
) -> Iterator[PythonValue]:
    """The results of a program that uses ``amb``, each searched for when it is asked for.

    Text is read as `Amb` unless a language is given. The other arguments are as for `evaluate`.

    >>> list(solutions("(let ((x (amb 1 2 3))) (if (odd? x) (* x 10) (fail)))"))
    [10, 30]
    """
    from ..interpreters import Search, SearchSession

    host = Host(Search(), Runtime(limits, output))
    assert isinstance(host.session, SearchSession)
    if language is None and isinstance(program, str):
        language = Amb
    found = host.session.solutions(host.prepare(program, language, env))

    def next_result(_: None) -> PythonValue:
        value = next(found, _NO_MORE)
        return value if value is _NO_MORE else host.exported(value)

    # The caller's own code runs between two results, and is no part of the run.
    while (result := host.enter(next_result, None)) is not _NO_MORE:
        yield result
