"""The SECD machine for one run: it applies rules until no code is left.

Beyond the registers, which `_state` explains, its state is the outer segments of the dump.
"""

from collections.abc import Iterator
from typing import TypeAlias

from ...core import Environment, Foreign, OperandError, Raised, Runtime, Span, TaglessError, Value
from ...runtime import not_a_function, uncaught
from .._segments import Segmented
from ._notation import Written
from ._state import NO_FRAMES, STOPPED, Continuation, Dump, Loaded, Registers, Stack, no_result

Transition: TypeAlias = tuple[Written | None, Registers]
"""The instruction that ran, which a return lacks, and the registers after it."""


def span_of(instruction: Written | None) -> Span | None:
    return None if instruction is None else instruction.span


class Machine(Segmented[Dump]):
    """The SECD machine during one run, as `Instruction.rule` gets it.

    Its ``runtime`` gives a rule what the registers do not: limits, output and assignment.
    """

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self._counts_steps = runtime._counts_steps
        self._end: Loaded = (self._return, STOPPED, None)
        """The empty code, ε."""

    def _return(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(w, e, ε, (s', e', c') d) → (w s', e', c', d)"""
        try:
            w, _ = s
        except OperandError:
            raise no_result(None) from None
        if d is NO_FRAMES:
            beyond_reset = self._close_segment()
            if beyond_reset is None:
                return s, e, STOPPED, d
            d = beyond_reset
        s, e, c, d, _, _ = d
        return (w, s), e, c, d

    def _ending(self, span: Span | None) -> Loaded:
        """The return at the end of some code, which is at ``span``."""
        return self._end

    def _result(self, stack: Stack) -> Value:
        """What a run gives that stops with this stack."""
        result, _ = stack
        return result

    def _constant(self, value: Value) -> None:
        """The code holds ``value``. This matters to a machine with a heap."""

    def _call_other(self, f: Value, w: Value, caller: Registers, span: Span | None) -> Registers:
        """Apply something that is not a closure."""
        s, e, c, d = caller
        if isinstance(f, Foreign):
            return (f.call(w, span), s), e, c, d
        if type(f) is not Continuation:
            raise not_a_function(f, span)
        self.runtime.step(span)
        is_tail_call = c is self._end
        nothing_waits = is_tail_call and d is NO_FRAMES
        _, _, _, _, depth, _ = d
        if f.returns and not nothing_waits:
            depth_of_call = depth if is_tail_call else depth + 1
            self._descend(depth_of_call, span)
            self._open_segment((s, e, c, d, depth, None), depth_of_call)
        s, e, c, d = f.registers
        _, _, _, _, landing, _ = d
        self._jump(0 if f.returns else depth, landing)
        return (w, s), e, c, d

    def _unwind(self, w: Value, d: Dump, span: Span | None) -> Registers:
        """Raise ``w``: drop frames, up to one that has a handler."""
        while True:
            if d is NO_FRAMES:
                beyond_reset = self._close_segment()
                if beyond_reset is None:
                    raise uncaught(Raised(w, span))
                d = beyond_reset
            s, e, _, d, _, handler = d
            if handler is not None:
                return (w, s), e, handler, d

    def _failed(self, error: TaglessError, instruction: Written | None, d: Dump) -> Registers:
        """A rule went wrong. That ends the run, unless the language catches faults."""
        thrown = self.runtime._thrown(error.at(span_of(instruction)))
        if thrown is None:
            raise error from error.__cause__
        return self._unwind(thrown, d, error.span)

    def _finish(self, start: Registers) -> Value:
        s, e, c, d = start
        instruction = None
        while True:
            try:
                while True:  # CPython 3.11 does not optimise a running loop that has a condition
                    rule, c, instruction = c
                    s, e, c, d = rule(s, e, c, d)
                    if c is STOPPED:
                        return self._result(s)
            except TaglessError as error:
                s, e, c, d = self._failed(error, instruction, d)

    def _last_stack(self, start: Registers) -> Stack:
        """Run by `_transitions`, to the end."""
        stack, _, _, _ = start
        for _, (stack, _, _, _) in self._transitions(start):  # noqa: B007 (it is used afterwards)
            pass
        return stack

    def _transitions(self, start: Registers) -> Iterator[Transition]:
        """The loop of `_finish`, pausing after each step."""
        s, e, c, d = start
        latest = None  # a return has no place, so its error is at the instruction before it
        while True:
            rule, c, instruction = c
            latest = instruction or latest
            try:
                after = rule(s, e, c, d)
            except TaglessError as error:
                after = self._failed(error, latest, d)
            s, e, c, d = after
            if c is STOPPED:
                return
            yield instruction, after
