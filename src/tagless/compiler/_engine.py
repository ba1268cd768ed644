"""The compiler as an engine."""

import ast
from types import FunctionType
from typing import Any

from ..core import Engine, Limits, Program, Runtime, Session, TaglessError, Term, Value, subterms
from ..lowering import Target, algebra_for, clauses_of, implemented_by, is_bundled, is_core, lower
from ..runtime import uncaught
from ..signatures import Operation, users_method_for
from ..syntax import parse, reify
from ..terms import language_of
from ._algebra import PythonCompiler
from ._analysis import analyse
from ._forms import Facts, Names, Routine, kind_of
from ._known_procedures import with_known_procedures
from ._outlining import outlined
from ._support import HELPERS, Control, Run, call_other
from ._uncurrying import uncurried

_PREAMBLE = """\
# Each function takes the depth of its call first. A returned tuple is a tail call still to be made.
# The engine provides the other names: at_N is a position, and a name that is never assigned is a
# constant or a primitive with its checks.
"""


class CompiledSession(Session):
    def __init__(self, compiler: type[PythonCompiler], runtime: Runtime) -> None:
        self._compiler, self._runtime = compiler, runtime
        self._new, self._control = Names(), Control()
        self._namespace: dict[str, Any] = {
            **HELPERS,
            "step": runtime.step,
            "control": self._control,
            "end": self._control.end,
        }
        self._frames_per_call = 2
        self.uses_cps = False
        """Set this beforehand if later programs will call this one's functions."""

    def expect_continuations(self) -> None:
        self.uses_cps = True

    def _lowered(self, program: Term, compiler: type[PythonCompiler]) -> Term:
        has_method, clauses = implemented_by(compiler), clauses_of(language_of(program))

        def implements(op: Operation) -> bool:
            if is_bundled(op):
                return is_core(op)
            # Python's own control flow cannot be captured, but a clause's can.
            has_another_meaning = op.sugar or users_method_for(clauses, op)
            must_yield = op.has_abstractions or (self.uses_cps and has_another_meaning)
            return has_method(op) and not must_yield

        core = lower(program, Target(implements, "the compiled engine", compiler))
        kinds = {kind_of(node) for node in subterms(core)}
        if self.uses_cps or kinds.isdisjoint(("letcc", "shift")):
            return core
        self.uses_cps = True
        return self._lowered(program, compiler) if "own" in kinds else core

    def translate(self, program: Term) -> ast.Module:
        compiler = algebra_for(language_of(program), self._compiler, PythonCompiler)
        core = with_known_procedures(self._lowered(program, compiler))
        facts, main = Facts(self._new, self.uses_cps), Routine("main", [])
        term = outlined(uncurried(core, facts, self._runtime.limits.max_steps is not None), facts)
        analyse(term, main, facts)
        if self.uses_cps:
            from ._selective_cps import in_cps

            term = in_cps(term, facts)
        self._frames_per_call = max(self._frames_per_call, facts.frames_per_call)
        definition = compiler(self._runtime, facts, self._namespace)._main(term, main)
        return ast.fix_missing_locations(ast.Module([definition], []))

    def run(self, term: Term) -> Value:
        exec(compile(self.translate(term), "<tagless>", "exec"), self._namespace)
        main = self._namespace.pop("main")
        return self.call(main if self.uses_cps else lambda depth, _: main(depth, None, None), None)

    def call(self, function: Value, argument: Value) -> Value:
        if type(function) is not FunctionType:
            return call_other(function, argument, None)
        with (run := Run(self._runtime, self._namespace, self._frames_per_call)):
            try:
                if self.uses_cps:
                    return self._control.drive(run, function, argument)
                result = function(0, argument)
                while type(result) is tuple:
                    result = result[0](0, result[1])
                return result
            except TaglessError as error:  # its traceback may hold a million frames
                raise uncaught(error).with_traceback(None) from error.__cause__


class Compiled(Engine):
    """Compiles a call-by-value program to Python with ``compiler``, and runs that."""

    def __init__(self, compiler: type[PythonCompiler] = PythonCompiler) -> None:
        self._compiler = compiler

    def open(self, runtime: Runtime) -> CompiledSession:
        return CompiledSession(self._compiler, runtime)

    def source(self, program: Program | str, limits: Limits | None = None) -> str:
        """The Python that would run, to be read. The engine itself never uses text."""
        term = parse(program) if isinstance(program, str) else reify(program)
        return _PREAMBLE + ast.unparse(self.open(Runtime(limits)).translate(term))
