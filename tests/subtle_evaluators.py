"""Evaluators with one small mistake each, which `assert_agree` must find by itself."""

import operator
from fractions import Fraction

from tagless.core import NIL, Box, Environment, Pair, Raised, Sum
from tagless.interpreters import Closure, Continuation, Evaluator
from tagless.languages import BCFAE, F1WAE, FAE, RCFAE, WAE, FAELetcc, FAEShift, Full
from tagless.primitives import BUILTINS

SUBTLE = {}
"""By name: the class, and the languages in which its mistake can be seen."""


def subtle(*smaller_languages):
    def register(evaluator):
        SUBTLE[evaluator.__name__] = evaluator, [*smaller_languages, Full]
        return evaluator

    return register


def wrong_primitive(title, name, wrong):
    """``wrong`` gets the right result, and the operands."""

    def primitive(self, primitive, *operands):
        if primitive is not BUILTINS[name]:
            return Evaluator.primitive(self, primitive, *operands)
        right = primitive.checked(self.runtime, len(operands), self.span)
        return self.monad.try_map(lambda *values: wrong(right(*values), *values), *operands)

    subtle()(type(title, (Evaluator,), {"primitive": primitive}))


def is_same_payload(a, b):
    return type(a) is type(b) is Sum and a.value == b.value


def exact(number):
    return number.numerator if number.denominator == 1 else number


