"""A monadic clause on an engine that is not the evaluator: what happens while the program runs.

The clause runs in Python until it needs something that only the engine can do: to evaluate a
subterm, to call a function, or to jump. Each of these is a call of a function of the program, so
the clause pauses with a `Step` that names a function and an argument. A loop in the core language,
which `_bridge` writes, makes the call and resumes the clause with the result. This file has the
primitives of that loop. The one that begins a clause is in `_sites`.

A paused clause is immutable data, so a continuation can resume it any number of times.
"""

from collections.abc import Callable
from operator import attrgetter
from types import FunctionType
from typing import NamedTuple, final

from ..algebras import ANY_SURFACE
from ..base import qualified, unbound, used_too_early
from ..core import (
    ANY,
    STRING,
    UNSET,
    Builtin,
    Cell,
    Demand,
    Environment,
    Kind,
    Runtime,
    Store,
    UnboundVariable,
    Value,
)
from ..runtime import HostTuple, Thrown, is_procedure, unwrapped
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
    """The inverse of `for_engine`."""
    return value.function if type(value) is _ClausesFunction else unwrapped(value)


class Hidden(Environment):
    """A binding that no program made. It takes no cell in a machine's heap."""

    __slots__ = ()


def hidden_name(name: str) -> str:
    """The name for a `Hidden` binding, which no variable can have."""
    return qualified(name, namespace="")


@final
class Scope:
    """The bindings that clauses have made. The engine keeps all other variables."""

    __slots__ = ("env", "outside", "run")

    def __init__(self, run: "ClauseRun", env: Environment, outside: Environment) -> None:
        self.run = run
        self.env = env
        self.outside = outside
        """What was bound when the clause began."""

    def own_bindings(self) -> list[Environment]:
        """Those that the clause has made since it began, the newest first."""
        own = []
        for binding in self.env.bindings():
            if binding is self.outside:
                break
            own.append(binding)
        return own


@final
class Step:
    """A paused clause, which asks the engine to call ``function`` on ``argument``.

    With no ``function``, the clause has ended, and ``argument`` is its result.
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
        self.function = function
        self.argument = for_engine(argument)
        self.go_on = go_on


class ClauseRun:
    """What the clauses share during one run."""

    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.evaluators: dict[type, Interpretation] = {}
        """The one instance of each class with clauses."""
        self.starters: dict[str, Callable[..., Step]] = {}
        """The function that begins each site's clause, by the site's key."""
        self.store: Store | None = None
        """Set by an evaluator whose monad can go back to an older store."""
        self.has_thunks = False
        """Set by an engine whose `Target` says so."""

    @staticmethod
    def of(runtime: Runtime) -> "ClauseRun":
        if not isinstance(runtime._clauses, ClauseRun):
            runtime._clauses = ClauseRun(runtime)
        return runtime._clauses

    def write(self, cell: Cell, value: Value) -> None:
        if self.store is None:
            self.runtime.assign(cell, value)
        else:
            self.store = self.store.write(cell, value)


class LoopPrimitive(Builtin):
    """A primitive that the loop is written with."""

    _is_charged = False  # the evaluator runs the same clause without it, and in as many steps

    def __reduce__(self) -> tuple[object, ...]:
        return load_loop_primitive, (self.name,)


def load_loop_primitive(name: str) -> Builtin:
    """Stored pickles name this function."""
    return CLAUSE_PRIMITIVES[name]


class ClausePrimitive(LoopPrimitive):
    """A primitive of the loop that may read and write cells."""


def _new_scope(runtime: Runtime, *operands: Value) -> Scope:
    """The operands are names of control operators, each followed by its function."""
    names, functions = operands[::2], operands[1::2]
    env = Environment.empty()
    for name, function in zip(names, functions, strict=False):
        env = Hidden(hidden_name(str(name)), function, env)
    return Scope(ClauseRun.of(runtime), env, env)


def _resume(_: Runtime, step: Step, value: Value) -> Step:
    if step.go_on is None:
        return Step(step.run, None, value)
    return step.go_on(from_engine(value))


def _variable(scope: Scope, name: str) -> Environment:
    binding = scope.env.find(name)
    if type(binding) is Hidden:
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
    value = _variable(scope, name).value
    if value is UNSET:
        raise used_too_early(name)
    return for_engine(value)


def _set(_: Runtime, scope: Scope, name: str, value: Value) -> None:
    scope.run.write(_variable(scope, name), from_engine(value))


def _is_for_a_clause(runtime: Runtime, raised: Value) -> bool:
    """Whether only a clause may catch it, and not the program."""
    return type(raised) is Thrown and runtime._thrown(raised.error) is None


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
IS_THROWN = LoopPrimitive("#%thrown?", [ANY_SURFACE], _is_for_a_clause, effect=True, total=True)

DEMANDING = {
    demand: Builtin(f"#%demand-{demand.value}", [ANY._replace(demand=demand)], lambda value: value)
    for demand in Demand
}
"""Each gives its operand back, evaluated just so far. They are for an engine with thunks."""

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
