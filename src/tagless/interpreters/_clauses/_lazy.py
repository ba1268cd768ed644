"""Call by name and call by need.

A variable or a field of a constructor may hold a thunk. The value of an expression never is one.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar, final

from ...core import UNSET, Delayed, Demand, Environment, Foreign, Primitive, Raised, Span, Value
from ...primitives import BUILTINS
from ...textbook import Full
from .._base import Meaning
from ._control import EvalDelimited, EvalExceptions
from ._functions import Continuation, EvalFunctions, EvalRecursion

M = TypeVar("M")

_RELEASED = Environment.empty()


@final
class Thunk(Delayed, Generic[M]):
    """An expression, with the environment to evaluate it in."""

    __slots__ = ("body", "env", "running_since")

    def __init__(self, body: Meaning[M], env: Environment) -> None:
        self.body = body
        self.env = env
        self.value = UNSET
        self.running_since: int | None = None
        """While it is being evaluated: how many jumps there had been when that began."""


class _Variable(NamedTuple, Generic[M]):
    forced: Meaning[M]
    contents: Meaning[M]


class ByName(EvalFunctions[M]):
    """Call by name: an argument is evaluated each time that its value is needed.

    Put this mixin before an evaluator's others, or use ``Monadic(strategy="name")``.
    """

    _jumps = 0  # a thunk that began before a jump may no longer be running
    _last_variable: _Variable[M] | None = None

    def var(self, name: str, /) -> Meaning[M]:
        contents = super().var(name)
        forced = self._forced(contents)
        if Environment.is_constant(name):
            self._last_variable = _Variable(forced, contents)
        return forced

    def _argument(self, expression: Meaning[M]) -> Meaning[M]:
        variable = self._last_variable
        if variable is not None and expression is variable.forced:
            return variable.contents  # a thunk of a thunk would make a loop's chain grow
        return self.reader.asks(lambda env: Thunk(expression, env))

    def primitive(self, primitive: Primitive, *operands: Meaning[M]) -> Meaning[M]:
        """Evaluate as much of each operand as ``primitive`` demands, and apply it."""

        def prepared(operand: Meaning[M], demand: Demand) -> Meaning[M]:
            if demand is Demand.NOTHING:
                return self._argument(operand)
            if demand is Demand.SURFACE:
                return operand
            return self._complete(operand, demand, self.span)

        demands = primitive.demands(len(operands), self.span)
        return self._forced(super().primitive(primitive, *map(prepared, operands, demands)))

    def caller(self) -> Callable[[Value, Value], Meaning[M]]:
        m = self.monad
        span = self.span
        call = super().caller()

        def jump(continuation: Value, value: Value) -> Meaning[M]:
            self._jumps += 1
            return call(continuation, value)

        def lazily(function: Value, argument: Value) -> Meaning[M]:
            if type(function) is Continuation:
                return m.bind(self._force(argument, span), lambda value: jump(function, value))
            if isinstance(function, Foreign):
                whole = self._complete(self._force(argument, span), Demand.EVERYTHING, span)
                return m.bind(whole, lambda value: call(function, value))
            return call(function, argument)

        return lazily

    def fix(self, functional: Meaning[M], /) -> Meaning[M]:
        """The fixed point is a thunk that is its own argument."""
        m = self.monad
        span = self.span
        call = self.caller()

        def tie(function: Value, env: Environment) -> Meaning[M]:
            knot: Thunk[M] = Thunk(m.defer(lambda: call(function, knot)), env)
            return self._run(knot, span)

        return m.bind2(functional, self.reader.ask(), tie)

    def _define(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M]
    ) -> Meaning[M]:
        """Every name has its thunk from the start, so the order of definitions does not matter."""
        forms = list(zip(names, values, strict=True))

        def define(outer: Environment) -> Environment:
            env, cells = outer.declare(names, self._extend)
            for name, value in forms:
                if name:
                    cells[name].value = Thunk(value, env)
            return env

        for name, value in reversed(forms):
            if not name:  # it is there for its effect
                body = self.monad.then(value, body)
        return self.reader.local(define, body)

    def _finished(self, computation: Meaning[M]) -> Meaning[M]:
        self._jumps += 1  # the run before this one may have ended in an error
        span, jumps = self.span, self._jumps
        completed = self._complete(computation, Demand.EVERYTHING, span)
        if not isinstance(self, LazyControl):
            return completed
        m = self.monad

        def again(result: Value, is_unfinished: bool) -> Meaning[M]:
            return self._finished(m.unit(result)) if is_unfinished else m.unit(result)

        def check(result: Value) -> Meaning[M]:
            # A shift with no reset of its own takes the completion away with the rest.
            delayed = Delayed.fields_in(result, Demand.EVERYTHING, self.runtime, span)
            unfinished = m.try_map(lambda: self._jumps != jumps and any(delayed))
            return m.bind(unfinished, lambda is_unfinished: again(result, is_unfinished))

        return m.bind(self.delimited.reset(completed), check)

    # Forcing

    def _forced(self, computation: Meaning[M]) -> Meaning[M]:
        span = self.span
        return self.monad.bind(computation, lambda value: self._force(value, span))

    def _force(self, value: Value, span: Span | None) -> Meaning[M]:
        return self._run(value, span) if type(value) is Thunk else self.monad.unit(value)

    def _run(self, thunk: Thunk[M], span: Span | None) -> Meaning[M]:
        m = self.monad
        if thunk.running_since == self._jumps:
            return m.fail(Delayed.needs_itself(span))
        thunk.running_since = self._jumps
        self.runtime.statistics.forcings += 1

        def finish(value: Value) -> Meaning[M]:
            thunk.running_since = None
            return self._evaluated(thunk, value)

        return m.bind(m.defer(lambda: self._enter(thunk.env, thunk.body, span)), finish)

    def _evaluated(self, thunk: Thunk[M], value: Value) -> Meaning[M]:
        return self.monad.unit(value)

    def _complete(self, computation: Meaning[M], demand: Demand, span: Span | None) -> Meaning[M]:
        """Force as much of the result as ``demand`` says."""
        m = self.monad

        def fill(root: Value, fields: Iterator[tuple[object, str]]) -> Meaning[M]:
            def force(next_field: tuple[object, str] | None) -> Meaning[M]:
                if next_field is None:
                    return m.unit(root)
                owner, field = next_field
                forced = self._force(getattr(owner, field), span)
                stored = m.fmap(lambda value: setattr(owner, field, value), forced)
                return m.bind(stored, lambda _: fill(root, fields))

            return m.bind(m.try_map(lambda: next(fields, None)), force)

        def start(root: Value) -> Meaning[M]:
            return fill(root, Delayed.fields_in(root, demand, self.runtime, span))

        return m.bind(computation, start)


class ByNeed(ByName[M]):
    """Call by need: an argument is evaluated when its value is first needed, and at most once.

    Put this mixin before an evaluator's others, or use ``Monadic(strategy="need")``.
    """

    def _run(self, thunk: Thunk[M], span: Span | None) -> Meaning[M]:
        if thunk.value is UNSET:
            return super()._run(thunk, span)
        return self.monad.unit(thunk.value)

    def _evaluated(self, thunk: Thunk[M], value: Value) -> Meaning[M]:
        thunk.value = value
        thunk.env = _RELEASED
        return self.monad.unit(value)


class LazyControl(EvalDelimited[M], EvalExceptions[M], EvalRecursion[M], Full[Meaning[M]]):
    """What the full language needs beside `ByName` or `ByNeed`."""

    _jumps: int

    def _jumping(self, computation: Meaning[M]) -> Meaning[M]:
        def note(value: Value) -> Value:
            self._jumps += 1
            return value

        return self.monad.fmap(note, computation)

    def _as_raised(self, error: Exception) -> Raised | None:
        self._jumps += 1  # a fault that the language catches leaves thunks, as a raise does
        return super()._as_raised(error)

    def raise_(self, value: Meaning[M], /) -> Meaning[M]:
        return super().raise_(self._jumping(value))

    def shift(self, name: str, body: Meaning[M], /) -> Meaning[M]:
        return self.monad.then(self._jumping(self.monad.unit(None)), super().shift(name, body))

    def module(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M], /
    ) -> Meaning[M]:
        """The sugar assigns to each name, which would evaluate its definition at once."""
        forms = []
        for name, value in zip(names, values, strict=True):
            form = self.reset(value)
            forms.append(form if name else self.primitive(BUILTINS["#%print"], form))
        return self.letrec(names, forms, body)
