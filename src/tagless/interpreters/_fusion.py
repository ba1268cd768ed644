"""Quicker versions of a few clauses, for a run that uses `Evaluator` just as it is.

This is only for speed: the meaning of each is in `_clauses`. They build the nodes of the fused
monad themselves, and leave all but the commonest cases to the clause that they stand for.
"""

from collections.abc import Callable
from functools import partial

from ..core import Environment, Primitive, Runtime, Value, not_a_condition
from ..lowering import ClausePrimitive
from ..monads import CALL, LOCAL, READ, SHORTCUT, STEP, UNIT, Node
from ..runtime import (
    MAX_ARGUMENTS,
    MAX_HEIGHT,
    Getter,
    Nest,
    blank_environment,
    entry,
    nest_of,
    primitive_getter,
    primitive_getter_with_constant,
)
from ._clauses import Closure
from ._evaluators import Computation, Evaluator

_OF_A_VARIABLE = 0  # the height that marks a READ as one that may be asked twice


def _getter(node: Node) -> Getter | None:
    """What gives the value of ``node`` at once, if it needs no step."""
    if node[0] is UNIT:
        _, value = node
        return lambda env: value
    if node[0] is READ:
        _, read, height = node
        return read if height < MAX_HEIGHT else None
    return None


def _height(node: Node) -> int:
    height: int = node[2] if node[0] is READ else 0
    return height


def _head_and_arguments(function: Node) -> tuple[Getter, ...]:
    """Those of a call so far, if it can take another argument in the same go."""
    if function[0] is READ:
        _, read, height = function
        return (read,) if height == _OF_A_VARIABLE else ()
    if function[0] is SHORTCUT:
        _, _, _, getters = function
        return getters if len(getters) <= MAX_ARGUMENTS else ()
    return ()


class FusingEvaluator(Evaluator):
    def __init__(self, runtime: Runtime | None = None) -> None:
        super().__init__(runtime)
        self._last_function: Node = None
        self._last_nest: Nest | None = None

    def var(self, name: str, /) -> Node:
        return READ, Environment.value_getter(name, self.span), _OF_A_VARIABLE

    def let(self, name: str, value: Node, body: Computation, /) -> Node:
        if value[0] is not UNIT:
            return super().let(name, value, body)
        _, constant = value  # as each of the host's values is
        return LOCAL, partial(Environment, name, constant), body

    def fun(self, parameter: str, body: Computation, /) -> Node:
        # The clause for a body runs just before that of its function.
        nest = nest_of(parameter, body, self._last_nest if body is self._last_function else None)
        self._last_nest = nest
        self._last_function = READ, lambda env: Closure(parameter, body, env, nest), 1
        return self._last_function

    def app(self, function: Computation, argument: Computation, /) -> Node:
        plain = super().app(function, argument)
        so_far = _head_and_arguments(function)
        if self._counts_steps or not so_far or (last := _getter(argument)) is None:
            return plain
        getters = (*so_far, last)
        return SHORTCUT, entry(Closure, getters[0], getters[1:]), plain, getters

    def caller(self) -> Callable[[Value, Value], Computation]:
        span = self.span
        plain = super().caller()
        if self._counts_steps:
            return plain

        def call(function: Value, argument: Value) -> Node:
            if type(function) is not Closure:
                return plain(function, argument)
            env = blank_environment()
            env.name = function.parameter
            env.value = argument
            env.parent = function.env
            env.shortcuts = None
            return CALL, env, function.body, span

        return call

    def if_(self, condition: Computation, then: Computation, otherwise: Computation, /) -> Node:
        test = _getter(condition)
        if test is None:
            return super().if_(condition, then, otherwise)
        span = self.span

        def choose(env: Environment) -> Computation:
            value = test(env)
            if value is True:
                return then
            if value is False:
                return otherwise
            raise not_a_condition(value, span)

        return STEP, choose

    def primitive(self, primitive: Primitive, *operands: Node) -> Node:
        if len(operands) not in (1, 2) or isinstance(primitive, ClausePrimitive):
            return super().primitive(primitive, *operands)
        first, last = operands[0], operands[-1]
        left, right = _getter(first), _getter(last)
        if left is None or right is None:
            return super().primitive(primitive, *operands)
        if len(operands) == 1:
            read = primitive_getter(primitive, self.runtime, self.span, [left])
        elif last[0] is UNIT:
            read = primitive_getter_with_constant(primitive, self.runtime, self.span, left, last[1])
        else:
            read = primitive_getter(primitive, self.runtime, self.span, [left, right])
        return READ, read, 1 + max(_height(first), _height(last))
