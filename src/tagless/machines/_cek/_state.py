"""The state of the CEK machine.

C  the control: the expression to evaluate, or ``None`` when a value is being returned
E  its environment, or that value
K  the continuation: a linked list of frames

Where the CPS interpreter would make a function, this makes a `Frame` of that function's free
variables. The function's body is the ``resume`` method of what waits in the frame.

Nearly every step makes a frame, so frames are plain tuples: no other record is as quick to make.
"""

from typing import Final, TypeAlias, cast, final

from ...core import Environment, Procedure, Span, Term, Value
from ...runtime import Getter, Nest

Done: TypeAlias = tuple[Value, "Done"] | None
"""The values of the parts that were evaluated: ``(last, earlier)``, or ``None`` for none."""

Frame: TypeAlias = tuple["Waiting", Environment, Done, int, "Frame"]
"""``(waiting, e, done, depth, k)``, where ``depth`` counts the unfinished calls."""

Registers: TypeAlias = tuple["Control", Environment, Frame] | tuple[None, Value, Frame]
"""``(c, e, k)`` to evaluate an expression, and ``(None, value, k)`` to return a value."""

HALT: Final = cast(Frame, (None, None, None, 0, None))
"""What ends K. It passes for a frame so that a call can read its depth, and has nothing else."""


def values_of(done: Done) -> list[Value]:
    """In the order in which they were computed."""
    values = []
    while done is not None:
        value, done = done
        values.append(value)
    values.reverse()
    return values


class Waiting:
    """An expression that waits, in a frame, for the value of one of its parts."""

    term: Term
    span: Span | None
    word = ""
    """What a trace calls it, if the machine made it up and the program has no such form."""

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        """Go on with the ``value`` of that part."""
        raise NotImplementedError

    def catch(self, raised: Value, e: Environment, done: Done, k: Frame) -> Registers | None:
        """Go on after that part has raised a value. All but ``try`` let it pass."""
        return None

    def hole(self, done: Done) -> int:
        """Which part it waits for: as a rule, the first that is not done."""
        return len(values_of(done))


def form_of(waiting: Waiting) -> str:
    return waiting.word or waiting.term.name.rstrip("_")


class Control(Waiting):
    """An expression, ready to be evaluated."""

    atom: Getter | None
    """Gives the value at once, if that takes no step. As an operand, an atom needs no frame."""

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        raise NotImplementedError


@final
class Closure(Procedure):
    __slots__ = ("body", "env", "nest", "parameter")

    def __init__(
        self, parameter: str, body: Control, env: Environment, nest: Nest | None = None
    ) -> None:
        self.parameter = parameter
        self.body = body
        self.env = env
        self.nest = nest
        """Only for speed: it lets a call pass several arguments in one go."""


@final
class Continuation(Procedure):
    """A saved K. One from ``shift`` returns to its caller; one from ``let/cc`` does not."""

    __slots__ = ("frames", "returns")

    def __init__(self, frames: Frame, returns: bool) -> None:
        self.frames = frames
        self.returns = returns
