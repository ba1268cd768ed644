"""A monadic clause on an engine that is not the evaluator: what happens while the program runs.

The clause runs in Python until it needs something that only the engine can do: to evaluate a
subterm, to call a function, or to jump. Each of these is a call of a function of the program, so
the clause pauses with a `Step` that names a function and an argument. A loop in the core language,
which `_bridge` writes, makes the call and resumes the clause with the result.

A paused clause is immutable data, so a continuation can resume it any number of times.
"""

from collections.abc import Callable, Sequence
from operator import attrgetter
from types import FunctionType
from typing import Any, NamedTuple, final

from ..base import unbound, used_too_early
from ..core import (
    ANY,
    STRING,
    Environment,
    Kind,
    Runtime,
    Store,
    Term,
    UnboundVariable,
    Value,
    fresh,
)
from ..runtime import ANY_SURFACE, UNSET, Builtin, Cell, HostTuple, Thrown, is_procedure, unwrapped
from ..signatures import Interpretation


class _ClausesFunction(NamedTuple):
    function: object


_ClausesFunction.__name__ = "function"  # so that it prints as the function itself would


def for_engine(value: Value) -> Value:
    """A clause may use a tuple or a function as a value, and some engines use them as signals."""
    if type(value) is FunctionType and not is_procedure(value):
        return _ClausesFunction(value)
    return HostTuple(value) if type(value) is tuple else value


def from_engine(value: Value) -> Value:
    return value.function if type(value) is _ClausesFunction else unwrapped(value)


class Hidden(Environment):
    """A binding that no program made. It takes no cell in a machine's heap."""

    __slots__ = ()


@final
class Scope:
    """The bindings that clauses have made. The engine keeps all other variables."""

    __slots__ = ("env", "outside", "run")

    def __init__(self, run: "ClauseRun", env: Environment, outside: Environment) -> None:
        self.run, self.env, self.outside = run, env, outside
        """``outside`` is what was bound when the clause began."""


@final
class Step:
    """With no ``function``, the clause has ended, and ``argument`` is its result.

    With no ``go_on``, the result of the call is that of the clause: it is a tail call.
    """

    __slots__ = ("argument", "function", "go_on", "run")

    def __init__(
        self,
        run: "ClauseRun",
        function: Value,
        argument: Value,
        go_on: "Callable[[Value], Step] | None" = None,
    ) -> None:
        self.run = run
        self.function, self.argument, self.go_on = function, for_engine(argument), go_on


class HasClauses(Interpretation):
    """The base of the evaluators. They lie above this package, so they say how they are paused."""

    @classmethod
    def _portable(cls, language: type, who: str) -> "type[HasClauses] | None":
        """The class with all the clauses of ``language`` that can run on any engine."""
        raise NotImplementedError

    @classmethod
    def _starter(cls, site: "Site", run: "ClauseRun") -> Callable[..., Step]:
        """The function of a `Scope` and the site's functions that begins the clause."""
        raise NotImplementedError


class ClauseRun:
    """What the clauses share during one run."""

    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.evaluators: dict[type, HasClauses] = {}
        self.starters: dict[str, Callable[..., Step]] = {}
        self.store: Store | None = None
        """Set by an evaluator whose monad can go back to an older store."""

    @staticmethod
    def of(runtime: Runtime) -> "ClauseRun":
        if runtime._clauses is None:
            runtime._clauses = ClauseRun(runtime)
        run: ClauseRun = runtime._clauses
        return run

    def write(self, cell: Cell, value: Value) -> None:
        if self.store is None:
            self.runtime.assign(cell, value)
        else:
            self.store = self.store.write(cell, value)


class LoopPrimitive(Builtin):
    """One that the loop is written with."""

    def __reduce__(self) -> tuple[object, ...]:
        return load_loop_primitive, (self.name,)


def load_loop_primitive(name: str) -> Builtin:
    """Stored pickles name this function."""
    return CLAUSE_PRIMITIVES[name]


class ClausePrimitive(LoopPrimitive):
    """One that may read and write cells."""


