"""`assert_agree`, with its default settings, tells wrong evaluators from right ones."""

import itertools
import operator
import runpy
from abc import abstractmethod
from typing import Annotated, Protocol, TypeVar

import pytest
from hypothesis import strategies as st
from sizes import sizes, slow
from subtle_evaluators import SUBTLE
from support import ROOT

from tagless import evaluate, parse
from tagless.algebras import Primitives
from tagless.core import (
    NUMBER,
    Binds,
    Kind,
    OperandError,
    ParseError,
    Primitive,
    checks,
    primitives,
    size,
)
from tagless.interpreters import Evaluator, Monadic
from tagless.languages import AE, BCFAE, FAE
from tagless.testing import assert_agree
from tagless.transforms import desugar

T = TypeVar("T")

QUICK = "LessIsAtMost", "RemembersItsFirstAnswer", "ArgumentsAreCopied"


@pytest.mark.parametrize(
    ("evaluator", "language"),
    [
        pytest.param(evaluator, language, marks=[] if name in QUICK else [slow])
        for name, (evaluator, languages) in SUBTLE.items()
        for language in languages
    ],
)
def test_a_subtle_mistake_is_caught(evaluator, language):
    with pytest.raises(AssertionError, match="the outcomes differ"):
        assert_agree("monadic", Monadic(evaluator), language)


def counterexample(*arguments, **options):
    with pytest.raises(AssertionError) as failure:
        assert_agree(*arguments, **options)
    _, *program, _, _ = str(failure.value).splitlines()
    return " ".join(" ".join(program).split())


@pytest.mark.parametrize(("name", "nodes"), [("LessIsAtMost", 3), ("RemembersItsFirstAnswer", 11)])
def test_a_counterexample_has_no_dead_code(name, nodes):
    assert size(parse(counterexample("monadic", Monadic(SUBTLE[name][0])))) <= nodes


def test_a_program_that_was_given_is_shrunk_too():
    program = parse("(let ((a 5) (b 7)) (begin (display b) (if (< (+ a 0) 5) (list a b) (box b))))")
    wrong = Monadic(SUBTLE["LessIsAtMost"][0])
    assert counterexample("monadic", wrong, programs=st.just(program)) == "(< 5 5)"


def test_a_crash_names_the_simplest_program():
    def fails_on_four(term):
        if evaluate(term) == 4:
            raise ZeroDivisionError
        return evaluate(term)

    with pytest.raises(ZeroDivisionError) as crash:
        assert_agree("monadic", fails_on_four, AE)
    assert evaluate(crash.value.__notes__[-1].removeprefix("in the program")) == 4


# Features of a user's


def with_primitives(*given):
    @primitives(*given)
    class Language(FAE[T], Primitives[T], Protocol[T]): ...

    return Language


def replacing(right, wrong):
    class Replaced(Evaluator):
        def prim(self, primitive, operands):
            return super().prim(wrong if primitive is right else primitive, operands)

    return Monadic(Replaced)


def test_a_primitive_is_tried_on_what_its_kinds_ask_for():
    kinds = [NUMBER, NUMBER, NUMBER]
    right = Primitive("between?", kinds, lambda low, n, high: low <= n <= high)
    wrong = Primitive("between?", kinds, lambda low, n, high: low <= n < high or low == high == n)
    assert "between?" in counterexample("monadic", replacing(right, wrong), with_primitives(right))


class Counter:
    def __init__(self, count):
        self.count = count


def bump(counter):
    counter.count += 1
    return counter.count


def test_state_in_a_value_that_only_its_primitives_can_see():
    kind = Kind("a counter", lambda value: type(value) is Counter)
    right = Primitive("bump!", [kind], bump)
    wrong = Primitive("bump!", [kind], lambda counter: counter.count + 1)
    language = with_primitives(Primitive("counter", [NUMBER], Counter), right)
    assert counterexample("monadic", replacing(right, wrong), language).count("bump!") == 2


class Repeats(Protocol[T]):
    @abstractmethod
    def repeat(self, index: Annotated[str, Binds("body")], count: T, body: T) -> T: ...


