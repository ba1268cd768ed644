"""The CEK machine for one run: it calls functions, and makes transitions until K is empty.

Beyond its registers, its state is the depth of the current call, and the outer segments of K.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ...core import Environment, EvaluationError, Foreign, Raised, Runtime, Span, Value
from ...runtime import not_a_function, uncaught
from .._segments import Segmented
from ._state import HALT, Closure, Continuation, Control, Frame, Registers, form_of


class Transition(NamedTuple):
    rule: str
    span: Span | None
    after: Registers
    is_fault: bool
    """Whether the rule went wrong, in a language whose ``try`` catches that."""


class Machine(Segmented[Frame]):
    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self.depth = 0
        """Unfinished calls. A call is one deeper than its top frame, so tail calls add none."""
        self.is_watched = False
        """Whether somebody sees the states, so that no transition may be skipped."""
        self.extend: Callable[[str, Value, Environment], Environment] = Environment
        """How a form adds one binding. Dynamic scope has its own way."""
        self._counts_steps = runtime._counts_steps

    def apply(self, f: Value, argument: Value, k: Frame, span: Span | None) -> Registers:
        _, _, _, depth, _ = k
        depth += 1
        if type(f) is Closure:
            if self._counts_steps:
                self.runtime.step(span)
            self.depth = depth
            if depth > self._safe_depth:
                self._descend(depth, span)
            return f.body, Environment(f.parameter, argument, f.env), k
        if type(f) is Continuation:
            self.runtime.step(span)
            if f.returns and k is not HALT:
                self._descend(depth, span)
                self._open_segment(k, depth)
            _, _, _, landing, _ = f.frames
            self._jump(0 if f.returns else depth - 1, landing)
            return None, argument, f.frames
        if isinstance(f, Foreign):
            return None, f.call(argument, span), k
        raise not_a_function(f, span)

    def count_call(self, k: Frame, span: Span | None) -> None:
        """Hold a call that returns to ``k`` to the limits. `apply` has this inline, for speed."""
        _, _, _, depth, _ = k
        self.runtime.step(span)
        self.depth = depth + 1
        self._descend(self.depth, span)

    def start(self, program: Control) -> Registers:
        self.depth = 0
        return program, Environment.empty(), self.first_frame(program.span)

    def first_frame(self, span: Span | None) -> Frame:
        """The K that a run begins with."""
        return HALT

    def last_frame(self, result: Value, span: Span | None) -> Frame | None:
        """What is still to be done with ``result`` when K is empty, if anything."""
        return None

    def enter_reset(self, k: Frame) -> None:
        self._open_segment(k, self.depth)
        self.depth = 0

    def leave_reset(self) -> Frame | None:
        """The frames that wait for the innermost ``reset``, if one is open."""
        return self._close_segment()

    def unwind(self, raised: Value, k: Frame, span: Span | None) -> Registers:
        """Drop frames, up to that of a ``try`` whose body is running."""
        frame: Frame | None = k
        while frame is not None:
            if frame is HALT:
                frame = self.leave_reset()
                continue
            waiting, e, done, self.depth, frame = frame
            caught = waiting.catch(raised, e, done, frame)
            if caught is not None:
                return caught
        raise uncaught(Raised(raised, span))

    def _failed(self, error: EvaluationError, k: Frame) -> Registers:
        """A transition went wrong. That ends the run, unless the language catches faults."""
        thrown = self.runtime._thrown(error)
        if thrown is None:
            raise error
        return self.unwind(thrown, k, error.span)

    def finish(self, start: Registers) -> Value:
        # Once they are unpacked, a checker cannot tell from `c` whether `e` is an environment.
        e: Any
        c, e, k = start
        span = None if c is None else c.span
        while True:
            try:
                while True:
                    if c is not None:
                        c, e, k = c.evaluate(e, k)
                    elif k is not HALT:
                        waiting, env, done, self.depth, k = k
                        c, e, k = waiting.resume(e, env, done, k)
                    else:
                        beyond = self.leave_reset() or self.last_frame(e, span)
                        if beyond is None:
                            return e
                        k = beyond
            except EvaluationError as error:
                c, e, k = self._failed(error, k)

    def transitions(self, registers: Registers) -> Iterator[Transition]:
        """The loop of `finish`, pausing after each transition."""
        span: Span | None = None
        while True:
            is_fault = False
            try:
                if registers[0] is not None:
                    c, e, k = registers
                    rule = f"evaluate {form_of(c)}"
                    span = c.span
                    registers = c.evaluate(e, k)
                else:
                    _, value, k = registers
                    if k is not HALT:
                        waiting, e, done, self.depth, k = k
                        rule = f"resume {form_of(waiting)}"
                        span = waiting.span
                        registers = waiting.resume(value, e, done, k)
                    else:
                        # A whole program is inside a reset too, which K does not show.
                        beyond = self.leave_reset() or self.last_frame(value, span)
                        if beyond is None:
                            return
                        rule = "resume reset"
                        registers = None, value, beyond
            except EvaluationError as error:
                registers = self._failed(error, k)
                is_fault = True
            yield Transition(rule, span, registers, is_fault)
