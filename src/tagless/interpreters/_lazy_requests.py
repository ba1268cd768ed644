"""A clause on another engine that has thunks. It is `ByName`, but the thunks are the engine's."""

from collections.abc import Callable
from functools import cache, partial

from ..core import Delayed, Demand, Foreign, Primitive, Value
from ._evaluators import Computation, Evaluator
from ._requests import Requests, engine_call


class _WithThunks(Evaluator):
    monad: Requests

    def var(self, name: str, /) -> Computation:
        return self.monad.bind(super().var(name), self._force)

    def _argument(self, expression: Computation) -> Computation:
        return self.monad.inside(Demand.NOTHING.value, lambda _: expression)

    def primitive(self, primitive: Primitive, *operands: Computation) -> Computation:
        def prepared(operand: Computation, demand: Demand) -> Computation:
            if demand is Demand.NOTHING:
                return self._argument(operand)
            if demand is Demand.SURFACE:
                return operand
            return self.monad.bind(operand, partial(self.monad.demand, demand))

        demands = primitive.demands(len(operands), self.span)
        result = super().primitive(primitive, *map(prepared, operands, demands))
        return self.monad.bind(result, self._force)

    def caller(self) -> Callable[[Value, Value], Computation]:
        call = super().caller()

        def lazily(function: Value, argument: Value) -> Computation:
            if isinstance(function, Foreign):  # the engine forces all of the argument first
                return engine_call(function, argument)
            return call(function, argument)

        return lazily

    def _force(self, value: Value) -> Computation:
        if isinstance(value, Delayed):
            return self.monad.demand(Demand.SURFACE, value)
        return self.monad.unit(value)


@cache
def with_thunks(clauses: type) -> type:
    return type(clauses.__name__, (_WithThunks, clauses), {"__module__": __name__})