wrong_primitive("LessIsAtMost", "<", lambda _, *ns: all(map(operator.le, ns, ns[1:])))
wrong_primitive("AtLeastIsMore", ">=", lambda _, *ns: all(map(operator.gt, ns, ns[1:])))
wrong_primitive("ChainsStopAtTwo", ">", lambda right, *ns: ns[0] > ns[1] if ns[1:] else right)
wrong_primitive("QuotientRoundsDown", "quotient", lambda _, a, b: a // b)
wrong_primitive("RemainderIsModulo", "remainder", lambda _, a, b: a % b)
wrong_primitive("NegativesAreNotOdd", "odd?", lambda right, n: right and n > 0)
wrong_primitive("SumsWrapAround", "+", lambda right, a, b: (right + 2**63) % 2**64 - 2**63)
wrong_primitive("ProductsAreFloats", "*", lambda right, a, b: exact(Fraction(float(right))))
wrong_primitive("ZeroIsFalse", "not", lambda right, value: right or value == 0)
wrong_primitive("TrueIsOne", "equal?", lambda right, a, b: right or (a is True and b == 1))
wrong_primitive("TruthsAreNumbers", "number?", lambda right, value: right or value is True)
wrong_primitive("EmptyIsAPair", "pair?", lambda right, value: right or value is NIL)
wrong_primitive("LengthCountsBytes", "string-length", lambda _, text: len(text.encode()))
wrong_primitive("AppendStrips", "string-append", lambda right, *_: type(right)(right.strip()))
wrong_primitive(
    "EqualBoxesAreTheSame",
    "eq?",
    lambda right, a, b: a.value == b.value if type(a) is type(b) is Box else right,
)
wrong_primitive("SidesAreEqual", "equal?", lambda right, a, b: right or is_same_payload(a, b))
wrong_primitive("LengthStopsAtEight", "length", lambda right, _: min(right, 8))
wrong_primitive("NoPairIsItself", "eq?", lambda right, a, b: right and type(a) is not Pair)
wrong_primitive(
    "ContinuationsAreNoProcedures", "procedure?", lambda right, f: right and type(f) is Closure
)


@subtle(RCFAE)
class ZeroTimesAnything(Evaluator):
    def mul(self, left, right):
        m, multiply = self.monad, super().mul
        return m.bind(
            left, lambda a: m.unit(0) if type(a) is int and a == 0 else multiply(m.unit(a), right)
        )


@subtle(RCFAE)
class ZeroByZeroIsZero(Evaluator):
    def div(self, left, right):
        m, divide = self.monad, super().div
        return m.bind2(
            left, right, lambda a, b: m.unit(0) if a == b == 0 else divide(m.unit(a), m.unit(b))
        )


@subtle(RCFAE)
class NegativeIsZero(Evaluator):
    def if0(self, number, zero, otherwise):
        clamped = self.monad.fmap(lambda n: max(n, 0) if type(n) is int else n, number)
        return super().if0(clamped, zero, otherwise)


@subtle(BCFAE)
class ConditionRunsTwice(Evaluator):
    def if0(self, number, zero, otherwise):
        return super().if0(self.monad.then(number, number), zero, otherwise)


@subtle(BCFAE, FAELetcc, FAEShift)
class AddsFromTheRight(Evaluator):
    def add(self, left, right):
        return super().add(right, left)


@subtle(WAE)
class ZeroDoesNotShadow(Evaluator):
    def let(self, name, value, body):
        def extended(new, env):
            is_bound = any(binding.name == name for binding in env.bindings())
            return env if new == 0 and is_bound else Environment(name, new, env)

        local = self.reader.local
        return self.monad.bind(value, lambda new: local(lambda env: extended(new, env), body))


@subtle(WAE, FAE)
class LetOverwrites(Evaluator):
    def let(self, name, value, body):
        def bind(new, env):
            for binding in env.bindings():
                if binding.name == name:
                    binding.value = new
                    return body
            return self.binding(name, new, body)

        return self.monad.bind2(value, self.reader.ask(), bind)


@subtle(FAE)
class ClosuresAreMadeOnce(Evaluator):
    def fun(self, parameter, body):
        made = {}
        return self.monad.fmap(lambda new: made.setdefault(0, new), super().fun(parameter, body))


@subtle(BCFAE)
class CallsAreMemoised(Evaluator):
    def __init__(self, runtime=None):
        super().__init__(runtime)
        self.known = {}

    def app(self, function, argument):
        m, call = self.monad, self.caller()

        def remembering(callee, operand):
            if type(callee) is not Closure or type(operand) is not int:
                return call(callee, operand)
            key = callee, operand
            if key in self.known:
                return m.unit(self.known[key])
            return m.fmap(lambda new: self.known.setdefault(key, new), call(callee, operand))

        return m.bind2(function, argument, remembering)


@subtle(BCFAE)
class ArgumentsAreCopied(Evaluator):
    def app(self, function, argument):
        copied = self.monad.fmap(lambda v: Box(v.value) if type(v) is Box else v, argument)
        return super().app(function, copied)


@subtle(BCFAE)
class OneBoxForEachPlace(Evaluator):
    def box(self, contents):
        shared = Box(0)
        return self.monad.then(self.setbox(self.monad.unit(shared), contents), self.quote(shared))


@subtle(BCFAE)
class SetboxGivesTheOldValue(Evaluator):
    def setbox(self, box, contents):
        m, store = self.monad, super().setbox

        def swap(target, value):
            old = getattr(target, "value", None)
            return m.then(store(m.unit(target), m.unit(value)), m.unit(old))

        return m.bind2(box, contents, swap)


@subtle(BCFAE)
class ContentsBeforeTheBox(Evaluator):
    def setbox(self, box, contents):
        store = super().setbox
        return self.monad.bind(contents, lambda value: store(box, self.monad.unit(value)))


@subtle()
class FalseIsNotAssigned(Evaluator):
    def assign(self, name, value):
        m, assign = self.monad, super().assign
        return m.bind(value, lambda new: self.void() if new is False else assign(name, m.unit(new)))


@subtle()
class ClosuresCopyTheirVariables(Evaluator):
    def fun(self, parameter, body):
        def closure(env):
            copy = Environment.empty()
            for binding in reversed(list(env.bindings())):
                is_number = type(binding.value) is int
                if not is_number:
                    return Closure(parameter, body, env)
                copy = Environment(binding.name, binding.value, copy)
            return Closure(parameter, body, copy)

        return self.reader.asks(closure)


@subtle(F1WAE)
class LaterArgumentsAreSwapped(Evaluator):
    def call(self, name, arguments):
        return super().call(name, [*arguments[:1], *arguments[:0:-1]])


@subtle(WAE)
class ParallelLetIsSequential(Evaluator):
    def let_all(self, names, values, body):
        for name, value in zip(names[::-1], values[::-1], strict=True):
            body = self.let(name, value, body)
        return body


@subtle(RCFAE)
class DefinitionsStartAtZero(Evaluator):
    def letrec(self, names, values, body):
        zeros = [self.num(0)] * len(names)
        for name, value in zip(names[::-1], values[::-1], strict=True):
            body = self.seq(self.assign(name, value), body)
        return super().letrec(names, zeros, body)


@subtle(RCFAE)
class FixedPointsNeverEnd(Evaluator):
    def fix(self, functional):
        forever = self.rec("f", self.fun("x", self.app(self.var("f"), self.var("x"))))
        return self.seq(self.app(super().fix(functional), self.num(0)), forever)


@subtle(FAEShift)
class RemembersItsFirstAnswer(Evaluator):
    def shift(self, name, body):
        m = self.monad

        def capture(k):
            answers = []

            def resume(value):
                if answers:
                    return m.unit(answers[0])
                return m.fmap(lambda answer: answers.append(answer) or answer, k(value))

            return self.binding(name, Continuation(resume), body)

        return self.delimited.shift(capture)


@subtle(FAELetcc)
class RemembersItsFirstValue(Evaluator):
    def letcc(self, name, body):
        def capture(k):
            first = {}
            return self.binding(name, Continuation(lambda v: k(first.setdefault(0, v))), body)

        return self.cont.callcc(capture)


@subtle(FAELetcc)
class OnlyEscapes(Evaluator):
    def letcc(self, name, body):
        m = self.monad

        def start(done):
            def capture(k):
                jump = Continuation(lambda value: m.unit(value) if done else k(value))
                return self.binding(name, jump, body)

            return m.fmap(lambda value: done.append(1) or value, self.cont.callcc(capture))

        return m.bind(m.try_map(list), start)


@subtle()
class CachesAnswersByValue(Evaluator):
    def shift(self, name, body):
        m = self.monad

        def capture(k):
            known = {}

            def resume(value):
                if type(value) is not int:
                    return k(value)
                if value in known:
                    return m.unit(known[value])
                return m.fmap(lambda answer: known.setdefault(value, answer), k(value))

            return self.binding(name, Continuation(resume), body)

        return self.delimited.shift(capture)


@subtle()
class HandlerCatchesItself(Evaluator):
    def try_(self, body, handler):
        return super().try_(super().try_(body, handler), handler)


@subtle()
class FalseIsNotCaught(Evaluator):
    def try_(self, body, handler):
        m, call = self.monad, self.caller()

        def recover(error):
            if not isinstance(error, Raised) or error.value is False:
                return self.errors.throw(error)
            return m.bind(handler, lambda function: call(function, error.value))

        return self.errors.catch(body, recover)


@subtle()
class RaisingUndoesAssignments(Evaluator):
    def try_(self, body, handler):
        m, guard = self.monad, super().try_

        def start(env):
            saved = [(cell, cell.value) for cell in env.bindings()]

            def undo():
                for cell, value in saved:
                    cell.value = value

            return guard(body, m.then(m.try_map(undo), handler))

        return m.bind(self.reader.ask(), start)


@subtle()
class TryIsAPrompt(Evaluator):
    def try_(self, body, handler):
        return super().try_(self.reset(body), handler)


@subtle()
class RaisedBoxesAreCopied(Evaluator):
    def raise_(self, value):
        copied = self.monad.fmap(lambda v: Box(v.value) if type(v) is Box else v, value)
        return super().raise_(copied)
