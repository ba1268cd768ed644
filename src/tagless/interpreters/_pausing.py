"""The evaluator for clauses on other engines. It pauses whenever it needs the engine."""

from collections.abc import Callable
from functools import partial
from typing import Never

from ..core import (
    Cell,
    Environment,
    Foreign,
    OperandError,
    Primitive,
    Runtime,
    UnboundVariable,
    UnsupportedFeature,
    Value,
    not_a_function,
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
    hidden_name,
    variables_used_by,
)
from ..runtime import is_procedure
from ..signatures import bound_method
from ._evaluators import Computation, Evaluator
from ._lazy_requests import with_thunks
from ._requests import SPAN, Requests, advance, engine_call

_RAISE = hidden_name("raise_")
_NEAREST_BINDINGS = 64  # only so many are checked, so that a clause's long loop stays linear

# The loop's own calls are given back, so that a form takes the same steps as on the evaluator.
_CALLS_TO_BEGIN = 1
_CALLS_FOR_A_SUBTERM = 2


class _EnginesVariable(Environment):
    """A variable that a form refers to. It lives in the engine, behind two functions."""

    __slots__ = ("getter", "setter")

    def __init__(self, name: str, getter: Value, setter: Value, parent: Environment) -> None:
        self.name = name
        self.parent = parent
        self.shortcuts = None
        self.getter = getter
        self.setter = setter

    def _refuse(self, *_: object) -> Never:
        message = f"on this engine, a clause must use `{self.name}` through self.var or self.assign"
        raise UnsupportedFeature(message)

    value = property(_refuse, _refuse)


class Pausing(Evaluator):
    """Its functions and continuations are the engine's own, so they can leave the clause."""

    monad: Requests

    def _new_monad(self, runtime: Runtime) -> Requests:
        can_catch = "try_" in controls_used_by(type(self))
        return Requests(ClauseRun.of(runtime), can_catch)

    def fun(self, parameter: str, body: Computation, /) -> Computation:
        return self._binding_inside("fun", parameter, body)

    def letcc(self, name: str, body: Computation, /) -> Computation:
        return self._binding_inside("letcc", name, body)

    def shift(self, name: str, body: Computation, /) -> Computation:
        return self._binding_inside("shift", name, body)

    def _binding_inside(self, operation: str, name: str, body: Computation) -> Computation:
        return self.monad.inside(operation, lambda value: self.binding(name, value, body))

    def caller(self) -> Callable[[Value, Value], Computation]:
        span = self.span
        call_in_python = super().caller()

        def call(function: Value, argument: Value) -> Computation:
            if isinstance(function, Foreign):
                return call_in_python(function, argument)
            if not is_procedure(function):
                raise not_a_function(function, span)
            return engine_call(function, argument)

        return call

    def var(self, name: str, /) -> Computation:
        def in_engine(variable: _EnginesVariable) -> Computation:
            return engine_call(variable.getter, None)

        return self._with_variable(name, in_engine, super().var(name))

    def assign(self, name: str, value: Computation, /) -> Computation:
        def in_engine(variable: _EnginesVariable) -> Computation:
            return self.monad.bind(value, partial(engine_call, variable.setter))

        return self._with_variable(name, in_engine, super().assign(name, value))

    def _with_variable(
        self,
        name: str,
        in_engine: Callable[[_EnginesVariable], Computation],
        otherwise: Computation,
    ) -> Computation:
        def look_up(env: Environment) -> Computation:
            try:
                binding = env.find(name)
            except UnboundVariable:
                return otherwise  # which reports it
            return in_engine(binding) if type(binding) is _EnginesVariable else otherwise

        return self.monad.bind(self.reader.ask(), look_up)

    def primitive(self, primitive: Primitive, *operands: Computation) -> Computation:
        # What a primitive builds may reach the engine, so it must hold no bare tuple.
        wrapped = [self.monad.fmap(for_engine, operand) for operand in operands]
        return self.monad.fmap(from_engine, super().primitive(primitive, *wrapped))

    def _write(self, cell: Cell, value: Value) -> Computation:
        return self.monad.try_map(lambda: self.monad.run_of_clauses.write(cell, value))

    @classmethod
    def _starter(cls, site: Site, run: ClauseRun) -> Callable[..., Step]:
        if cls not in run.evaluators:
            evaluator_class = with_thunks(cls) if run.has_thunks else cls
            run.evaluators[cls] = evaluator_class(run.runtime)
        evaluator = run.evaluators[cls]
        assert isinstance(evaluator, Pausing)
        return evaluator._start(site)

    def _start(self, site: Site) -> Callable[..., Step]:
        """Build the clause's computation, and give the function that begins to run it."""
        shell = site.shell
        run = self.monad.run_of_clauses
        self.span = shell.span
        subterms = [self._subterm(site, index) for index in range(len(shell.children))]
        clause = bound_method(self, shell.op)
        computation = clause(*shell._arguments(subterms, partial(as_function, self)))

        # After the functions for the subterms come a getter and a setter for each variable.
        variables = variables_used_by(shell)
        getters_at = {name: len(subterms) + 2 * i for i, name in enumerate(variables)}
        needed = len(subterms) + 2 * len(variables)
        refund = _CALLS_TO_BEGIN if site.is_ours else 0

        def begin(scope: Scope, *functions: Value) -> Step:
            if len(functions) < needed:
                raise OperandError(f"{site.name}: it was given too few functions", shell.span)
            env = scope.env
            for name, at in getters_at.items():
                env = _EnginesVariable(name, functions[at], functions[at + 1], env)
            for raising in functions[needed:]:
                env = Hidden(_RAISE, raising, env)
            env = Hidden(SPAN, shell.span, env)
            env = Hidden(site.key, functions, env)
            self.runtime._count_round(site.key, shell.span, refund)
            return advance(run, computation, env)

        return begin

    def _subterm(self, site: Site, index: int) -> Computation:
        """What the clause gets for a subterm: the request to call that subterm's function."""
        run = self.monad.run_of_clauses
        span = site.shell.span
        place = (site.key, index)
        refund = _CALLS_FOR_A_SUBTERM if site.is_ours else 0

        def request(env: Environment) -> Computation:
            beginning = _beginning_of(site, env)
            _check_bindings(site, index, env)
            self.runtime._count_round(place, span, refund)
            functions = beginning.value
            return engine_call(functions[index], Scope(run, env, beginning))

        return self.monad.bind(self.reader.ask(), request)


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
