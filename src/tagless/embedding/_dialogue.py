"""Programs that ask for numbers, run from Python one question at a time."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, final

from ..core import Limits, Program, Runtime, Value
from ..syntax import reify
from ._evaluating import language_in
from ._hosting import Host

if TYPE_CHECKING:
    from ..interpreters import Evaluator


class Finished(NamedTuple):
    value: Any
    output: str
    """What was displayed since the last question."""
    printed: str
    """The value as the command line prints it."""


@final
class Suspended:
    """A run that waits at a ``read-number``."""

    def __init__(self, prompt: str, output: str, go_on: "Callable[[Value], Turn]") -> None:
        self.prompt = prompt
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


class _Transcript(list[str]):
    """The output of one turn. It is kept in memory, so the size limit holds for all of it."""

    runtime: Runtime
    size = 0

    def write(self, text: str) -> None:
        self.size += len(text)
        self.runtime.check_size(self.size)
        self.append(text)

    def __bool__(self) -> bool:
        return True


def start(
    program: Program | str,
    language: type | None = None,
    *,
    evaluator: "type[Evaluator] | None" = None,
    env: Mapping[str, object] | None = None,
    limits: Limits | None = None,
) -> Suspended | Finished:
    """Run a program up to its first ``read-number``, or to its end.

    >>> second = start('(+ (read-number "First?") (read-number "Second?"))').resume(1)
    >>> second.prompt, second.resume(2).value, second.resume(10).value
    ('Second?', 3, 11)
    """
    from ..interpreters import Question, Suspending, SuspendingSession

    if not isinstance(program, str):
        program = reify(program, language)
    output = _Transcript()
    output.runtime = runtime = Runtime(limits, output)
    host = Host(Suspending(evaluator, language_in(program, language)), runtime)
    session = host.session
    assert isinstance(session, SuspendingSession)

    def turn(advance: Callable[[], Value]) -> Turn:
        with host.running():
            output[:], output.size = [], 0
            result = advance()
            if type(result) is not Question:
                printed = "" if result is None else runtime.text_of(result, quoted=True)
                return Finished(host.exported(result), "".join(output), printed)
            return Suspended(
                result.prompt,
                "".join(output),
                lambda number: turn(lambda: session.answer(result, host.imported(number))),
            )

    term = host.prepare(program, language, env)
    return turn(lambda: session.begin(term))
