"""A textbook monad keeps its meaning, and loses its limit on depth."""

import pytest
from monads.textbook import ClosureReader, EagerList, Logged, Weights
from sizes import sizes
from textbook_monads import ClosureState

from tagless import parse
from tagless.core import Environment
from tagless.interpreters import RCFAEEvaluator
from tagless.monads import Container, ContainerMonad, Reader, ReaderT, Stack, StackSafe, do

DEEP = "(letrec ((f (lambda (n) (if0 n 0 (+ 1 (f (- n 1))))))) (f 5000))"


@sizes("count", 5_000, 300_000)
def test_effects_nested_on_either_side(count):
    m = StackSafe(ClosureState())
    state = m.lift_state(m.inner)
    tick = state.modify(lambda n: n + 1)
    left = m.unit(None)
    for _ in range(count):
        left = m.then(left, tick)
    right = m.fold_m(lambda _, __: tick, None, range(count))
    assert m.run(left)(0) == m.run(right)(0) == (None, count)


@pytest.mark.parametrize("count", range(20))
def test_each_effect_happens_once_and_in_order(count):
    m = ContainerMonad(Logged)
    letters = "abcdefghijklmnopqrst"[:count]
    logging = m.map_m(lambda letter: Logged(letter.upper(), letter), letters)
    assert m.run(logging) == Logged(list(letters.upper()), letters)


def test_branches_of_different_lengths_keep_their_order():
    m = StackSafe(EagerList())

    def pad(length):
        return m.fmap(len, m.sequence([m.lift([0])] * length))

    assert m.run(m.bind(m.lift([3000, 0, 7, 1]), pad)) == [3000, 0, 7, 1]


def test_a_monad_may_hash_its_results():
    m = StackSafe(Weights())
    tosses = m.fmap(sum, m.sequence([m.lift({0: 1, 1: 1})] * 4))
    assert m.run(tosses) == {0: 1, 1: 4, 2: 6, 3: 4, 4: 1}


def test_an_enclosing_operation_lifts():
    m = StackSafe(ClosureReader())
    reader = m.lift_reader(m.inner)
    asked = m.sequence([reader.local(lambda n: n + 5, reader.ask()), reader.ask()])
    assert m.run(asked)(1) == [6, 1]


def test_the_evaluator_recurses_over_a_textbook_monad():
    safe = StackSafe(ClosureState())
    reader = ReaderT(safe)
    counter = reader.lift_state(safe.lift_state(safe.inner))

    class Counting(RCFAEEvaluator):
        def if0(self, test, then, otherwise):
            return reader.then(counter.modify(lambda n: n + 1), super().if0(test, then, otherwise))

    meaning = parse(DEEP)(Counting(reader))
    assert safe.run(reader.run(meaning, Environment.empty()))(0) == (5000, 5001)


def test_a_stack_over_a_container():
    logged = ContainerMonad(Logged)
    m = Stack(Reader(), over=logged)
    ending = logged.run(m.lower(m.then(m.lift(Logged(0, "hi")), m.ask()), environment=3))
    assert (ending.value.value, ending.text) == (3, "hi")


def test_the_last_function_of_a_run():
    m, plain = ContainerMonad(Logged), Logged(1, "a")
    assert m.run(plain) is plain
    assert m.run(Logged(1, "a"), lambda n: Logged(n + 1, "b")) == Logged(2, "ab")


def test_the_result_of_a_run_can_be_run_again():
    m = StackSafe(ClosureState())

    @do(m)
    def double():
        state = yield m.lift(m.inner.get())
        return 2 * state

    function = m.run(double())
    assert [function(1), function(2)] == [(2, 1), (4, 2)]


@pytest.mark.parametrize("wrong", [Logged(1, ""), list])
def test_a_container_monad_needs_the_class(wrong):
    with pytest.raises(TypeError, match="needs a class with `unit` and `bind`"):
        ContainerMonad(wrong)


class Stream(Container):
    """Lazy, and with ``__iter__``."""

    def __init__(self, begin):
        self.begin = begin

    def __iter__(self):
        return iter(self.begin())

    @classmethod
    def unit(cls, value):
        return cls(lambda: [value])

    def bind(self, rest):
        return Stream(lambda: (result for value in self for result in rest(value)))


def test_only_its_own_bind_reads_a_container():
    m = ContainerMonad(Stream)
    once = iter(range(8))
    doubled = m.fmap(lambda n: 2 * n, m.defer(lambda: Stream(lambda: once)))
    assert next(iter(m.run(doubled))) == 0
    assert next(once) == 1
