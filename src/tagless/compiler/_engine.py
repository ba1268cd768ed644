"""The compiler as an engine."""

import ast
from collections.abc import Sequence
from functools import partial
from types import FunctionType

from ..base import is_ours, loading
from ..core import (
    AtOnce,
    Engine,
    Limits,
    Program,
    Runtime,
    Session,
    Span,
    TaglessError,
    Term,
    Value,
)
from ..lowering import (
    EXITS,
    Target,
    algebra_for,
    checked,
    clauses_of,
    implemented_by,
    is_bundled,
    is_core,
    lower,
)
from ..runtime import RECURSION_LIMIT, uncaught
from ..signatures import Operation, users_method_for
from ..syntax import parse, reify
from ..terms import all_nodes, language_of, source_of
from ._algebra import PythonCompiler
from ._analysis import analyse
from ._call_sites import CallSites
from ._catching import Catching
from ._counted import Function, InTurn, counted
from ._crossing import Crossing
from ._depth import Run
from ._entries import entry_of, is_formula, with_entry_for_result
from ._facts import FEWEST_FRAMES_PER_CALL, Facts, Names, Routine
from ._forms import kind_of
from ._known_named_functions import with_known_named_functions
from ._known_procedures import with_known_procedures
from ._locating import with_positions
from ._outlining import outlined, with_parts_outside
from ._stack_room import with_stack_room
from ._support import HELPERS, call_other
from ._trampoline import Trampoline
from ._uncurrying import uncurried
from ._unfit_exits import with_python_exits_only

_PREAMBLE = """\
# Each function takes the depth of its call first. A returned tuple is a tail call still to be made.
# The engine provides the other names: at_N is a position, and a name that is never assigned is a
# constant or a primitive's function. One that starts with checked_ also checks the operands.
"""


