"""Do-notation where the monad comes back, and where it does not."""

import io
import weakref
from collections import deque
from dataclasses import dataclass
from itertools import chain, count, islice

import pytest
from monads.textbook import EagerList

from tagless import monads
from tagless.monads import Cont, List, ListT, MaybeMonad, State, do

m = List()
PAIRS = [(1, "a"), (1, "b"), (2, "a"), (2, "b")]
pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("monad", [m, EagerList()], ids=["ours", "a user's"])
@pytest.mark.parametrize(
    "make", [iter, chain, lambda text: (c for c in text), lambda t: map(str, t)]
)
@pytest.mark.parametrize("read", [lambda letters: letters, list])
def test_an_iterator_among_the_arguments(monad, make, read):
    @do(monad)
    def pairs(numbers, *, letters):
        number = yield monad.choose(numbers)
        letter = yield monad.choose(read(letters))
        return number, letter

    computation = pairs(iter([1, 2]), letters=make("ab"))
    if monad is m:
        assert m.run(computation) == m.run(computation) == PAIRS
    else:
        assert computation == PAIRS


def test_a_loop_over_an_iterator():
    @do(m)
    def signs(numbers):
        chosen = []
        for number in numbers:
            chosen.append((yield m.choose([number, -number])))
        return chosen

    assert m.run(signs(iter([1, 2]))) == [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def test_an_iterator_that_is_passed_down_a_recursion():
    @do(m)
    def sums(numbers, is_optional):
        first = next(numbers, None)
        if first is None:
            return 0
        taken = yield m.choose([first, 0] if is_optional else [first])
        return taken + (yield sums(numbers, is_optional))

    assert m.run(sums(iter([1, 2, 4]), True)) == [7, 3, 5, 1, 6, 2, 4, 0]
    assert m.run(sums(iter([1] * 5000), False)) == [5000]


def two_from(options):
    @do(m)
    def one(items):
        return (yield m.choose(options)) * next(items)

    @do(m)
    def two(items):
        return (yield one(items)), next(items)

    return two(iter([1, 2, 3, 4]))


def test_blocks_share_an_iterator_until_one_is_replayed():
    assert m.run(two_from([10])) == [(10, 2)]
    with pytest.raises(RuntimeError, match="after passing it to another block"):
        m.run(two_from([10, 20]))


class Holder:
    def __init__(self, letters):
        self.letters = letters
        self.unused = count()


@dataclass(slots=True)
class Lexer:
    letters: object

    def token(self):
        return self._read().upper()

    def _read(self):
        return next(self.letters)


@pytest.mark.parametrize(
    "hidden",
    [
        lambda: Holder(iter("ab")),
        lambda: Holder([iter("ab")]),
        lambda: Holder(deque([iter("ab")])),
        lambda: Lexer(iter("ab")),
        lambda: io.StringIO("a"),
    ],
)
def test_an_iterator_that_cannot_be_replayed_is_announced(hidden):
    @do(m)
    def block(holder):
        yield m.choose([1, 2])
        return holder is None and holder.letters

    with pytest.warns(RuntimeWarning, match="block is run again.*use a list"):
        m.run(block(hidden()))
    assert m.run(block(Holder("ab"))) == [False, False]


def test_an_iterator_behind_a_method_or_a_default_is_announced():
    @do(m)
    def by_method(lexer):
        return (yield m.choose([1, 2])), lexer.token()

    letters = iter("ab")

    @do(m)
    def by_default(*, source=letters):
        return (yield m.choose([1, 2])), next(source)

    for computation in by_method(Lexer(iter("ab"))), by_default():
        with pytest.warns(RuntimeWarning, match="str_ascii_iterator"):
            m.run(computation)


def test_an_iterator_in_a_closure_is_announced():
    letters = iter("ab")

    @do(m)
    def pairs():
        return (yield m.choose([1, 2])), (yield m.choose(letters))

    with pytest.warns(RuntimeWarning, match="str_ascii_iterator"):
        m.run(pairs())


@pytest.mark.parametrize("ends_early", [True, False])
def test_a_replay_that_goes_another_way_is_refused(ends_early):
    runs = []

    @do(m)
    def fickle():
        runs.append(1)
        if len(runs) == 1:
            yield m.choose([1, 2])
        elif not ends_early:
            yield m.choose([3, 4])

    with pytest.raises(RuntimeError, match="fickle went another way"):
        m.run(fickle())


def test_a_lazy_choice_sees_the_variables_as_they_were():
    @do(m)
    def orders(items):
        taken = ()
        for _ in items:
            item = yield m.choose(each for each in items if each not in taken)
            taken += (item,)
        return "".join(taken)

    assert m.run(orders("abc")) == ["abc", "acb", "bac", "bca", "cab", "cba"]


def test_choose_reads_no_more_than_is_asked_for():
    read = []
    options = m.choose(read.append(n) or n for n in count())
    assert read == []
    assert list(islice(m.iterate(options), 3)) == read == [0, 1, 2]
    assert next(m.iterate(options)) == next(m.iterate(m.choose(range(10**30)))) == 0


def test_choose_copies_a_list():
    options = [1, 2]
    choice = m.choose(options)
    options.clear()
    assert m.run(choice) == [1, 2]


def test_an_iterator_that_raised_does_not_seem_to_have_ended():
    choice = m.choose(1 // n for n in [1, 0])
    for _ in range(2):
        with pytest.raises(ZeroDivisionError):
            m.run(choice)


class Large:
    pass


@pytest.mark.parametrize(
    ("monad", "run"),
    [
        (monads.Identity(), lambda monad, c: monad.run(c)),
        (State(), lambda monad, c: monad.run(c, 0)[0]),
        (monads.Except(), lambda monad, c: monad.run(c).unwrap()),
        (MaybeMonad(), lambda monad, c: monad.run(c).unwrap()),
        (monads.Stack(State(), monads.Writer()), lambda monad, c: monad.run(c, state=0).value),
    ],
)
def test_no_history_is_kept_for_a_monad_that_never_comes_back(monad, run):
    @do(monad)
    def block():
        alive = weakref.WeakSet()
        for _ in range(100):
            alive.add((yield monad.unit(Large())))
        return len(alive)

    assert run(monad, block()) <= 2


def test_which_monads_come_back():
    class Retrying(State):
        def bind(self, first, rest):
            return super().bind(first, rest)

    for monad in Cont(), ListT(State()), monads.StateT(m), monads.Fused(), Retrying():
        assert not monad.resumes_once


def test_a_false_promise_to_resume_once_is_refused():
    liar = EagerList()
    liar.resumes_once = True

    @do(liar)
    def block():
        return (yield [1, 2])

    with pytest.raises(RuntimeError, match="EagerList came back"):
        block()


def test_a_long_block_is_begun_once_for_each_result():
    begun = []

    @do(m)
    def block():
        begun.append(1)
        total = yield m.choose([0, 1])
        for _ in range(5000):
            total += yield m.choose([1])
        return total

    assert (m.run(block()), len(begun)) == ([5000, 5001], 2)
