"""Normalisation by evaluation: run the term lazily, then read the value back as a term.

To read a function back, apply it to a variable that stands for itself. Arguments are evaluated by
need, so this finds a normal form whenever normal order does, and shares work that it repeats.
"""

from typing import final

from ..base import ScopedNames, done, each
from ..core import (
    Delayed,
    Environment,
    Limits,
    Operation,
    Primitive,
    Procedure,
    Program,
    Runtime,
    Span,
    Steps,
    Term,
    Value,
    free_variables,
    trampoline,
)
from ..lowering import OPERATIONS, build, call_of, constant, in_language, pure_core
from ..runtime import UNSET
from ..syntax import reify
from ..terms import language_of
from ._code import App, Code, Const, Fun, If, Letrec, Prim, Var, code_of
from ._delta import STUCK, Neutral, delta
from ._values import construction_of

MAX_REDUCTION_STEPS = 10_000_000

_APP = OPERATIONS["app"]
_IF = OPERATIONS["if_"]
_NO_BINDINGS = Environment.empty()
_RUNNING = object()
_GENERATOR_DEPTH = 3  # a waiting generator takes the room of several calls


@final
class _Thunk(Delayed):
    """Its ``value`` is `UNSET` at first, then `_RUNNING`, and at last that of its code."""

    __slots__ = ("code", "env")

    def __init__(self, code: Code, env: Environment) -> None:
        self.code = code
        self.env = env
        self.value = UNSET


@final
class _Function(Procedure):
    __slots__ = ("body", "env", "parameter")

    def __init__(self, parameter: str, body: Code, env: Environment) -> None:
        self.parameter = parameter
        self.body = body
        self.env = env


def _with_definitions(letrec: Letrec, env: Environment) -> Environment:
    env, cells = env.declare(letrec.names)
    for name, value in zip(letrec.names, letrec.values, strict=True):
        if name:
            cells[name].value = _Thunk(value, env)
    return env


class _Normaliser:
    def __init__(self, runtime: Runtime, free: frozenset[str], span: Span | None) -> None:
        self._runtime = runtime
        self._names = ScopedNames(free)
        self._span = span
        self._depth = 0
        self._allowed_depth = 0

    def _descend(self) -> None:
        self._depth += _GENERATOR_DEPTH
        if self._depth > self._allowed_depth:
            self._allowed_depth = self._runtime.descend(self._depth, self._span)

    def _ascend(self) -> None:
        self._depth -= _GENERATOR_DEPTH

    def force(self, value: Value) -> Steps[Value]:
        if type(value) is not _Thunk:
            return done(value)
        return self.evaluate(Const(value), _NO_BINDINGS)

    def evaluate(self, code: Code, env: Environment) -> Steps[Value]:
        """To weak head normal form, on a lazy Krivine machine.

        ``arguments`` wait for the function that is being evaluated. To evaluate a thunk, they are
        set aside with it in ``updates``, until there is a value with no argument left to take.
        """
        arguments: list[Value] = []
        updates: list[tuple[_Thunk, list[Value]]] = []
        step, span = self._runtime.step, self._span
        while True:
            # Go down the code, as far as a value.
            if type(code) is App:
                argument = code.argument
                if type(argument) is Var:  # it has a thunk already
                    arguments.append(argument.read(env))
                else:
                    arguments.append(_Thunk(argument, env))
                code = code.function
                continue
            if type(code) is Var:
                value = code.read(env)
            elif type(code) is Fun:
                value = _Function(code.parameter, code.body, env)
            elif type(code) is Const:
                value = code.value
            elif type(code) is Prim:
                value = yield from self._apply_primitive(code, env)
            elif type(code) is If:
                condition = yield from self._condition(code, env)
                if type(condition) is bool:
                    code = code.then if condition else code.otherwise
                    continue
                value = Neutral(_IF, condition, _Thunk(code.then, env), _Thunk(code.otherwise, env))
            else:
                env = _with_definitions(code, env)
                code = code.body
                continue

            # A thunk is evaluated the first time that it is needed.
            if type(value) is _Thunk:
                thunk = value
                value = thunk.value
                if value is _RUNNING:
                    raise Delayed.needs_itself(span)
                if value is UNSET:
                    updates.append((thunk, arguments))
                    arguments = []
                    code, env = thunk.code, thunk.env
                    thunk.value = _RUNNING
                    thunk.env = _NO_BINDINGS  # so that what only it needed can be freed
                    continue

            # Hand the value to what waits for it, until a function is called.
            while True:
                if not arguments:
                    if not updates:
                        return value
                    thunk, arguments = updates.pop()
                    thunk.value = value
                elif type(value) is _Function:
                    step(span)
                    code = value.body
                    env = Environment(value.parameter, arguments.pop(), value.env)
                    break
                else:
                    value = Neutral(_APP, value, arguments.pop())

    def _condition(self, code: If, env: Environment) -> Steps[Value]:
        self._descend()
        condition = yield self.evaluate(code.condition, env)
        self._ascend()
        return condition

    def _apply_primitive(self, code: Prim, env: Environment) -> Steps[Value]:
        operands = [_Thunk(operand, env) for operand in code.operands]
        self._descend()
        result = yield delta(code.primitive, operands, self.force, self._runtime)
        self._ascend()
        return Neutral(code.primitive, *operands) if result is STUCK else result

    def read_back(self, value: Value) -> Steps[Term]:
        """The term in normal form that has this value."""
        if type(value) is _Thunk:
            value = yield self.force(value)
        if type(value) is Neutral and type(value.head) is Term:
            return value.head
        self._runtime.step(self._span)
        self._descend()
        if type(value) is _Function:
            term = yield from self._read_function(value)
        elif type(value) is Neutral:
            parts = yield from each(map(self.read_back, value.parts))
            term = _stuck_term(value, parts)
        elif construction := construction_of(value):
            operands = yield from each(map(self.read_back, construction.operands))
            term = call_of(construction.constructor, operands)
        else:
            term = constant(value)
        self._ascend()
        return term

    def _read_function(self, function: _Function) -> Steps[Term]:
        name = self._names.enter(function.parameter)
        inside = Environment(function.parameter, Neutral(build("var", name)), function.env)
        body = yield self.read_back(_Thunk(function.body, inside))
        self._names.leave()
        return build("fun", name, body)


def _stuck_term(stuck: Neutral, parts: list[Term]) -> Term:
    if isinstance(stuck.head, Operation):
        return Term(stuck.head, tuple(parts))
    if isinstance(stuck.head, Primitive):
        return call_of(stuck.head, parts)
    return stuck.head


def normalize(program: Program, limits: Limits | None = None) -> Term:
    """The normal form of a pure term, which may be open. By default it stops at 10,000,000 steps.

    A primitive that cannot be applied, as in ``(+ x 1)`` or ``(/ 1 0)``, stays as it is.

    >>> from tagless import parse, show
    >>> show(normalize(parse("(lambda (x) ((lambda (y) (+ x (* y y))) 3))")))
    '(lambda (x) (+ x 9))'
    """
    term = reify(program)
    core = pure_core(term, "normalisation")
    runtime = Runtime(limits or Limits(max_steps=MAX_REDUCTION_STEPS))
    normaliser = _Normaliser(runtime, free_variables(core), core.span)
    whole = _Thunk(code_of(core), Environment.empty())
    return in_language(trampoline(normaliser.read_back(whole)), language_of(term))
