"""The SECD machine as an engine."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ...core import Limits, Program, Runtime, Session, Term, Value
from ...lowering import Target, algebra_for, implemented_by, interpret, lower, resolve
from ...runtime import to_python
from ...stepping import Registers as Texts
from ...stepping import Snapshot, Stepper, Trace
from ...syntax import parse, reify
from ...terms import language_of, using_kinds_of
from ._code import NO_VALUES, Code, Instruction, Registers
from ._compiler import Compiler
from ._fusion import fused
from ._machine import Machine
from ._picture import Picture
from ._textbook import Ap


class SECDSession(Machine, Session):
    _is_watched = False

    def __init__(self, runtime: Runtime, compile: Callable[[Term], Code]) -> None:
        super().__init__(runtime)
        self._compile = compile
        self._pictured: tuple[object, Picture] = None, Picture()

    def _instructions(self, code: Code) -> list[Instruction]:
        return list(code) if self._is_watched else fused(code, self)

    def run(self, term: Term | Code) -> Value:
        return self._run(self._start(term if isinstance(term, Code) else self._compile(term)))

    def call(self, function: Value, argument: Value) -> Value:
        return self._run(self._start(Code(Ap()), (argument, (function, NO_VALUES))))

    def _describer(self, registers: Registers) -> Callable[[int | None], Texts]:
        # Until something is assigned, the frames read as they did, and need not be written again.
        if (store := getattr(self.runtime, "store", None)) is not self._pictured[0]:
            self._pictured = store, Picture()
        return partial(self._pictured[1].registers, registers, self._outer)

    def snapshots(self, code: Code) -> Iterator[Snapshot]:
        self._is_watched = True
        start = self._start(code)
        yield Snapshot("start", self._describer(start))
        for instruction, registers in self._transitions(start):
            rule, span = (instruction.word, instruction.span) if instruction else ("return", None)
            yield Snapshot(rule, self._describer(registers), span)


class SECD(Stepper):
    """Runs the code that ``compiler`` gives. Without tail calls, all calls save a frame."""

    _name = "the secd engine"

    def __init__(self, compiler: type[Compiler] = Compiler, *, tail_calls: bool = True) -> None:
        self._compiler, self._tail_calls = compiler, tail_calls

    def compile(self, program: Program | str) -> Code:
        term = parse(program) if isinstance(program, str) else reify(program)
        compiler = algebra_for(language_of(term), self._compiler, Compiler)
        with using_kinds_of(term):
            core = lower(term, Target(implemented_by(compiler), self._name, compiler))
            # A subclass may arrange its environments in any way, so it looks names up.
            resolved = resolve(core, positions=compiler is Compiler)
            code: Code = interpret(resolved, compiler(self._tail_calls))
        return code

    def run(self, code: Code, limits: Limits | None = None) -> Any:
        """Run code that was compiled, read or put together by hand. For programs, use evaluate."""
        return to_python(self.open(Runtime(limits)).run(code))

    def states(self, program: Code | Program | str, limits: Limits | None = None) -> Trace:
        if isinstance(program, Code):
            return Trace(partial(self._snapshots, program), limits)
        term = parse(program) if isinstance(program, str) else reify(program)
        with using_kinds_of(term):
            return Trace(partial(self._snapshots, self.compile(term)), limits)

    def open(self, runtime: Runtime) -> SECDSession:
        return SECDSession(runtime, self.compile)

    def _snapshots(self, program: Term | Code, runtime: Runtime) -> Iterator[Snapshot]:
        code = program if isinstance(program, Code) else self.compile(program)
        return self.open(runtime).snapshots(code)
