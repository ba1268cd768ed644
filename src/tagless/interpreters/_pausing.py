"""The evaluator for clauses on other engines. What it cannot do alone, it asks the engine for.

It runs on the fused monad, whose loop can be left and resumed. `_lowering._clauses` has the rest.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, Never

from ..core import (
    Environment,
    Foreign,
    OperandError,
    Primitive,
    Raised,
    Runtime,
    Span,
    Store,
    Sum,
    UnboundVariable,
    UnsupportedFeature,
    Value,
)
from ..lowering import (
    ClauseRun,
    Hidden,
    Scope,
    Site,
    Step,
    as_function,
    controls_used_by,
    for_engine,
    from_engine,
    variables_used_by,
)
from ..monads import Fused
from ..monads import _fused_loop as loop
from ..runtime import Cell, Thrown, is_procedure, not_a_function
from ..signatures import bound_method
from ._evaluators import Computation, Evaluator

_NEAREST_BINDINGS = 64
_KEYWORDS = {"letcc": "let/cc", "try_": "try", "raise_": "raise"}


def _call(function: Value, argument: Value) -> Any:
    """The computation that has the engine make a call."""
    return loop.SUSPEND, (function, argument)


def _advance(run: ClauseRun, computation: Any, env: Environment) -> Step:
    """Run a computation until it ends or needs the engine."""
    outcome, result, _ = loop.run(computation, env, Store(), run.runtime)
    if outcome == loop.UNIT:
        return Step(run, None, result)
    (function, argument), registers = result
    if registers[0] is loop.EMPTY:
        return Step(run, function, argument)
    return Step(
        run, function, argument, lambda value: _advance(run, (loop.RESUME, registers, value), env)
    )


class _Requests(Fused[Environment, Store, Exception]):
    """The engine has the continuation, so it does all that concerns control."""

    run_of_clauses: ClauseRun
    can_catch = False

    def _function(self, env: Environment, operation: str) -> Value:
        try:
            return env.find(f"\0{operation}").value
        except UnboundVariable:
            word = _KEYWORDS.get(operation, operation)
            message = (
                f"a clause needs `{word}`: either this engine lacks it, or the evaluator reaches "
                "it only through code that its methods do not name"
            )
            raise UnsupportedFeature(message, _span_in(env)) from None

    def inside(self, operation: str, part: Callable[[Value], Any]) -> Any:
        """Have the engine run ``part`` inside one of its own operations."""
        run = self.run_of_clauses

        def request(env: Environment) -> Any:
            paused = Step(run, None, None, lambda value: _advance(run, part(value), env))
            return _call(self._function(env, operation), paused)

        return self.bind(self.ask(), request)

    def callcc(self, body: Any, /) -> Any:
        return self.inside("letcc", lambda k: body(partial(_call, k)))

    def shift(self, body: Any, /) -> Any:
        return self.inside("shift", lambda k: body(partial(_call, k)))

    def reset(self, body: Any, /) -> Any:
        return self.inside("reset", lambda _: body)

    def throw(self, error: Exception, /) -> Any:
        def request(env: Environment) -> Any:
            if isinstance(error, Raised):
                return _call(self._function(env, "raise_"), error.value)
            if not self.can_catch:
                raise error
            return _call(self._function(env, "raise_"), Thrown(error))

        return self.bind(self.ask(), request)

    def catch(self, body: Any, handler: Any, /) -> Any:
        def go_on(outcome: Sum, env: Environment) -> Any:
            if outcome.is_left:
                return self.unit(from_engine(outcome.value))
            if type(outcome.value) is Thrown:
                return handler(outcome.value.error)
            return handler(Raised(outcome.value, _span_in(env)))

        return self.bind2(self.inside("try_", lambda _: body), self.ask(), go_on)

    def modify(self, change: Callable[[Store], Store], /) -> Any:
        def checked(store: Store, env: Environment) -> Any:
            changed = change(store)
            if not store._leads_to(changed):
                message = "only the monadic engine can run a clause that goes back to an old store"
                raise UnsupportedFeature(message, _span_in(env))
            return super(_Requests, self).modify(lambda _: changed)

        return self.bind2(self.get(), self.ask(), checked)


def _span_in(env: Environment) -> Span | None:
    """The place of the form whose clause is running."""
    try:
        span: Span | None = env.find("\0span").value
    except UnboundVariable:
        return None
    return span


class _EnginesVariable(Environment):
    """A variable that a form refers to. It lives in the engine, behind two functions."""

    __slots__ = ("getter", "setter")

    def __init__(self, name: str, getter: Value, setter: Value, parent: Environment) -> None:
        self.name, self.parent, self.shortcuts = name, parent, None
        self.getter, self.setter = getter, setter

    def _refuse(self, *_: object) -> Never:
        message = f"on this engine, a clause must use `{self.name}` through self.var or self.assign"
        raise UnsupportedFeature(message)

    value = property(_refuse, _refuse)


class Pausing(Evaluator):
    """Its functions and continuations are the engine's own, so they can leave the clause."""

    monad: _Requests

    def _new_monad(self, runtime: Runtime) -> _Requests:
        requests = _Requests()
        requests.run_of_clauses = ClauseRun.of(runtime)
        requests.can_catch = "try_" in controls_used_by(type(self))
        return requests

    def fun(self, parameter: str, body: Computation, /) -> Computation:
        return self._binding_inside("fun", parameter, body)

    def letcc(self, name: str, body: Computation, /) -> Computation:
        return self._binding_inside("letcc", name, body)

    def shift(self, name: str, body: Computation, /) -> Computation:
        return self._binding_inside("shift", name, body)

    def _binding_inside(self, operation: str, name: str, body: Computation) -> Computation:
        request: Computation = self.monad.inside(
            operation, lambda value: self.binding(name, value, body)
        )
        return request

    def caller(self) -> Callable[[Value, Value], Computation]:
        span, call_in_python = self.span, super().caller()

        def call(function: Value, argument: Value) -> Any:
            if isinstance(function, Foreign):
                return call_in_python(function, argument)
            if not is_procedure(function):
                raise not_a_function(function, span)
            return _call(function, argument)

        return call

    def _with_variable(
        self, name: str, in_engine: Callable[[_EnginesVariable], Any], otherwise: Computation
    ) -> Computation:
        def look_up(env: Environment) -> Any:
            try:
                binding = env.find(name)
            except UnboundVariable:
                return otherwise  # which reports it
            return in_engine(binding) if type(binding) is _EnginesVariable else otherwise

        return self.monad.bind(self.reader.ask(), look_up)

    def var(self, name: str, /) -> Computation:
        return self._with_variable(name, lambda v: _call(v.getter, None), super().var(name))

    def assign(self, name: str, value: Computation, /) -> Computation:
        def in_engine(variable: _EnginesVariable) -> Computation:
            return self.monad.bind(value, partial(_call, variable.setter))

        return self._with_variable(name, in_engine, super().assign(name, value))

    def primitive(self, primitive: Primitive, *operands: Computation) -> Computation:
        # What a primitive builds may reach the engine, so it must hold no bare tuple.
        m = self.monad
        result = super().primitive(primitive, *(m.fmap(for_engine, o) for o in operands))
        return m.fmap(from_engine, result)

    def _write(self, cell: Cell, value: Value) -> Computation:
        return self.monad.try_map(lambda: self.monad.run_of_clauses.write(cell, value))

    # The loop's own calls are given back, so a form takes the same steps as on the evaluator.

    def _subterm(self, site: Site, index: int) -> Computation:
        run, span, round_ = self.monad.run_of_clauses, site.shell.span, (site.key, index)

        def request(env: Environment) -> Any:
            begun = _beginning_of(site, env)
            _check_bindings(site, index, env)
            self.runtime._count_round(round_, span, refund=2 if site.is_ours else 0)
            return _call(begun.value[index], Scope(run, env, begun))

        return self.monad.bind(self.reader.ask(), request)

    def _start(self, site: Site) -> Callable[..., Step]:
        shell, run = site.shell, self.monad.run_of_clauses
        count, variables = len(shell.children), variables_used_by(shell)
        self.span = shell.span
        subterms = [self._subterm(site, index) for index in range(count)]
        clause = bound_method(self, shell.op)
        computation = clause(*shell._arguments(subterms, partial(as_function, self)))

        def begin(scope: Scope, *functions: Value) -> Step:
            accessors = functions[count : count + 2 * len(variables)]
            if len(functions) < count + 2 * len(variables):
                raise OperandError(f"{site.name}: it was given too few functions", shell.span)
            env = scope.env
            for name, getter, setter in zip(
                variables, accessors[::2], accessors[1::2], strict=True
            ):
                env = _EnginesVariable(name, getter, setter, env)
            for raising in functions[count + len(accessors) :]:
                env = Hidden("\0raise_", raising, env)
            env = Hidden(site.key, functions, Hidden("\0span", shell.span, env))
            self.runtime._count_round(site.key, shell.span, refund=1 if site.is_ours else 0)
            return _advance(run, computation, env)

        return begin


def _beginning_of(site: Site, env: Environment) -> Environment:
    """The binding that the clause began with. It holds the functions for its subterms."""
    try:
        return env.find(site.key)
    except UnboundVariable:
        message = (
            f"only the monadic engine can run the clause for `{site.shell.op.keyword}`: it "
            "evaluates a subterm outside the environment of its form"
        )
        raise UnsupportedFeature(message, site.shell.span) from None


def _check_bindings(site: Site, index: int, env: Environment) -> None:
    """The engine found the subterm's variables beforehand, so a surprise must not be ignored."""
    binding: Environment | None = env
    for _ in range(_NEAREST_BINDINGS):
        if binding is None or binding.name == site.key:
            return
        if binding.name in site.free[index]:
            message = (
                f"the clause for `{site.shell.op.keyword}` binds `{binding.name}`, which its "
                "signature does not say: mark the parameter with Binds"
            )
            raise UnsupportedFeature(message, site.shell.span)
        binding = binding.parent
