"""Running programs from Python."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from ..core import Engine, Limits, Program, Runtime, Statistics, engine_of
from ..languages import Amb
from ..runtime import Writable
from ..syntax import Syntax, reify
from ..terms import language_of
from ._hosting import Host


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
) -> Any:
    """Run a program, a term or text, and give its value as a Python value.

    ``env`` holds all that the program can reach of the host. What it displays goes to
    ``output``, by default standard output. The engine is by default the language's own, or else
    ``"monadic"``.

    >>> evaluate("(twice (lambda (n) (* n 10)) 4)", env={"twice": lambda f, x: f(f(x))})
    400
    """
    if not isinstance(program, str):
        program = reify(program, language)
    engine = engine or engine_of(language_in(program, language)) or "monadic"
    host = Host(engine, Runtime(limits, output, statistics))
    term = host.prepare(program, language, env, syntax)
    with host.running():
        return host.exported(host.session.run(term))


def solutions(
    program: Program | str,
    language: type | None = None,
    *,
    env: Mapping[str, object] | None = None,
    limits: Limits | None = None,
    output: Writable | None = None,
) -> Iterator[Any]:
    """The results of a program that uses ``amb``, each searched for when it is asked for.

    >>> list(solutions("(let ((x (amb 1 2 3))) (if (odd? x) (* x 10) (fail)))"))
    [10, 30]
    """
    from ..interpreters import Search, SearchSession

    host = Host(Search(), Runtime(limits, output))
    assert isinstance(host.session, SearchSession)
    found = host.session.solutions(
        host.prepare(program, language or (Amb if isinstance(program, str) else None), env)
    )
    while True:
        with host.running():
            results = [host.exported(value) for value in islice(found, 1)]
        if not results:
            return
        yield results[0]