@final
class Site(ClausePrimitive):
    """Begins the clause for one node. ``shell`` is the node, with void for each subterm.

    Its operands are a `Scope`, a function of a `Scope` for each subterm, a getter and a setter for
    each variable that the node refers to, and perhaps a function that raises.
    """

    def __init__(
        self, shell: Term, clauses: type[HasClauses], free: Sequence[frozenset[str]] | None = None
    ) -> None:
        name = f"#%{shell.op.keyword.removeprefix('#%')}-clause"
        super().__init__(name, [A_SCOPE], self._unchecked, rest=ANY_SURFACE, effect=True)
        self.shell, self.clauses = shell, clauses
        self.free = free or [frozenset()] * len(shell.children)
        """The variables of each subterm that the form does not bind in it."""
        self.is_ours = free is not None
        """One that was read from text may be in any program, so it gets no steps back."""
        self.key = fresh("\0site")

    def _unchecked(self, runtime: Runtime) -> Callable[..., Step]:
        run = ClauseRun.of(runtime)
        if self.key not in run.starters:
            run.starters[self.key] = self.clauses._starter(self, run)
        return run.starters[self.key]

    def _key(self) -> tuple[object, ...]:
        return self.name, self.shell

    def __reduce__(self) -> tuple[object, ...]:
        from ._bridge import load_site

        return load_site, (self.shell,)


def _new_scope(runtime: Runtime, *named_functions: Any) -> Scope:
    env = Environment.empty()
    for name, function in zip(named_functions[::2], named_functions[1::2], strict=False):
        env = Hidden(f"\0{name}", function, env)
    return Scope(ClauseRun.of(runtime), env, env)


def _resume(_: Runtime, step: Step, value: Value) -> Step:
    return step.go_on(from_engine(value)) if step.go_on else Step(step.run, None, value)


def _variable(scope: Scope, name: str) -> Environment:
    if type(binding := scope.env.find(name)) is Hidden:
        raise unbound(name)
    return binding


def _binds(scope: Scope, name: str) -> bool:
    """Whether the clause has bound ``name`` since it began."""
    try:
        own = scope.env.find(name)
    except UnboundVariable:
        return False
    try:
        return own is not scope.outside.find(name)
    except UnboundVariable:
        return True


def _get(_: Runtime, scope: Scope, name: str) -> Value:
    if (value := _variable(scope, name).value) is UNSET:
        raise used_too_early(name)
    return for_engine(value)


def _set(_: Runtime, scope: Scope, name: str, value: Value) -> None:
    scope.run.write(_variable(scope, name), from_engine(value))


A_SCOPE = Kind("a clause's scope", lambda value: type(value) is Scope)
A_STEP = Kind("a clause's step", lambda value: type(value) is Step)

NEW_SCOPE = LoopPrimitive("#%scope", [], _new_scope, rest=ANY_SURFACE, effect=True)
RESUME = ClausePrimitive("#%resume", [A_STEP, ANY], _resume, effect=True)
GET = ClausePrimitive("#%get", [A_SCOPE, STRING], _get, effect=True)
SET = ClausePrimitive("#%set", [A_SCOPE, STRING, ANY_SURFACE], _set, effect=True)
BINDS = LoopPrimitive("#%binds?", [A_SCOPE, STRING], _binds)
IS_DONE = LoopPrimitive("#%done?", [A_STEP], lambda step: step.function is None, total=True)
IS_LAST = LoopPrimitive("#%last?", [A_STEP], lambda step: step.go_on is None, total=True)
FUNCTION = LoopPrimitive("#%function", [A_STEP], attrgetter("function"), total=True)
ARGUMENT = LoopPrimitive("#%argument", [A_STEP], attrgetter("argument"), total=True)
IS_THROWN = LoopPrimitive(
    "#%thrown?", [ANY_SURFACE], lambda value: type(value) is Thrown, total=True
)

CLAUSE_PRIMITIVES = {
    primitive.name: primitive
    for primitive in (
        NEW_SCOPE,
        RESUME,
        GET,
        SET,
        BINDS,
        IS_DONE,
        IS_LAST,
        FUNCTION,
        ARGUMENT,
        IS_THROWN,
    )
}
