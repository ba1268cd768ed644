"""Call by name and call by need. Put one of these mixins before an evaluator's others.

A variable or a field of a constructor may hold a thunk. The value of an expression never is one.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, final

from ..algebras import PRINT
from ..base import Reference
from ..core import Environment, Foreign, Primitive, Span, Value
from ..runtime import UNSET, Delayed, Demand, declare, demands, needs_itself, unevaluated
from ._base import M, Meaning
from ._evaluators import FullEvaluator
from ._functions import Continuation, EvalFunctions


@final
class Thunk(Delayed, Generic[M]):
    __slots__ = ("body", "env", "running_since")

    def __init__(self, body: Meaning[M], env: Environment) -> None:
        self.body, self.env = body, env
        self.value = UNSET
        self.running_since: object = None


class ByName(EvalFunctions[M]):
    """An argument is evaluated each time that its value is needed."""

    _last_jump = 0  # a thunk that began before a jump may no longer be running
    _last_variable: tuple[object, Any] = (None, None)

    def _argument(self, expression: Meaning[M]) -> Meaning[M]:
        variable, contents = self._last_variable
        if expression is variable:  # a thunk of a thunk would make a loop's chain grow
            unforced: Meaning[M] = contents
            return unforced
        return self.reader.asks(lambda env: Thunk(expression, env))

    def var(self, name: str, /) -> Meaning[M]:
        contents = super().var(name)
        forced = self._forced(contents)
        if isinstance(name, Reference) and not (name.variable.assigned or name.may_be_unset):
            self._last_variable = forced, contents
        return forced

    def _forced(self, computation: Meaning[M]) -> Meaning[M]:
        span = self.span
        return self.monad.bind(computation, lambda value: self._force(value, span))

    def _force(self, value: Any, span: Span | None) -> Meaning[M]:
        return self._run(value, span) if type(value) is Thunk else self.monad.unit(value)

    def _run(self, thunk: Thunk[M], span: Span | None) -> Meaning[M]:
        if thunk.running_since == self._last_jump:
            return self.monad.fail(needs_itself(span))
        thunk.running_since = self._last_jump
        self.runtime.statistics.forcings += 1

        def finish(value: Value) -> Meaning[M]:
            thunk.running_since = None
            return self._evaluated(thunk, value)

        m = self.monad
        return m.bind(m.defer(lambda: self._enter(thunk.env, thunk.body, span)), finish)

    def _evaluated(self, thunk: Thunk[M], value: Value) -> Meaning[M]:
        return self.monad.unit(value)

    def _complete(self, computation: Meaning[M], demand: Demand, span: Span | None) -> Meaning[M]:
        """Force as much of the result as ``demand`` says."""
        m = self.monad

        def fill(root: Value, fields: Iterator[tuple[object, str]]) -> Meaning[M]:
            def force(found: tuple[object, str] | None) -> Meaning[M]:
                if found is None:
                    return m.unit(root)
                forced = self._force(getattr(*found), span)
                stored = m.fmap(lambda value: setattr(found[0], found[1], value), forced)
                return m.bind(stored, lambda _: fill(root, fields))

            return m.bind(m.try_map(lambda: next(fields, None)), force)

        return m.bind(computation, lambda v: fill(v, unevaluated(v, demand, self.runtime, span)))

    def primitive(self, primitive: Primitive, *operands: Meaning[M]) -> Meaning[M]:
        def prepared(operand: Meaning[M], demand: Demand) -> Meaning[M]:
            if demand is Demand.NOTHING:
                return self._argument(operand)
            if demand is Demand.SURFACE:
                return operand
            return self._complete(operand, demand, self.span)

        wanted = demands(primitive, len(operands), self.span)
        return self._forced(super().primitive(primitive, *map(prepared, operands, wanted)))

    def caller(self) -> Callable[[Value, Value], Meaning[M]]:
        m, span, call = self.monad, self.span, super().caller()

        def jump(continuation: Value, value: Value) -> Meaning[M]:
            self._last_jump += 1
            return call(continuation, value)

        def lazily(function: Value, argument: Value) -> Meaning[M]:
            if type(function) is Continuation:
                return m.bind(self._force(argument, span), lambda value: jump(function, value))
            if isinstance(function, Foreign):
                whole = self._complete(self._force(argument, span), Demand.EVERYTHING, span)
                return m.bind(whole, lambda value: call(function, value))
            return call(function, argument)

        return lazily

    def _define(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M]
    ) -> Meaning[M]:
        """Every name has its thunk from the start, so the order of definitions does not matter."""
        forms = list(zip(names, values, strict=True))

        def define(outer: Environment) -> Environment:
            env, cells = declare(names, outer, self._extend)
            for name, value in forms:
                if name:
                    cells[name].value = Thunk(value, env)
            return env

        for name, effect in reversed(forms):
            body = body if name else self.monad.then(effect, body)
        return self.reader.local(define, body)

    def fix(self, functional: Meaning[M], /) -> Meaning[M]:
        m, span, call = self.monad, self.span, self.caller()

        def tie(function: Value, env: Environment) -> Meaning[M]:
            knot: Thunk[M] = Thunk(m.defer(lambda: call(function, knot)), env)
            return self._run(knot, span)

        return m.bind2(functional, self.reader.ask(), tie)

    def _finished(self, computation: Meaning[M]) -> Meaning[M]:
        self._last_jump += 1  # the run before this one may have ended in an error
        return self._complete(computation, Demand.EVERYTHING, self.span)


class ByNeed(ByName[M]):
    """An argument is evaluated at most once."""

    def _run(self, thunk: Thunk[M], span: Span | None) -> Meaning[M]:
        if thunk.value is UNSET:
            return super()._run(thunk, span)
        return self.monad.unit(thunk.value)

    def _evaluated(self, thunk: Thunk[M], value: Value) -> Meaning[M]:
        thunk.value, thunk.env = value, _RELEASED
        return self.monad.unit(value)


_RELEASED = Environment.empty()


class LazyControl(FullEvaluator[M]):
    """What the full language needs beside `ByName` or `ByNeed`."""

    _last_jump: int

    def _jumping(self, computation: Meaning[M]) -> Meaning[M]:
        def note(value: Value) -> Value:
            self._last_jump += 1
            return value

        return self.monad.fmap(note, computation)

    def raise_(self, value: Meaning[M], /) -> Meaning[M]:
        return super().raise_(self._jumping(value))

    def shift(self, name: str, body: Meaning[M], /) -> Meaning[M]:
        return self.monad.then(self._jumping(self.monad.unit(None)), super().shift(name, body))

    def module(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M], /
    ) -> Meaning[M]:
        forms = [
            self.reset(value) if name else self.primitive(PRINT, self.reset(value))
            for name, value in zip(names, values, strict=True)
        ]
        return self.letrec(names, forms, body)
