"""The monad of a clause on another engine. What it cannot do alone, it asks the engine for.

It is the fused monad, whose loop can be left and resumed. Each request is a call of one of the
program's functions. `tagless.lowering` writes the code that makes those calls.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias, TypeVar

from ..core import (
    Demand,
    Environment,
    Raised,
    Span,
    Store,
    Sum,
    UnboundVariable,
    UnsupportedFeature,
    Value,
)
from ..lowering import OPERATIONS, ClauseRun, Step, from_engine, hidden_name
from ..monads import EMPTY, RESUME, SUSPEND, UNIT, Fused, Kind1, Node, run_fused
from ..runtime import Thrown
from ._evaluators import Brand

A = TypeVar("A")

Reply: TypeAlias = Any
"""What the engine hands back. It passes through the program, where Python's types do not reach."""

Request: TypeAlias = Kind1[Brand, Reply]

SPAN = hidden_name("span")
"""The name that is bound to the place of the form whose clause is running."""


def engine_call(function: Value, argument: Value) -> Request:
    """The computation that has the engine make a call."""
    node: Node = (SUSPEND, (function, argument))
    request: Request = node
    return request


def advance(run: ClauseRun, computation: Node, env: Environment) -> Step:
    """Run a computation until it ends or needs the engine."""
    outcome, result, _ = run_fused(computation, env, Store(), run.runtime)
    if outcome is UNIT:
        return Step(run, None, result)
    (function, argument), registers = result
    continuation, _, _ = registers
    if continuation is EMPTY:
        return Step(run, function, argument)

    def go_on(value: Value) -> Step:
        return advance(run, (RESUME, registers, value), env)

    return Step(run, function, argument, go_on)


class Requests(Fused[Environment, Store, Exception]):
    """The engine has the continuation, so it does all that concerns control."""

    def __init__(self, run_of_clauses: ClauseRun, can_catch: bool) -> None:
        self.run_of_clauses = run_of_clauses
        self._can_catch = can_catch

    def inside(self, operation: str, part: Callable[[Value], Request]) -> Request:
        """Have the engine run ``part`` inside one of its own operations."""
        run = self.run_of_clauses

        def request(env: Environment) -> Request:
            paused = Step(run, None, None, lambda value: advance(run, part(value), env))
            return engine_call(_function_for(operation, env), paused)

        return self.bind(self.ask(), request)

    def demand(self, demand: Demand, value: Value) -> Request:
        """Have an engine with thunks force ``value``, as far as ``demand`` says."""
        return self.bind(
            self.ask(), lambda env: engine_call(_function_for(demand.value, env), value)
        )

    def callcc(
        self, body: Callable[[Callable[[A], Request]], Kind1[Brand, A]], /
    ) -> Kind1[Brand, A]:
        return self.inside("letcc", lambda k: body(partial(engine_call, k)))

    def shift(self, body: Callable[[Callable[[A], Request]], Request], /) -> Kind1[Brand, A]:
        return self.inside("shift", lambda k: body(partial(engine_call, k)))

    def reset(self, body: Request, /) -> Request:
        return self.inside("reset", lambda _: body)

    def throw(self, error: Exception, /) -> Request:
        def request(env: Environment) -> Request:
            if isinstance(error, Raised):
                return engine_call(_function_for("raise_", env), error.value)
            if not self._can_catch:
                raise error
            return engine_call(_function_for("raise_", env), Thrown(error))

        return self.bind(self.ask(), request)

    def catch(
        self, body: Kind1[Brand, A], handler: Callable[[Exception], Kind1[Brand, A]], /
    ) -> Kind1[Brand, A]:
        def go_on(outcome: Sum, env: Environment) -> Request:
            """The engine gives a result on the left, and what was raised on the right."""
            if outcome.is_left:
                return self.unit(from_engine(outcome.value))
            if type(outcome.value) is Thrown:
                return handler(outcome.value.error)
            return handler(Raised(outcome.value, _span_in(env)))

        return self.bind2(self.inside("try_", lambda _: body), self.ask(), go_on)

    def modify(self, change: Callable[[Store], Store], /) -> Kind1[Brand, None]:
        plain_modify = super().modify

        def checked(store: Store, env: Environment) -> Kind1[Brand, None]:
            changed = change(store)
            if not store._leads_to(changed):
                message = "only the monadic engine can run a clause that goes back to an old store"
                raise UnsupportedFeature(message, _span_in(env))
            return plain_modify(lambda _: changed)

        return self.bind2(self.get(), self.ask(), checked)


def _function_for(operation: str, env: Environment) -> Value:
    """The function of the program that performs one of the engine's operations."""
    try:
        return env.find(hidden_name(operation)).value
    except UnboundVariable:
        message = (
            f"a clause needs `{OPERATIONS[operation].keyword}`: either this engine lacks it, or "
            "the evaluator reaches it only through code that its methods do not name"
        )
        raise UnsupportedFeature(message, _span_in(env)) from None


def _span_in(env: Environment) -> Span | None:
    try:
        span: Span | None = env.find(SPAN).value
    except UnboundVariable:
        return None
    return span
