"""Functions that are not values.

By value and lexically they are sugar for a letrec. But a lazy letrec would make thunks of them,
and under dynamic scope a call may meet another function than the one whose arity was checked.
"""

from collections.abc import Sequence
from typing import final

from ...algebras import FUNCTIONS
from ...core import Environment, Procedure, Value, arity_mismatch
from ._dynamic_environment import extended
from ._rules import Expression, Gathering
from ._state import Control, Frame, Registers


@final
class Defined(Procedure):
    __slots__ = ("body", "env", "parameters")

    def __init__(self, parameters: Sequence[str], body: Control, env: Environment | None) -> None:
        self.parameters = parameters
        self.body = body
        self.env = env
        """``None`` under dynamic scope."""


class Definitions(Expression):
    def evaluate(self, e: Environment, k: Frame) -> Registers:
        names, parameters, _, _ = self.term.args
        *bodies, body = self.parts
        keys = [Environment.key(name, FUNCTIONS) for name in names]
        e, cells = e.declare(keys, self.machine.extend)
        for key, own_parameters, own_body in zip(keys, parameters, bodies, strict=True):
            cells[key].value = Defined(own_parameters, own_body, self.kept(e))
        return body, e, k

    def kept(self, e: Environment) -> Environment | None:
        return e


class OpenDefinitions(Definitions):
    def kept(self, e: Environment) -> Environment | None:
        return None


class Call(Gathering):
    def prepare(self) -> None:
        super().prepare()
        self.name, _ = self.term.args
        key = Environment.key(self.name, FUNCTIONS)
        self.function_in = Environment.value_getter(key, self.span)

    def gathered(self, values: list[Value], e: Environment, k: Frame) -> Registers:
        f = self.function_in(e)
        assert type(f) is Defined  # only `Definitions` binds such a key
        if len(f.parameters) != len(values):
            raise arity_mismatch(self.name, len(f.parameters), len(values), self.span)
        self.machine.count_call(k, self.span)
        bound = list(zip(f.parameters, values, strict=True))
        if f.env is None:
            return f.body, extended(e, bound), k
        self.machine.runtime.step(self.span, max(len(values) - 1, 0))  # as the curried call
        e = f.env
        for parameter, value in bound:
            e = Environment(parameter, value, e)
        return f.body, e, k
