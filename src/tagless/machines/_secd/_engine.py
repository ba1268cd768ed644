"""The SECD machine as an engine."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

from ...core import (
    Environment,
    Limits,
    Program,
    ProgramWarning,
    Runtime,
    Session,
    Source,
    Store,
    Term,
    Value,
)
from ...lowering import Target, algebra_for, implemented_by, interpret, lower, resolve
from ...runtime import to_python
from ...stepping import Describe, Draw, Journal, Snapshot, Stepper, Trace, term_of
from ...terms import language_of, using_kinds_of
from ._code import Code, Instruction
from ._compiler import Compiler
from ._fusion import fused
from ._loading import load
from ._machine import Machine, Transition, span_of
from ._picture import Picture
from ._scene import SECDSketch, source_of
from ._state import NO_FRAMES, NO_VALUES, Loaded, Registers, Rule, Stack, count_of
from ._textbook import Ap

Drawer: TypeAlias = Callable[[Registers | None, Transition], Draw]
"""Given the registers before a step, and the step, it notes what a scene of it will need."""


class SECDSession(Machine, Session):
    _fuses = True
    """Whether one rule may do several instructions, if nobody watches."""

    def __init__(self, runtime: Runtime, compile: Callable[[Term], Code]) -> None:
        super().__init__(runtime)
        self._compile = compile
        self._is_watched = False
        """Whether somebody sees the states, so that no transition may be skipped."""
        self._picture = Picture()
        self._pictured_store: Store | None = None

    def _rule_of(self, instruction: Instruction, blocks: list[Loaded]) -> Rule:
        return instruction.rule(self, blocks)

    def _fused(self, code: Code, returns: bool) -> list[Instruction]:
        return fused(code, self, returns)

    def _start(self, code: Code, stack: Stack = NO_VALUES) -> Registers:
        fuse = self._fused if self._fuses and not self._is_watched else None
        loaded = load(code, self, self._rule_of, fuse)
        return stack, Environment.empty(), loaded, NO_FRAMES

    def _run(self, start: Registers) -> Value:
        with self._own_segments():
            return self._finish(start)

    def run(self, term: Term | Code) -> Value:
        code = term if isinstance(term, Code) else self._compile(term)
        return self._run(self._start(code))

    def run_written(self, code: Code) -> Value:
        """Run code that somebody wrote. It may end with no value, or with several."""
        self._fuses = False  # so that each error has the place of its own instruction
        stack = self._last_stack(self._start(code))
        if (count := count_of(stack)) > 1:
            message = f"the code ends with {count} values on the stack: the top one is its result"
            warnings.warn(ProgramWarning(message, code._last_span()), stacklevel=2)
        return self._result(stack)

    def call(self, function: Value, argument: Value) -> Value:
        stack = (argument, (function, NO_VALUES))
        return self._run(self._start(Code(Ap()), stack))

    def _describer(self, registers: Registers, store: Store) -> Describe:
        # Until something is assigned, the frames read as they did, and need not be written again.
        if store is not self._pictured_store:
            self._picture = Picture()
            self._pictured_store = store
        return partial(self._picture.registers, registers, self._outer)

    def _drawer(self, source: Source | None) -> Drawer:
        sketch = SECDSketch(source)
        return lambda before, step: partial(sketch.scene, before, step, self._outer)

    def snapshots(self, code: Code, journal: Journal) -> Iterator[Snapshot]:
        """``journal`` is this session's runtime."""
        self._is_watched = True
        drawer = self._drawer(source_of(code))
        before = self._start(code)
        draw = drawer(None, (None, before))
        yield Snapshot("start", self._describer(before, journal.store), None, draw)
        for instruction, after in self._transitions(before):
            rule = "return" if instruction is None else instruction.word
            describe = self._describer(after, journal.store)
            draw = drawer(before, (instruction, after))
            yield Snapshot(rule, describe, span_of(instruction), draw)
            before = after


class SECD(Stepper):
    """The SECD machine, as an engine: it compiles a program with ``compiler``, and runs the code.

    Without ``tail_calls``, every call saves a frame, as in the textbook. A state has the registers
    ``stack``, ``env``, ``code`` and ``dump``.

    >>> [state["stack"] for state in SECD().states("(+ 1 2)")]
    [[], ['1'], ['2', '1'], ['3']]
    """

    _name = "the secd engine"

    def __init__(self, compiler: type[Compiler] = Compiler, *, tail_calls: bool = True) -> None:
        self._compiler = compiler
        self._tail_calls = tail_calls

    def compile(self, program: Program | str) -> Code:
        """The code for a program. Forms that the compiler has no method for are expanded first."""
        term = term_of(program)
        compiler = algebra_for(language_of(term), self._compiler, Compiler)
        with using_kinds_of(term):
            core = lower(term, Target(implemented_by(compiler), self._name, compiler))
            # A subclass may arrange its environments in any way, so it looks names up.
            resolved = resolve(core, positions=compiler is Compiler)
            code: Code = interpret(resolved, compiler(self._tail_calls))
        return code

    # `Any`, because only the caller knows what kind of value the code gives.
    def run(self, code: Code, limits: Limits | None = None) -> Any:
        """Run code that was compiled, read or put together by hand. For programs, use evaluate."""
        return to_python(self.open(Runtime(limits)).run(code))

    def states(self, program: Code | Program | str, limits: Limits | None = None) -> Trace:
        """The states that a program, or code, goes through; by default 100,000 at most."""
        if isinstance(program, Code):
            return Trace(partial(self._snapshots, program), limits)
        term = term_of(program)
        with using_kinds_of(term):
            return Trace(partial(self._snapshots, self.compile(term)), limits)

    def open(self, runtime: Runtime) -> SECDSession:
        return SECDSession(runtime, self.compile)

    def _snapshots(self, program: Term | Code, runtime: Journal) -> Iterator[Snapshot]:
        code = program if isinstance(program, Code) else self.compile(program)
        return self.open(runtime).snapshots(code, runtime)
