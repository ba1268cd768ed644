"""The state of the CEK machine.

C  the control: the expression to evaluate, or ``None`` when a value is being returned
E  its environment, or that value
K  the continuation: a linked list of frames

Where the CPS interpreter would make a function, this makes a `Frame` of that function's free
variables. The function's body is the ``resume`` method of the control that made the frame.
"""

from collections.abc import Callable
from typing import Any, Final, TypeAlias, final

from ...core import Environment, Foreign, Procedure, Runtime, Span, Term, Value
from ...runtime import not_a_function
from .._segments import Segmented

Frame: TypeAlias = Any
"""``(control, environment, values so far, depth, next frame)``"""
Next: TypeAlias = tuple["Control | None", Any, Frame]

HALT: Final[Frame] = (None, None, (), 0, None)


class Control:
    """An expression, with the two things that the machine does with it."""

    atom: Callable[[Environment], Value] | None = None
    """For a constant, variable or function: its value. As an operand it needs no frame."""
    height = 0

    def __init__(self, machine: "Machine", term: Term, parts: list["Control"]) -> None:
        self.machine, self.term, self.parts = machine, term, parts

    def evaluate(self, e: Environment, k: Frame) -> Next:
        """Most expressions begin with their first part."""
        return self.parts[0], e, (self, e, (), self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        """Go on with the ``value`` of a part. Most controls that make no frame never get here."""
        return None, value, k

    def waiting(self, done: Any) -> tuple[list[Value], int]:
        """For a picture of a frame: the values of the first parts, and the part that is next."""
        return list(done), len(done)


@final
class Closure(Procedure):
    __slots__ = ("body", "env", "parameter")

    def __init__(self, parameter: str, body: Control, env: Environment) -> None:
        self.parameter = parameter
        self.body = body
        self.env = env


@final
class Continuation(Procedure):
    __slots__ = ("frames", "returns")

    def __init__(self, frames: Frame, returns: bool) -> None:
        self.frames = frames
        self.returns = returns


class Machine(Segmented):
    is_watched = False

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self.depth = 0
        """Unfinished calls. A call is one deeper than its top frame, so tail calls add none."""
        self._counts = runtime.limits.max_steps is not None

    def apply(self, f: Value, argument: Value, k: Frame, span: Span | None) -> Next:
        if type(f) is Closure:
            if self._counts:
                self.runtime.step(span)
            self.depth = depth = k[3] + 1
            if self._base + depth > self._checked:
                self._descend(depth, span)
            return f.body, Environment(f.parameter, argument, f.env), k
        if type(f) is Continuation:
            self.runtime.step(span)
            if f.returns and k is not HALT:
                self._descend(k[3] + 1, span)
                self._open_segment(k, k[3] + 1)
            return None, argument, f.frames
        if isinstance(f, Foreign):
            return None, f.call(argument, span), k
        raise not_a_function(f, span)

    def delimit(self, k: Frame) -> Frame:
        self._open_segment(k, self.depth)
        self.depth = 0
        return HALT

    def beyond_reset(self) -> Frame | None:
        return self._outer and self._close_segment()
