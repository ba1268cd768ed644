"""Normalisation by evaluation: run the term lazily, then read the value back as a term.

To read a function back, apply it to a variable that stands for itself. Arguments are evaluated by
need, so this finds a normal form whenever normal order does, and shares work that it repeats.
"""

from typing import Any, final

from ..base import Reference, ScopedNames, done, each
from ..core import (
    Environment,
    Limits,
    Procedure,
    Program,
    Runtime,
    Span,
    Steps,
    Term,
    Value,
    free_variables,
    query,
    trampoline,
)
from ..lowering import build, call_of, constant, in_language, pure_core, resolve
from ..runtime import UNSET, Delayed, declare, needs_itself, value_getter
from ..syntax import reify
from ..terms import language_of
from ._delta import STUCK, Neutral, delta
from ._values import construction_of

MAX_REDUCTION_STEPS = 10_000_000
_VAR, _APP, _FUN, _VALUE, _IF, _PRIM, _LETREC = range(7)
_RUNNING = object()


@final
class _Thunk(Delayed):
    __slots__ = ("code", "env")

    def __init__(self, code: Any, env: Any, value: object = UNSET) -> None:
        self.code, self.env, self.value = code, env, value


@final
class _Function(Procedure):
    __slots__ = ("body", "env", "parameter")

    def __init__(self, parameter: str, body: Any, env: Environment) -> None:
        self.parameter, self.body, self.env = parameter, body, env


def _code(node: Term, inner: list[Any]) -> Any:
    match node.name, node.args:
        case "var", (Reference() as name,):
            return _VAR, value_getter(name, node.span)
        case "var", _:
            return _VALUE, Neutral(node)
        case "quote", (value,):
            return _VALUE, value
        case "fun", (name, _):
            return _FUN, name, inner[0]
        case "let", (name, _, _):
            return _APP, (_FUN, name, inner[1]), inner[0]
        case "seq", _:
            return inner[1]
        case "prim" | "letrec", (first, *_):
            return _PRIM if node.name == "prim" else _LETREC, first, inner
    return _APP if node.name == "app" else _IF, *inner


class _Normaliser:
    def __init__(self, runtime: Runtime, free: frozenset[str], span: Span | None) -> None:
        self._runtime, self._names, self._span = runtime, ScopedNames(free), span
        self._depth = self._checked = 0

    def _deeper(self, by: int) -> None:
        self._depth += by
        if self._depth > self._checked:
            self._checked = self._runtime.descend(self._depth, self._span)

    def force(self, value: Any) -> Steps[Value]:
        if type(value) is not _Thunk:
            return done(value)
        return self.evaluate((_VAR, lambda _: value), None)

    def evaluate(self, code: Any, env: Any) -> Steps[Value]:
        """To weak head normal form. The stack holds arguments, and in a list a thunk to update."""
        stack: list[Any] = []
        step, span = self._runtime.step, self._span
        while True:
            kind = code[0]
            if kind == _APP:
                argument = code[2]
                stack.append(argument[1](env) if argument[0] == _VAR else _Thunk(argument, env))
                code = code[1]
                continue
            if kind == _VAR:
                value = code[1](env)
            elif kind == _FUN:
                value = _Function(code[1], code[2], env)
            elif kind == _VALUE:
                value = code[1]
            elif kind == _LETREC:
                env, cells = declare(code[1], env)
                for name, definition in zip(code[1], code[2], strict=False):
                    if name:
                        cells[name].value = _Thunk(definition, env)
                code = code[2][-1]
                continue
            else:
                self._deeper(3)  # a waiting generator takes the room of several calls
                value = yield self._choose(code, env)
                self._depth -= 3
                if type(value) is tuple:
                    code = value
                    continue
            if type(value) is _Thunk:
                if value.value is UNSET:
                    stack.append([value])
                    code, env, value.value, value.env = value.code, value.env, _RUNNING, None
                    continue
                if (value := value.value) is _RUNNING:
                    raise needs_itself(span)
            while stack:
                top = stack.pop()
                if type(top) is list:
                    top[0].value = value
                elif type(value) is _Function:
                    step(span)
                    code, env = value.body, Environment(value.parameter, top, value.env)
                    break
                else:
                    value = Neutral("app", value, top)
            else:
                return value

    def _choose(self, code: Any, env: Environment) -> Steps[Any]:
        """The result of a primitive, or the code of a conditional's branch."""
        if code[0] == _IF:
            condition = yield self.evaluate(code[1], env)
            if type(condition) is bool:
                return code[2] if condition else code[3]
            return Neutral("if_", condition, _Thunk(code[2], env), _Thunk(code[3], env))
        operands = [_Thunk(operand, env) for operand in code[2]]
        result = yield from delta(code[1], operands, self.force, self._runtime)
        return Neutral(code[1], *operands) if result is STUCK else result

    def read_back(self, value: Any) -> Steps[Term]:
        if type(value) is _Thunk:
            value = yield self.force(value)
        if type(value) is Neutral and not value.parts and type(value.head) is Term:
            return value.head
        self._runtime.step(self._span)
        self._deeper(3)
        if type(value) is _Function:
            name = self._names.enter(value.parameter)
            inside = Environment(value.parameter, Neutral(build("var", name)), value.env)
            term = build("fun", name, (yield self.read_back(_Thunk(value.body, inside))))
            self._names.leave()
        elif type(value) is Neutral:
            terms = yield from each(map(self.read_back, value.parts))
            term = (
                build(value.head, *terms) if type(value.head) is str else call_of(value.head, terms)
            )
        elif construction := construction_of(value):
            constructor, operands = construction
            term = call_of(constructor, (yield from each(map(self.read_back, operands))))
        else:
            term = constant(value)
        self._depth -= 3
        return term


def normalize(program: Program, limits: Limits | None = None) -> Term:
    """The normal form of a pure term, which may be open. By default it stops at 10,000,000 steps.

    A primitive that cannot be applied, as in ``(+ x 1)`` or ``(/ 1 0)``, stays as it is.
    """
    core = pure_core(term := reify(program), "normalisation")
    runtime = Runtime(limits or Limits(max_steps=MAX_REDUCTION_STEPS))
    normaliser = _Normaliser(runtime, free_variables(core), core.span)
    whole = _Thunk(query(resolve(core), _code), Environment.empty())
    return in_language(trampoline(normaliser.read_back(whole)), language_of(term))
