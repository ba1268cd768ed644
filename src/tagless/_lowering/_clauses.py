"""A monadic clause on an engine that is not the evaluator: what happens while the program runs.

The clause runs in Python until it needs something that only the engine can do: to evaluate a
subterm, to call a function, or to jump. Each of these is a call of a function of the program, so
the clause pauses with a `Step` that names a function and an argument. A loop in the core language,
which `_bridge` writes, makes the call and resumes the clause with the result.

A paused clause is immutable data, so a continuation can resume it any number of times.
"""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any, final

from ..core import ANY, STRING, Environment, Kind, Runtime, Store, Term, Value, fresh
from ..core._builtin import ANY_SURFACE, Builtin
from ..core._errors import Thrown, used_too_early
from ..core._methods import Interpretation
from ..core._values import UNSET, Cell, HostTuple, unwrapped


def for_engine(value: Value) -> Value:
    """A clause may use a tuple as a value, and some engines use tuples as signals."""
    return HostTuple(value) if type(value) is tuple else value


class Hidden(Environment):
    """A binding that no program made. It takes no cell in a machine's heap."""

    __slots__ = ()


@final
class Scope:
    """The bindings that clauses have made. The engine keeps all other variables."""

    __slots__ = ("env", "run")

    def __init__(self, run: "ClauseRun", env: Environment) -> None:
        self.run = run
        self.env = env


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


class ClausePrimitive(Builtin):
    """One that may read and write cells."""


@final
class Site(ClausePrimitive):
    """Begins the clause for one node. ``shell`` is the node, with void for each subterm.

    Its operands are a `Scope`, a function of a `Scope` for each subterm, a getter and a setter for
    each variable that the node refers to, and perhaps a function that raises.
    """

    def __init__(
        self, shell: Term, clauses: type[HasClauses], free: Sequence[frozenset[str]]
    ) -> None:
        name = f"#%{shell.op.keyword.removeprefix('#%')}-clause"
        super().__init__(name, [A_SCOPE], self._begin, rest=ANY_SURFACE, effect=True)
        self.shell, self.clauses, self.free = shell, clauses, free
        """``free`` has the variables of each subterm that the form does not bind in it."""
        self.key = fresh("\0site")

    def _begin(self, runtime: Runtime, *operands: Value) -> Step:
        return self._unchecked(runtime)(*operands)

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
    return Scope(ClauseRun.of(runtime), env)


def _resume(_: Runtime, step: Step, value: Value) -> Step:
    return step.go_on(unwrapped(value)) if step.go_on else Step(step.run, None, value)


def _get(_: Runtime, scope: Scope, name: str) -> Value:
    if (value := scope.env.find(name).value) is UNSET:
        raise used_too_early(name)
    return for_engine(value)


def _set(_: Runtime, scope: Scope, name: str, value: Value) -> None:
    scope.run.write(scope.env.find(name), unwrapped(value))


A_SCOPE = Kind("a clause's scope", lambda value: type(value) is Scope)
A_STEP = Kind("a clause's step", lambda value: type(value) is Step)

NEW_SCOPE = Builtin("#%scope", [], _new_scope, rest=ANY_SURFACE, effect=True)
RESUME = ClausePrimitive("#%resume", [A_STEP, ANY], _resume, effect=True)
GET = ClausePrimitive("#%get", [A_SCOPE, STRING], _get, effect=True)
SET = ClausePrimitive("#%set", [A_SCOPE, STRING, ANY_SURFACE], _set, effect=True)
IS_DONE = Builtin("#%done?", [A_STEP], lambda step: step.function is None, total=True)
IS_LAST = Builtin("#%last?", [A_STEP], lambda step: step.go_on is None, total=True)
FUNCTION = Builtin("#%function", [A_STEP], attrgetter("function"), total=True)
ARGUMENT = Builtin("#%argument", [A_STEP], attrgetter("argument"), total=True)
IS_THROWN = Builtin("#%thrown?", [ANY_SURFACE], lambda value: type(value) is Thrown, total=True)

CLAUSE_PRIMITIVES = {
    primitive.name: primitive
    for primitive in (NEW_SCOPE, RESUME, GET, SET, IS_DONE, IS_LAST, FUNCTION, ARGUMENT, IS_THROWN)
}
