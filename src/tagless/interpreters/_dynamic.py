"""Dynamic scope: a function's body sees the bindings of its caller."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, final

from ..core import Environment, Procedure, Span, Value
from ._base import M, Meaning
from ._evaluators import FullEvaluator
from ._functions import EvalFunctions


@final
class OpenFunction(Procedure, Generic[M]):
    """It has no environment: only the arguments that it has got, and perhaps its own name."""

    __slots__ = ("body", "bound", "parameters")

    def __init__(
        self, parameters: Sequence[str], body: Meaning[M], bound: tuple[tuple[str, Value], ...] = ()
    ) -> None:
        self.parameters, self.body, self.bound = parameters, body, bound


def _rebind(name: str, value: Value, env: Environment) -> Environment:
    """The hidden binding is dropped, or a tail loop would pile them up."""
    visible = Environment.empty()
    older: Any = env.shortcuts if env.parent is None else {b.name: b for b in env.bindings()}
    visible.shortcuts = {**(older or {}), name: Environment(name, value, None)}
    return visible


class DynamicScope(EvalFunctions[M]):
    """Put this mixin before an evaluator's others."""

    _extend = staticmethod(_rebind)

    def fun(self, parameter: str, body: Meaning[M], /) -> Meaning[M]:
        return self.funs([parameter], body)

    def funs(self, parameters: Sequence[str], body: Meaning[M], /) -> Meaning[M]:
        """Not curried: a function that another returns has lost that one's parameters."""
        return self.reader.asks(lambda _: OpenFunction(parameters or [""], body))

    def _extended(self, bound: Sequence[tuple[str, Value]], env: Environment) -> Environment:
        for name, value in bound:
            env = _rebind(name, value, env)
        return env

    def _enter_here(
        self, bound: Sequence[tuple[str, Value]], body: Meaning[M], span: Span | None
    ) -> Meaning[M]:
        return self.monad.bind(
            self.reader.ask(), lambda env: self._enter(self._extended(bound, env), body, span)
        )

    def caller(self) -> Callable[[Value, Value], Meaning[M]]:
        span, other = self.span, super().caller()

        def call(function: Any, argument: Value) -> Meaning[M]:
            if type(function) is not OpenFunction:
                return other(function, argument)
            parameter, *rest = function.parameters
            bound = (*function.bound, (parameter, argument))
            if rest:
                return self.monad.unit(OpenFunction(rest, function.body, bound))
            return self._enter_here(bound, function.body, span)

        return call

    def _enter_with(
        self,
        env: Environment,
        parameters: Sequence[str],
        values: Sequence[Value],
        body: Meaning[M],
        span: Span | None,
    ) -> Meaning[M]:
        return self._enter_here(list(zip(parameters, values, strict=True)), body, span)

    def let_all(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M], /
    ) -> Meaning[M]:
        def enter(results: list[Value]) -> Meaning[M]:
            bound = list(zip(names, results, strict=True))
            return self.reader.local(lambda env: self._extended(bound, env), body)

        return self.monad.bind(self.monad.sequence(map(self._argument, values)), enter)


class DynamicRecursion(FullEvaluator[M]):
    """The sugar for ``rec`` and ``fix`` relies on closures, so dynamic scope has its own."""

    def rec(self, name: str, value: Meaning[M], /) -> Meaning[M]:
        def named(function: Any) -> Value:
            if type(function) is not OpenFunction:
                return function
            copy: OpenFunction[M] = OpenFunction(function.parameters, function.body)
            copy.bound = ((name, copy), *function.bound)
            return copy

        return self.monad.fmap(named, super().rec(name, value))

    def fix(self, functional: Meaning[M], /) -> Meaning[M]:
        g, f, x = "fix\0functional", "fix\0self", "fix\0argument"
        unfolded = self.apps(self.var(g), [self.var(f), self.var(x)])

        def tie(function: Value) -> Value:
            fixed: OpenFunction[M] = OpenFunction([x], unfolded)
            fixed.bound = ((g, function), (f, fixed))
            return fixed

        return self.monad.fmap(tie, functional)
