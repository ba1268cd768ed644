"""Programs that ask for numbers, run from Python one question at a time."""

import io
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, final

from ..core import Limits, Program, Runtime, Value
from ..syntax import reify
from ._evaluating import language_in
from ._hosting import Host, PythonValue

if TYPE_CHECKING:  # an engine is imported only when it is used
    from ..interpreters import Evaluator


class Finished(NamedTuple):
    """A run that `start` began, and that has come to its end."""

    value: PythonValue
    """The program's value, as `evaluate` would give it."""
    output: str
    """What was displayed since the last question."""
    printed: str
    """The value as the command line prints it."""


@final
class Suspended:
    """A run that `start` began, and that waits at a ``read-number``.

    It can be resumed any number of times, and the runs do not see each other's assignments.
    """

    def __init__(self, prompt: str, output: str, go_on: "Callable[[Value], Turn]") -> None:
        self.prompt = prompt
        """The question that the program asks."""
        self.output = output
        """What was displayed since the last question."""
        self._go_on = go_on

    def resume(self, number: int | Fraction) -> "Suspended | Finished":
        """Go on from here, with the store as it was here, and with the limits anew."""
        if type(number) is bool or not isinstance(number, int | Fraction):
            raise TypeError(f"the answer must be an int or a Fraction, not {number!r}")
        return self._go_on(number)

    def __repr__(self) -> str:
        return f"<suspended at {self.prompt!r}>"


Turn = Suspended | Finished


class _Transcript:
    """The output of one turn. It is kept in memory, so the size limit holds for all of it."""

    def __init__(self, limits: Limits | None) -> None:
        self.runtime = Runtime(limits, output=self)
        self._written = io.StringIO()

    def write(self, text: str) -> None:
        self.runtime.check_size(self._written.tell() + len(text))
        self._written.write(text)

    def clear(self) -> None:
        self._written = io.StringIO()

    def text(self) -> str:
        return self._written.getvalue()


def start(
    program: Program | str,
    language: type | None = None,
    *,
    evaluator: "type[Evaluator] | None" = None,
    env: Mapping[str, object] | None = None,
    limits: Limits | None = None,
) -> Suspended | Finished:
    """Run a program up to its first ``read-number``, or to its end.

    It runs on the monadic engine, with ``evaluator`` if one is given. What it displays is kept in
    the result's ``output``. The other arguments are as for `evaluate`.

    >>> asked = start('(* 2 (read-number "How many?"))')
    >>> assert isinstance(asked, Suspended)
    >>> asked.prompt, asked.resume(21)
    ('How many?', Finished(value=42, output='', printed='42'))
    """
    from ..interpreters import Question, Suspending, SuspendingSession

    if not isinstance(program, str):
        program = reify(program, language)
    transcript = _Transcript(limits)
    runtime = transcript.runtime
    host = Host(Suspending(evaluator, language_in(program, language)), runtime)
    session = host.session
    assert isinstance(session, SuspendingSession)

    def turn(advance: Callable[[], Value]) -> Turn:
        transcript.clear()
        result = advance()
        if type(result) is Question:
            return Suspended(result.prompt, transcript.text(), partial(answer, result))
        printed = "" if result is None else runtime.text_of(result, quoted=True)
        return Finished(host.exported(result), transcript.text(), printed)

    def answer(question: Question, number: Value) -> Turn:
        return host.enter(turn, lambda: session.answer(question, host.imported(number)))

    term = host.prepare(program, language, env)
    return host.enter(turn, lambda: session.begin(term))
