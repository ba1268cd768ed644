"""A program that is read and compiled once, and run with many environments."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from operator import itemgetter
from typing import final

from ..core import (
    Builtin,
    Engine,
    Limits,
    Program,
    Runtime,
    Statistics,
    TaglessError,
    Term,
    UnsupportedFeature,
    Value,
    engine_of,
    free_variables,
)
from ..engines import DEFAULT_ENGINE
from ..lowering import HasClauses, as_checked, build, checked
from ..runtime import Writable
from ..signatures import neighbours
from ..syntax import Syntax, rebound
from ..terms import language_of
from ._hosting import Function, Host, PythonValue, advise_on, term_with

_KEPT_VARIANTS = 32
_WORD = r"[^\s()\[\]{},;'\"]+|\w+"

_FROM_THE_HOST = Builtin("#%from-the-host", [], lambda: None, "'a")
"""What a language's checks see in the place of a value that is not known yet."""


@final
class Prepared:
    """A program that is ready to be run any number of times. `prepare` makes one."""

    def __init__(
        self, term: Term, language: type | None, syntax: Syntax | str | None, host: Host
    ) -> None:
        self.names = tuple(sorted(free_variables(term)))
        """The names that the program uses and does not define, in alphabetical order."""
        self._term = term
        self._language = language
        self._syntax = syntax
        self._host = host
        self._memories = host.runtime._memories
        self._function_of = lru_cache(_KEPT_VARIANTS)(self._as_function)
        """Each set of names that an environment lacks needs a function of its own."""
        self._fetch = itemgetter(*self.names) if len(self.names) > 1 else self._fetch_few
        try:
            self._apply = self._function_of(self.names)._apply
        except TaglessError as error:
            self._advise(error, dict.fromkeys(self.names))
            raise

    def run(self, env: Mapping[str, object] | None = None) -> PythonValue:
        """The program's value, as `evaluate` gives it. Of ``env``, only `names` are looked up.

        One that is missing is an error only if the program comes to need it.
        """
        if env is None:
            env = {}
        try:
            apply, values = self._apply, self._fetch(env)
        except KeyError:
            present = _those_present(self.names, env)
            apply, values = self._function_of(tuple(present))._apply, tuple(present.values())
        try:
            return self._afresh(apply, values) if self._memories else apply(values)
        except TaglessError as error:
            self._advise(error, env)
            raise

    def _afresh(
        self, apply: Callable[[Sequence[object]], object], values: Sequence[object]
    ) -> object:
        """Without what the language remembers of the run before, such as a count of its tests."""
        with self._host._lock:
            if not self._host.nesting:
                self._memories.clear()
            return apply(values)

    def _fetch_few(self, env: Mapping[str, object]) -> tuple[object, ...]:
        """For fewer than two names, ``itemgetter`` gives no tuple."""
        return (env[self.names[0]],) if self.names else ()

    def _as_function(self, names: Sequence[str]) -> Function:
        """The program as a function of ``names``."""
        as_evaluated = function = self._term
        for name in reversed(names):
            as_evaluated = build("let", name, build("prim", _FROM_THE_HOST, []), as_evaluated)
        checked(as_evaluated)
        for name in reversed(names or [""]):
            function = build("fun", name, function)
        host = self._host
        value = host.enter(self._load, as_checked(function))
        host.session.keep(value)
        exported = Function(host, value)
        exported._otherwise = host.call_in_turn if exported._at_once else self._bind_in_turn
        return exported

    def _load(self, function: Term) -> Value:
        """To compile takes none of a run's time."""
        runtime = self._host.runtime
        deadline, runtime._deadline = runtime._deadline, math.inf
        try:
            return self._host.session.run(function)
        finally:
            runtime._deadline = deadline

    def _bind_in_turn(self, function: Value, arguments: Sequence[Value]) -> Value:
        """An interpreter counts a step for each of these calls, which are not the program's."""
        self._host.runtime.step(None, -max(len(arguments), 1))
        return self._host.call_in_turn(function, arguments)

    def _advise(self, error: TaglessError, env: Mapping[str, object]) -> None:
        # Another mapping may be unable to list its names, or take long for it.
        offered = list(env) if isinstance(env, dict) else []
        advise_on(self._term, self._language, self._syntax, offered, error)
        if self._term.span is None:
            return
        words = set(re.findall(_WORD, self._term.span.source.text)).difference(self.names)
        for word in sorted(words.intersection(offered)):
            if rebound(self._term, [word], self._language) is not self._term:
                error.add_note(
                    f"`{word}` is read as the built-in one: to take it from the environment, "
                    "name it in the `bound` of `prepare`"
                )

    def __repr__(self) -> str:
        return f"<prepared program of {', '.join(self.names) or 'no names'}>"


def _those_present(names: Iterable[str], env: Mapping[str, object]) -> dict[str, object]:
    present = {}
    for name in names:
        try:
            present[name] = env[name]
        except KeyError:
            continue
    return present


def prepare(
    program: Program | str,
    language: type | None = None,
    *,
    bound: Iterable[str] = (),
    engine: Engine | str | None = None,
    limits: Limits | None = None,
    output: Writable | None = None,
    statistics: Statistics | None = None,
    syntax: Syntax | str | None = None,
) -> Prepared:
    """Read, check and compile a program once, to run it with many environments.

    The names in ``bound`` hide built-in ones; no other name needs to be listed. The engine is by
    default the language's own, or else ``"compiled"`` if that can run the program. Each run has the
    ``limits`` anew. The other arguments are as for `evaluate`.

    >>> rule = prepare("(if member (- price 10) price)")
    >>> rule.names
    ('member', 'price')
    >>> rule.run({"price": 50, "member": True}), rule.run({"price": 50, "member": False})
    (40, 50)
    """
    bound = [bound] if isinstance(bound, str) else list(bound)
    syntax = syntax if isinstance(program, str) else None  # it is only for text
    term = term_with(bound, program, language, syntax, limits)
    language = language or language_of(term)

    def prepared_for(engine: Engine | str) -> Prepared:
        host = Host(engine, Runtime(limits, output, statistics))
        host.speak(language)
        return Prepared(term, language, syntax, host)

    engine = engine_of(language) if engine is None else engine
    if engine is not None:
        return prepared_for(engine)
    if not (language and neighbours(language, HasClauses)):  # an evaluator is there to be used
        with suppress(UnsupportedFeature):
            return prepared_for("compiled")
    return prepared_for(DEFAULT_ENGINE)