class Repeating(BCFAE[T], Repeats[T], Protocol[T]): ...


class Repeater(Evaluator, Repeats):
    """The sum of the body, for an index of 1 and one of ``count``."""

    def repeat(self, index, count, body):
        return self.monad.bind(count, lambda n: self.rounds(index, self.monad.unit(n), body))

    def rounds(self, index, count, body):
        return self.add(self.let(index, self.num(1), body), self.let(index, count, body))


class LateCount(Repeater):
    def repeat(self, index, count, body):
        return self.rounds(index, count, body)


def test_the_order_of_effects_in_a_form_that_binds():
    assert "repeat" in counterexample(Monadic(Repeater), Monadic(LateCount), Repeating)


def test_a_language_with_none_of_our_features():
    class Own(Protocol[T]):
        @abstractmethod
        def lit(self, value: int) -> T: ...

        @abstractmethod
        def below(self, left: T, right: T) -> T: ...

    def meaning(holds):
        class Meaning(Own[int]):
            def lit(self, value):
                return value

            def below(self, left, right):
                return int(holds(left, right))

        return lambda term: term(Meaning())

    assert_agree(meaning(operator.lt), meaning(lambda a, b: b > a), Own, max_examples=50)
    assert "below" in counterexample(meaning(operator.lt), meaning(operator.le), Own)


# Right evaluators pass


@sizes("examples", 40, 500)
def test_a_power_is_never_nested(examples):
    power = Primitive("power", [NUMBER, NUMBER], lambda a, b: a ** abs(b))
    assert_agree("monadic", "cek", with_primitives(power), max_examples=examples)


def test_a_clock_is_no_disagreement():
    clock = Primitive("now", [], itertools.count().__next__)
    assert_agree("monadic", "cek", with_primitives(clock), max_examples=30)


def in_continuation_passing_style(term):
    """FAE's core forms, on Python's own stack, which never gets shorter."""

    def number(value):
        if type(value) is not int:
            raise OperandError("no number")
        return value

    def function(value):
        if not callable(value):
            raise OperandError("no function")
        return value

    def run(node, env, k):
        match node.name, node.args:
            case "num", (n,):
                return k(n)
            case "var", (name,):
                return k(env[name])
            case "add", (a, b):
                return run(a, env, lambda x: run(b, env, lambda y: k(number(x) + number(y))))
            case "let", (name, value, body):
                return run(value, env, lambda v: run(body, {**env, name: v}, k))
            case "fun", (name, body):
                return k(lambda v, back: run(body, {**env, name: v}, back))
            case "app", (f, a):
                return run(f, env, lambda g: run(a, env, lambda v: function(g)(v, k)))

    return run(desugar(term), {}, lambda value: value)


@sizes("examples", 60, 500)
def test_a_plain_interpreter_passes(examples):
    assert_agree("monadic", in_continuation_passing_style, FAE, max_examples=examples)


def test_an_interpreter_that_recurses_without_end_fails():
    def endless(term):
        return endless(term)

    with pytest.raises(RecursionError):
        assert_agree("monadic", endless, AE)


@slow
@pytest.mark.parametrize("engine", ["secd", "secdh", "cek", "compiled"])
def test_our_engines_pass(engine):
    assert_agree("monadic", engine)


def test_a_run_in_which_nothing_happens_is_not_silent():
    def refuse(program):
        raise ParseError("no program is good enough")

    @checks(refuse)
    class Strict(AE[T], Protocol[T]): ...

    with pytest.warns(UserWarning, match="only 0 of .* programs gave a result"):
        assert_agree("monadic", "cek", Strict, max_examples=20)


@slow
@pytest.mark.parametrize("name", ["Lox", "MiniML"])
def test_a_language_with_checks_gets_programs_that_run(name):
    file = ROOT / "examples" / name.lower() / f"{name.lower()}.py"
    language = runpy.run_path(str(file))[name]

    class Careless(Evaluator):
        def prim(self, primitive, operands):
            return super().prim(primitive, operands[::-1] if primitive.name == "<" else operands)

    assert "<" in counterexample("monadic", Monadic(Careless), language)
