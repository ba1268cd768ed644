"""Evaluators of the full language with one mistake each, to try a property on."""

from collections.abc import Sequence
from types import MappingProxyType

from ..core import Primitive, Raised, Value
from ..interpreters import Closure, Computation, Continuation, Evaluator, Monadic


class DynamicScope(Evaluator):
    def app(self, function: Computation, argument: Computation, /) -> Computation:
        def closed_here(value: Value) -> Computation:
            if type(value) is not Closure:
                return self.monad.unit(value)
            return self.fun(value.parameter, value.body)

        return super().app(self.monad.bind(function, closed_here), argument)


class RightToLeftOperands(Evaluator):
    def primitive(self, primitive: Primitive, *operands: Computation) -> Computation:
        apply = primitive.checked(self.runtime, len(operands), self.span)
        return self.monad.try_map(lambda *values: apply(*values[::-1]), *operands[::-1])


class ArgumentBeforeFunction(Evaluator):
    def app(self, function: Computation, argument: Computation, /) -> Computation:
        call = self.caller()
        return self.monad.bind2(argument, function, lambda operand, callee: call(callee, operand))


class BothBranches(Evaluator):
    def if_(self, condition: Computation, then: Computation, other: Computation, /) -> Computation:
        choose = super().if_
        evaluated = self.monad.sequence([condition, then, other])
        return self.monad.bind(evaluated, lambda values: choose(*map(self.monad.unit, values)))


class AnyValueIsACondition(Evaluator):
    def if_(self, condition: Computation, then: Computation, other: Computation, /) -> Computation:
        return self.monad.bind(condition, lambda value: other if value is False else then)


class RecursiveLet(Evaluator):
    def let(self, name: str, value: Computation, body: Computation, /) -> Computation:
        return self.letrec([name], [value], body)


class SwappedSubtraction(Evaluator):
    def sub(self, left: Computation, right: Computation, /) -> Computation:
        m = self.monad
        subtract = super().sub
        return m.bind2(left, right, lambda a, b: subtract(m.unit(b), m.unit(a)))


class SequenceSkipsFirst(Evaluator):
    def seq(self, first: Computation, second: Computation, /) -> Computation:
        return second


class SetboxForgets(Evaluator):
    def setbox(self, box: Computation, contents: Computation, /) -> Computation:
        return self.monad.then(self.unbox(box), contents)


class AssignmentForgets(Evaluator):
    def assign(self, name: str, value: Computation, /) -> Computation:
        return self.monad.then(value, self.void())


class JumpReturns(Evaluator):
    def letcc(self, name: str, body: Computation, /) -> Computation:
        return self.binding(name, Continuation(self.monad.unit), body)


class ResetDoesNothing(Evaluator):
    def reset(self, body: Computation, /) -> Computation:
        return body


class HandlerIsEvaluatedFirst(Evaluator):
    def try_(self, body: Computation, handler: Computation, /) -> Computation:
        guard = super().try_
        return self.monad.bind(handler, lambda function: guard(body, self.monad.unit(function)))


class RaiseLosesItsValue(Evaluator):
    def raise_(self, value: Computation, /) -> Computation:
        return self.monad.then(value, self.errors.throw(Raised(0, self.span)))


class DefinitionsGoBackwards(Evaluator):
    def letrec(
        self, names: Sequence[str], values: Sequence[Computation], body: Computation, /
    ) -> Computation:
        return super().letrec(names[::-1], values[::-1], body)


BROKEN_EVALUATORS = MappingProxyType(
    {
        "dynamic-scope": Monadic(DynamicScope),
        "right-to-left-operands": Monadic(RightToLeftOperands),
        "argument-before-function": Monadic(ArgumentBeforeFunction),
        "both-branches": Monadic(BothBranches),
        "any-value-is-a-condition": Monadic(AnyValueIsACondition),
        "recursive-let": Monadic(RecursiveLet),
        "swapped-subtraction": Monadic(SwappedSubtraction),
        "sequence-skips-first": Monadic(SequenceSkipsFirst),
        "setbox-forgets": Monadic(SetboxForgets),
        "assignment-forgets": Monadic(AssignmentForgets),
        "jump-returns": Monadic(JumpReturns),
        "reset-does-nothing": Monadic(ResetDoesNothing),
        "handler-is-evaluated-first": Monadic(HandlerIsEvaluatedFirst),
        "raise-loses-its-value": Monadic(RaiseLosesItsValue),
        "definitions-go-backwards": Monadic(DefinitionsGoBackwards),
    }
)
"""Engines for `Full` with one mistake each, by name, such as ``"dynamic-scope"``.

A good property fails on each of them. `assert_agree` tells them all from ``"monadic"``.
"""
