"""The rules of the big-step semantics, one method for each kind of term.

A method yields the subject of each premise in turn, is sent that premise's result, and returns
the name of the rule with its own result. So the same text both derives a tree and checks one.
"""

from collections.abc import Generator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from ..base import unbound
from ..core import EvaluationError, Operation, Primitive, Runtime, Term, Value, substitute
from ..lowering import build, is_pure
from ..runtime import not_a_condition, not_a_function
from ._big_step_terms import FIX, has_rules, primitive_of
from ._judgements import Binding, Bindings, Closure

Premises: TypeAlias = Generator[Closure, Closure, tuple[str, Closure]]


class Variant(NamedTuple):
    """Which of the semantics it is."""

    kind: Literal["substitution", "environment", "optimized"]
    by_name: bool

    def rule_names(self) -> list[str]:
        has_markers = self.kind == "optimized"
        names = ["VAL", "OP", "OP-1", "OP-2", "COND-TRUE", "COND-FALSE"]
        names += ["BETA", "UNFOLD"] if self.by_name else ["BETA-V", "UNFOLD-V", "LET-V"]
        if self.kind != "substitution":
            names.append("ID")
        names += ["REC-⌢", "ID-⌢"] if has_markers else ["REC"]
        if self.by_name:
            names += ["LET-↗", "ID-↗"] if has_markers else ["LET"]
        return names


def is_value(term: Term) -> bool:
    """A constant, a function, an operator, or a binary operator on its first operand."""
    match term.op.kind, term.args:
        case "quote" | "fun", _:
            return True
        case "builtin", (procedure,):
            return has_rules(procedure)
        case "app", (operator, operand):
            if operator.op.kind != "builtin" or operand.op.kind != "quote":
                return False
            primitive = primitive_of(operator.args[0])
            return primitive is not None and primitive.arity == 2
    return False


def _as_operand(result: Closure) -> Value:
    """What a primitive gets: the value of a constant, and any other closure as it is."""
    return result.term.args[0] if result.term.op.kind == "quote" else result


def _as_result(value: Value) -> Closure:
    return value if type(value) is Closure else Closure(build("quote", value))


class Rules:
    def __init__(self, variant: Variant, runtime: Runtime) -> None:
        self._runtime = runtime
        self._by_name = variant.by_name
        self._has_environments = variant.kind != "substitution"
        self._has_markers = variant.kind == "optimized"

    def premises(self, subject: Closure) -> Premises:
        """The rule for ``subject``. If none applies, that is an `EvaluationError`."""
        term, env = subject.term, subject.env
        if is_value(term):
            return self._val(subject)
        match term.op.kind, term.args:
            case "var", (name,):
                return self._var(term, env, name)
            case "app", (operator, operand):
                return self._app(term, env, operator, operand)
            case "fix", (functional,):
                return self._app(term, env, build("builtin", FIX), functional)
            case "prim", (primitive, operands) if is_pure(primitive):
                return self._prim(term, env, primitive, operands)
            case "if_", (condition, then, otherwise):
                return self._if(term, env, condition, then, otherwise)
            case "let", (name, value, body):
                return self._let(env, name, value, body)
            case "rec", (name, body):
                return self._rec(term, env, name, body)
        advice = "Semantics.judgement translates a pure term for them"
        raise EvaluationError(f"the rules do not know this form; {advice}", term.span)

    def _bind(self, name: str, argument: Closure, body: Term, env: Bindings) -> Closure:
        if self._has_environments:
            return Closure(body, (Binding(name, argument.term, argument.env), *env))
        return Closure(substitute(body, {name: argument.term}))

    def _val(self, subject: Closure) -> Premises:
        yield from ()  # an axiom has no premises
        needs_its_environment = subject.term.op.kind == "fun"
        return "VAL", subject if needs_its_environment else Closure(subject.term)

    def _var(self, term: Term, env: Bindings, name: str) -> Premises:
        for index, binding in enumerate(env):
            if binding.name != name:
                continue
            if binding.env == "↗":
                return "ID-↗", (yield Closure(binding.term, env[index + 1 :]))
            if binding.env == "⌢":
                return "ID-⌢", (yield Closure(binding.term, env[index:]))
            if isinstance(binding.env, str):
                raise EvaluationError(f"the markers are ↗ and ⌢, not {binding.env!r}", term.span)
            return "ID", (yield Closure(binding.term, binding.env))
        raise unbound(name, term.span)

    def _app(self, term: Term, env: Bindings, operator: Term, operand: Term) -> Premises:
        function = yield Closure(operator, env)
        argument = Closure(operand, env)
        match function.term:
            case Term("fun", (name, body)) if self._by_name:
                return "BETA", (yield self._bind(name, argument, body, function.env))
            case Term("fun", (name, body)):
                value = yield argument
                return "BETA-V", (yield self._bind(name, value, body, function.env))
            case Term("builtin", (procedure,)) if procedure is FIX:
                return (yield from self._unfold(term, argument))
            case Term("builtin", (procedure,)):
                first = _as_operand((yield argument))
                waiting = build("app", function.term, build("quote", first))
                if is_value(waiting):
                    return "OP-1", Closure(waiting)
                return "OP-1", self._computed(term, procedure, first)
            case Term("app", (Term("builtin", (procedure,)), Term("quote", (first,)))):
                second = _as_operand((yield argument))
                return "OP-2", self._computed(term, procedure, first, second)
        raise not_a_function(_as_operand(function), term.span)

    def _unfold(self, term: Term, functional: Closure) -> Premises:
        again = build("fix", functional.term, span=term.span)
        if self._by_name:
            unfolded = build("app", functional.term, again, span=term.span)
            return "UNFOLD", (yield Closure(unfolded, functional.env))
        function = yield functional
        if function.term.name != "fun":
            raise not_a_function(_as_operand(function), term.span)
        name, body = function.term.args
        itself = Closure(again, functional.env)
        return "UNFOLD-V", (yield self._bind(name, itself, body, function.env))

    def _prim(
        self, term: Term, env: Bindings, primitive: Primitive, operands: Sequence[Term]
    ) -> Premises:
        values = []
        for operand in operands:
            result = yield Closure(operand, env)
            values.append(_as_operand(result))
        return "OP", self._computed(term, primitive, *values)

    def _computed(self, term: Term, procedure: Primitive | Operation, *values: Value) -> Closure:
        primitive = procedure if isinstance(procedure, Primitive) else primitive_of(procedure)
        assert primitive is not None, "an operator without a primitive is not a value"
        function = primitive.checked(self._runtime, len(values), term.span)
        return _as_result(function(*values))

    def _if(
        self, term: Term, env: Bindings, condition: Term, then: Term, otherwise: Term
    ) -> Premises:
        holds = _as_operand((yield Closure(condition, env)))
        if holds is True:
            return "COND-TRUE", (yield Closure(then, env))
        if holds is False:
            return "COND-FALSE", (yield Closure(otherwise, env))
        raise not_a_condition(holds, term.span)

    def _let(self, env: Bindings, name: str, value: Term, body: Term) -> Premises:
        if not self._by_name:
            result = yield Closure(value, env)
            return "LET-V", (yield self._bind(name, result, body, env))
        if self._has_markers:
            return "LET-↗", (yield Closure(body, (Binding(name, value, "↗"), *env)))
        return "LET", (yield self._bind(name, Closure(value, env), body, env))

    def _rec(self, term: Term, env: Bindings, name: str, body: Term) -> Premises:
        if self._has_markers:
            return "REC-⌢", (yield Closure(body, (Binding(name, body, "⌢"), *env)))
        return "REC", (yield self._bind(name, Closure(term, env), body, env))