class CompiledSession(Session):
    """Its programs share one Python namespace, so a later one can call an earlier's functions."""

    def __init__(self, compiler: type[PythonCompiler], runtime: Runtime) -> None:
        self._compiler = compiler
        self._runtime = runtime
        self._new = Names()
        self._may_recurse = False
        self._frames_per_call = FEWEST_FRAMES_PER_CALL
        self._namespace = {**HELPERS, "checked": 0, "descend": self._descend}
        self._run: Run | None = None
        """That of the innermost call from the host, once it has needed one."""
        self._sites = CallSites(self._namespace)
        self._catching = Catching(runtime, self._sites)
        self._trampoline = Trampoline(self._new_run(), self._catching)
        self._namespace.update(runtime=runtime, step=runtime.step, sized=runtime.sized)
        self._namespace.update(control=self._trampoline, end=self._trampoline.end)
        self._namespace.update(Crossing().names(), caught=self._catching.caught)
        in_turn = InTurn(runtime)
        self._namespace.update(counted=counted, give=in_turn.give, give_last=in_turn.give_last)
        self.uses_cps = False
        """Whether functions take a continuation. Once that is so, it is so for all later ones."""

    def expect_continuations(self) -> None:
        self.uses_cps = True

    def translate(self, program: Term, *, with_entry: bool = False) -> ast.Module:
        """A module that defines ``main``. The constants that it needs go into the namespace.

        The entry for the host changes no result, and would only distract a reader.
        """
        compiler = algebra_for(language_of(program), self._compiler, PythonCompiler)
        core = self._lowered(checked(program), compiler)  # it may be lowered twice
        subclasses = [base for base in compiler.__mro__ if issubclass(base, PythonCompiler)]
        has_own_code = not all(map(is_ours, subclasses))
        facts = Facts(self._new, self._sites, self.uses_cps, has_own_code)
        main = Routine("main", [])
        term = with_known_procedures(with_known_named_functions(core))
        if with_entry and not self.uses_cps:
            term = with_entry_for_result(term)
        term = uncurried(term, facts, counts_steps=self._runtime._counts_steps)
        del core  # the collector need not go through it any more
        term = outlined(term, facts)
        analyse(term, main, facts)
        if self.uses_cps:
            from ._selective_cps import in_cps  # it loads the transforms, which few programs need

            term = in_cps(term, facts)
        self._may_recurse |= bool(facts.used_in_functions)
        self._frames_per_call = max(self._frames_per_call, facts.frames_per_call)
        definition = compiler(self._runtime, facts, self._namespace)._main(term, main)
        return with_positions(ast.Module(with_parts_outside(definition, facts), []))

    def _lowered(self, program: Term, compiler: type[PythonCompiler]) -> Term:
        """The core of ``program``. If that captures a continuation, the session turns to CPS."""
        has_method = implemented_by(compiler)
        clauses = clauses_of(language_of(program))

        def implements(op: Operation) -> bool:
            if is_bundled(op):
                return is_core(op)
            if op.kind in EXITS:
                return True
            if op.has_abstractions or not has_method(op):
                return False
            # Python's own control flow cannot be captured, but a clause's can.
            has_another_meaning = op.sugar or users_method_for(clauses, op)
            return not (self.uses_cps and has_another_meaning)

        core = lower(program, Target(implements, "the compiled engine", compiler))
        kinds = {kind_of(node) for node in all_nodes(core)}
        has_exits = not kinds.isdisjoint(EXITS)
        if has_exits:
            core = with_python_exits_only(core, self.uses_cps)
            kinds = {kind_of(node) for node in all_nodes(core)}
        if self.uses_cps or kinds.isdisjoint(("letcc", "shift")):
            return core
        self.uses_cps = True
        if has_exits or "own" in kinds:  # fewer of these may stay now
            return self._lowered(program, compiler)
        return core

    def run(self, term: Term) -> Value:
        with loading(source_of(term)):
            code = compile(self.translate(term, with_entry=True), "<tagless>", "exec")
        exec(code, self._namespace)
        main = self._namespace.pop("main")
        assert isinstance(main, FunctionType)
        if self.uses_cps:
            return self.call(main, None)
        # It has a parameter for a continuation, which no function in direct style is given.
        call = partial(with_stack_room, self.call) if self._may_recurse else self.call
        return call(lambda depth, _: main(depth, None, None), None)

    def call(self, function: Value, argument: Value) -> Value:
        if type(function) is not FunctionType:
            return call_other(function, argument, None)
        if self.uses_cps:
            return self._enter(self._drive, (function, argument))
        return self._enter(function, (argument,))

    def _at_once(self, function: Value) -> AtOnce | None:
        found = None if self.uses_cps else entry_of(function)
        if found is None:
            return None
        count, entry = found
        formula = entry if is_formula(function, count, entry) else None
        return AtOnce(count, partial(self._enter, entry), formula)

    def _enter(self, entry: Function, arguments: Sequence[Value]) -> Value:
        """One call from the host, which may itself have been called by an outer run."""
        outer = self._run
        if outer is not None:
            self._go_on_with(None)
        try:
            result = entry(0, *arguments)
            while type(result) is tuple:  # a tail call that is still to be made
                callee, operand = result
                result = callee(0, operand)
            return result
        except Exception as raised:
            self._catching.forget()
            error = self._sites.explained(raised)
            if not isinstance(error, TaglessError):
                raise
            # Its traceback may hold a million frames.
            raise uncaught(error).with_traceback(None) from error.__cause__
        finally:
            if self._run is not outer:
                RECURSION_LIMIT.release(self._run)
                self._go_on_with(outer)

    def _drive(self, _depth: int, function: FunctionType, argument: Value) -> Value:
        self._run = self._new_run()
        return self._trampoline.drive(self._run, function, argument)

    def _descend(self, depth: int, span: Span | None) -> None:
        """A call that makes no further one, as many do, never comes here, and needs no `Run`."""
        if self._run is None:
            self._run = self._new_run()
        self._run.descend(depth, span)

    def _go_on_with(self, run: Run | None) -> None:
        self._run = run
        self._namespace["checked"] = 0 if run is None else run.checked - run.offset

    def _new_run(self) -> Run:
        return Run(self._runtime, self._namespace, self._frames_per_call)


class Compiled(Engine):
    """The engine that compiles a call-by-value program to Python, and runs that.

    It is the quickest engine. Tail calls take no stack, and recursion may go as deep as the run's
    `Limits` allow: Python's recursion limit is raised meanwhile if need be. A program with
    ``let/cc`` or ``shift`` is compiled to continuation-passing style, which is slower.

    ``compiler`` is `PythonCompiler`, or a subclass with methods for forms of your own.

    >>> from tagless import evaluate
    >>> evaluate("(define (twice n) (* 2 n)) (twice 21)", engine=Compiled())
    42
    """

    def __init__(self, compiler: type[PythonCompiler] = PythonCompiler) -> None:
        self._compiler = compiler

    def open(self, runtime: Runtime) -> CompiledSession:
        return CompiledSession(self._compiler, runtime)

    def source(self, program: Program | str, limits: Limits | None = None) -> str:
        """The Python that would run under ``limits``, to be read.

        It does not run by itself, since the engine provides some of its names, and it may change
        from one release to the next. The engine itself never uses text.
        """
        term = parse(program) if isinstance(program, str) else reify(program)
        session = self.open(Runtime(limits))
        return _PREAMBLE + ast.unparse(session.translate(term))
