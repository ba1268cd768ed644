"""The rules of the big-step semantics, one method for each kind of term.

A method yields the subject of each premise in turn, is sent that premise's result, and returns
the name of the rule with its own result. So the same text both derives a tree and checks one.
"""

from collections.abc import Generator
from typing import Any, TypeAlias

from ..base import unbound
from ..core import Primitive, Runtime, Term, Value, substitute
from ..lowering import OPERATIONS, build
from ..primitives import BUILTINS
from ..runtime import not_a_condition, not_a_function
from ..signatures import Operation
from ._judgements import Binding, Bindings, Closure

Premises: TypeAlias = Generator[Closure, Closure, tuple[str, Closure]]

FIX = OPERATIONS["fix"]


def primitive_of(procedure: Primitive | Operation) -> Primitive | None:
    """The primitive behind a prefix operator, if it takes one operand or two."""
    primitive = procedure if isinstance(procedure, Primitive) else BUILTINS.get(procedure.keyword)
    return primitive if primitive and primitive.arity in (1, 2) else None


def _value(result: Closure) -> Value:
    return result.term.args[0] if result.term.name == "quote" else result


def _result(value: Value) -> Closure:
    return value if type(value) is Closure else Closure(build("quote", value))


def _is_value(term: Term) -> bool:
    """A constant, a function, or a binary operator on its first operand."""
    match term:
        case Term("app", (Term("builtin", (procedure,)), Term("quote"))):
            return (primitive := primitive_of(procedure)) is not None and primitive.arity == 2
    return term.name in ("quote", "fun", "builtin")


class Rules:
    def __init__(self, runtime: Runtime, by_name: bool, environments: bool, marks: bool) -> None:
        self.runtime, self.by_name = runtime, by_name
        self.environments, self.marks = environments, marks

    def premises(self, subject: Closure) -> Premises:
        term, env = subject.term, subject.env
        if _is_value(term):
            return "VAL", subject if term.name == "fun" else Closure(term)
        rule: Premises = getattr(self, f"_{term.name}")(term, env, *term.args)
        return (yield from rule)

    def _bind(self, name: str, argument: Closure, body: Term, env: Bindings) -> Closure:
        if self.environments:
            return Closure(body, (Binding(name, argument.term, argument.env), *env))
        return Closure(substitute(body, {name: argument.term}))

    def _var(self, term: Term, env: Bindings, name: str) -> Premises:
        for index, (bound, meaning, saved) in enumerate(env):
            if bound != name:
                continue
            if isinstance(saved, str):
                return f"ID-{saved}", (yield Closure(meaning, env[index + (saved == "↗") :]))
            return "ID", (yield Closure(meaning, saved))
        raise unbound(name, term.span)

    def _app(self, term: Term, env: Bindings, operator: Term, operand: Term) -> Premises:
        function = yield Closure(operator, env)
        argument = Closure(operand, env)
        match function.term:
            case Term("fun", (name, body)) if self.by_name:
                return "BETA", (yield self._bind(name, argument, body, function.env))
            case Term("fun", (name, body)):
                value = yield argument
                return "BETA-V", (yield self._bind(name, value, body, function.env))
            case Term("builtin", (procedure,)) if procedure is FIX:
                return (yield from self._unfold(term, argument))
            case Term("builtin", (procedure,)):
                first = _value((yield argument))
                partial = build("app", function.term, build("quote", first))
                if _is_value(partial):
                    return "OP-1", Closure(partial)
                return "OP-1", self._computed(term, primitive_of(procedure), first)
            case Term("app", (Term("builtin", (procedure,)), Term("quote", (first,)))):
                second = _value((yield argument))
                return "OP-2", self._computed(term, primitive_of(procedure), first, second)
        raise not_a_function(_value(function), term.span)

    def _fix(self, term: Term, env: Bindings, functional: Term) -> Premises:
        return self._app(term, env, build("builtin", FIX), functional)

    def _unfold(self, term: Term, functional: Closure) -> Premises:
        again = build("fix", functional.term, span=term.span)
        if self.by_name:
            unfolded = build("app", functional.term, again, span=term.span)
            return "UNFOLD", (yield Closure(unfolded, functional.env))
        function = yield functional
        if function.term.name != "fun":
            raise not_a_function(_value(function), term.span)
        name, body = function.term.args
        return "UNFOLD-V", (
            yield self._bind(name, Closure(again, functional.env), body, function.env)
        )

    def _prim(self, term: Term, env: Bindings, primitive: Primitive, operands: Any) -> Premises:
        values = []
        for operand in operands:
            values.append(_value((yield Closure(operand, env))))
        return "OP", self._computed(term, primitive, *values)

    def _computed(self, term: Term, primitive: Any, *values: Value) -> Closure:
        return _result(primitive.checked(self.runtime, len(values), term.span)(*values))

    def _if_(self, term: Term, env: Bindings, condition: Term, then: Term, other: Term) -> Premises:
        holds = _value((yield Closure(condition, env)))
        if type(holds) is not bool:
            raise not_a_condition(holds, term.span)
        return "COND-TRUE" if holds else "COND-FALSE", (
            yield Closure(then if holds else other, env)
        )

    def _let(self, term: Term, env: Bindings, name: str, value: Term, body: Term) -> Premises:
        if not self.by_name:
            result = yield Closure(value, env)
            return "LET-V", (yield self._bind(name, result, body, env))
        if self.marks:
            return "LET-↗", (yield Closure(body, (Binding(name, value, "↗"), *env)))
        return "LET", (yield self._bind(name, Closure(value, env), body, env))

    def _rec(self, term: Term, env: Bindings, name: str, body: Term) -> Premises:
        if self.marks:
            return "REC-⌢", (yield Closure(body, (Binding(name, body, "⌢"), *env)))
        return "REC", (yield self._bind(name, Closure(term, env), body, env))
