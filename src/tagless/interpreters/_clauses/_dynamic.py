"""Dynamic scope: a function's body sees the bindings of its caller."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeAlias, TypeVar, final

from ...core import Environment, Procedure, Span, Value
from .._base import Meaning
from ._functions import EvalFunctions, EvalRecursion

M = TypeVar("M")

Bindings: TypeAlias = Sequence[tuple[str, Value]]

# Names that no variable of a program can have.
_FUNCTIONAL = Environment.key("functional", "fix")
_FIXED_POINT = Environment.key("self", "fix")
_ARGUMENT = Environment.key("argument", "fix")


@final
class OpenFunction(Procedure, Generic[M]):
    """It has no environment: only the arguments that it has got, and perhaps its own name."""

    __slots__ = ("body", "bound", "parameters")

    def __init__(self, parameters: Sequence[str], body: Meaning[M], bound: Bindings = ()) -> None:
        self.parameters = parameters
        self.body = body
        self.bound = bound


def _rebind(name: str, value: Value, env: Environment) -> Environment:
    """An environment that is one table, and no chain.

    A binding that ``name`` hides is dropped, or a tail loop would pile them up.
    """
    table = Environment.empty()
    if env.parent is None:  # it is such a table already
        table.shortcuts = dict(env.shortcuts or {})
    else:
        table.shortcuts = {binding.name: binding for binding in env.bindings()}
    table.shortcuts[name] = Environment(name, value, None)
    return table


def _rebind_all(bound: Bindings, env: Environment) -> Environment:
    for name, value in bound:
        env = _rebind(name, value, env)
    return env


class DynamicScope(EvalFunctions[M]):
    """Dynamic scope: the body of a function sees the bindings of its caller.

    Put this mixin before an evaluator's others, or use ``Monadic(scope="dynamic")``.
    """

    _extend = staticmethod(_rebind)

    def fun(self, parameter: str, body: Meaning[M], /) -> Meaning[M]:
        return self.funs([parameter], body)

    def funs(self, parameters: Sequence[str], body: Meaning[M], /) -> Meaning[M]:
        """Not curried: a function that another returns has lost that one's parameters."""
        return self.reader.asks(lambda _: OpenFunction(parameters or [""], body))

    def let_all(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M], /
    ) -> Meaning[M]:
        def enter(results: list[Value]) -> Meaning[M]:
            bound = list(zip(names, results, strict=True))
            return self.reader.local(lambda env: _rebind_all(bound, env), body)

        return self.monad.bind(self.monad.sequence(map(self._argument, values)), enter)

    def caller(self) -> Callable[[Value, Value], Meaning[M]]:
        span = self.span
        call_another_kind = super().caller()

        def call(function: Value, argument: Value) -> Meaning[M]:
            if type(function) is not OpenFunction:
                return call_another_kind(function, argument)
            parameter, *rest = function.parameters
            bound = (*function.bound, (parameter, argument))
            if rest:
                return self.monad.unit(OpenFunction(rest, function.body, bound))
            return self._enter_here(bound, function.body, span)

        return call

    def _enter_here(self, bound: Bindings, body: Meaning[M], span: Span | None) -> Meaning[M]:
        """Evaluate a function's body in the environment of the call."""
        return self.monad.bind(
            self.reader.ask(), lambda env: self._enter(_rebind_all(bound, env), body, span)
        )

    def _enter_with(
        self,
        env: Environment,
        parameters: Sequence[str],
        values: Sequence[Value],
        body: Meaning[M],
        span: Span | None,
    ) -> Meaning[M]:
        """A first-order function does not use the ``env`` of its definition either."""
        return self._enter_here(list(zip(parameters, values, strict=True)), body, span)


class DynamicRecursion(EvalRecursion[M]):
    """The sugar for ``rec`` and ``fix`` relies on closures, so dynamic scope has its own."""

    def rec(self, name: str, value: Meaning[M], /) -> Meaning[M]:
        def named(function: Value) -> Value:
            if type(function) is not OpenFunction:
                return function
            copy: OpenFunction[M] = OpenFunction(function.parameters, function.body)
            copy.bound = ((name, copy), *function.bound)
            return copy

        return self.monad.fmap(named, super().rec(name, value))

    def fix(self, functional: Meaning[M], /) -> Meaning[M]:
        unfolded = self.apps(self.var(_FUNCTIONAL), [self.var(_FIXED_POINT), self.var(_ARGUMENT)])

        def tie(function: Value) -> Value:
            fixed: OpenFunction[M] = OpenFunction([_ARGUMENT], unfolded)
            fixed.bound = ((_FUNCTIONAL, function), (_FIXED_POINT, fixed))
            return fixed

        return self.monad.fmap(tie, functional)
