"""What the kit says: about a mistake in its use, a weak check, an overflow and a broken law."""

import itertools
import signal
import sys

import pytest
import textbook_monads as t
from hypothesis import strategies as st
from returns.maybe import Maybe, Some

from tagless import monads as m
from tagless.testing import BROKEN_MONADS, LawViolated, check_monad, monad_laws

pytestmark = pytest.mark.filterwarnings("error")


def as_it_is(computation, world):
    return computation


class Unnamed:
    def __init__(self, first, second):
        self.pair = first, second

    def bind(self, function):
        return function(self.pair[0])


STATE, LISTS = t.ClosureState(), t.Lists()
COUNTER = itertools.count()
MISUSES = [
    (LISTS, {}, "has no `run`"),
    (t.Either, {}, "not its class"),
    (m.State, {}, "not its class"),
    (m.State[int], {}, "not its class"),
    (Some(1), {}, "pass its class"),
    (42, {}, "is no monad"),
    (None, {}, "is no monad"),
    (int, {"unit": int}, "no method bind"),
    (Unnamed, {}, "pass unit="),
    (Unnamed, {"unit": 3}, "unit must be a function"),
    (STATE, {"unit": STATE.unit}, "unit= goes with a class"),
    (STATE, {"run": 3}, "a computation and a World"),
    (STATE, {"run": lambda c: c(0)}, "a computation and a World"),
    (STATE, {"run": lambda c, w: c(w.store)}, r"cannot run unit\(0\).*AttributeError"),
    (STATE, {"run": as_it_is}, "cannot be compared"),
    (STATE, {"run": lambda c, w: object()}, "cannot be compared"),
    (STATE, {"run": lambda c, w: next(COUNTER)}, "cannot be compared"),
    (STATE, {"run": lambda c, w: None}, "no law could fail"),
    (STATE, {"run": lambda c, w: len(c(0))}, "no law could fail"),
    (STATE, {"run": lambda c, w: (c(0), 1 // (5 - c(w.state)[0]))}, "must take any computation"),
    (t.Free, {"unit": t.Done, "effects": t.REQUESTS}, "cannot be compared"),
    (STATE, {"effects": STATE.get()}, "must be a list"),
    (STATE, {"effects": [42]}, r"effects\[0\] is no computation"),
    (STATE, {"effects": [STATE.get(), STATE.get]}, r"effects\[1\] is no computation"),
    (STATE, {"effects": [STATE.put]}, "is no computation"),
    (STATE, {"effects": [lambda x: STATE.put(x)]}, "is no computation"),
    (STATE, {"effects": [st.integers()]}, "is no computation"),
    (STATE, {"effects": [st.nothing()]}, "gives no computation"),
    (LISTS, {"run": as_it_is, "effects": [1, 2]}, "is no computation"),
    (LISTS, {"run": as_it_is, "effects": [(1, 2)]}, "is no computation"),
    (Maybe, {"effects": [None]}, "is no computation"),
    (m.State(), {"effects": ["get"]}, "is no computation"),
    (m.State(), {"effects": [[1]]}, "is no computation"),
    (STATE, {"capabilities": ["state"]}, "is no capability"),
    (STATE, {"capabilities": STATE}, "must be a list"),
    (STATE, {"capabilities": [t.Log()]}, "lift the capability"),
    (STATE, {"max_examples": "many"}, "must be an integer"),
    (STATE, {"max_examples": 0}, "at least 1"),
    (STATE, {"stack_safety": "no"}, "True or False"),
]


@pytest.mark.parametrize(("monad", "options", "advice"), MISUSES)
def test_a_mistake_in_the_call_is_no_violated_law(monad, options, advice):
    with pytest.raises((TypeError, ValueError), match=advice):
        check_monad(monad, **options)


@pytest.mark.parametrize("check", [check_monad, monad_laws])
@pytest.mark.parametrize(
    ("effects", "doubt"), [([], "only `unit` could be generated"), ([[1], [2]], "a mere `unit`")]
)
def test_a_check_without_effects_warns(check, effects, doubt):
    with pytest.warns(UserWarning, match=doubt) as caught:
        check(LISTS, as_it_is, effects=effects, stack_safety=False, max_examples=5)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_method_that_only_shares_a_name_is_no_capability():
    with pytest.warns(UserWarning, match="only `unit`"):
        tests = monad_laws(t.KeyValueStore(), lambda c, world: c({}))
    assert [name for name in vars(tests) if "state" in name] == []


def test_an_operation_that_takes_other_arguments_is_left_out_aloud():
    class Flipped(t.Either):
        def fmap(self, computation, function):
            return self.bind(computation, lambda value: self.unit(function(value)))

    with pytest.warns(UserWarning, match="`fmap` does not take what ours does"):
        check_monad(Flipped(), stack_safety=False, max_examples=5)


@pytest.mark.parametrize("monad", [STATE, t.Stateful])
def test_closures_are_lawful_but_not_stack_safe(monad):
    with pytest.raises(LawViolated, match="is lawful but not stack-safe") as caught:
        check_monad(monad, max_examples=5)
    assert caught.value.law == "stack_safety_left_nested_binds"
    assert "StackSafe" in str(caught.value) and "stack_safety=False" in str(caught.value)
    assert not any("stack" in name for name in vars(monad_laws(monad, stack_safety=False)))


def test_a_broken_monad_is_not_called_lawful():
    class Broken(t.ClosureState):
        def put(self, state):
            return self.unit(None)

    with pytest.raises(LawViolated, match="does not hold"):
        monad_laws(Broken())().test_stack_safety_left_nested_binds()


def test_a_container_is_stack_safe_only_on_request():
    with pytest.raises(LawViolated, match="Maybe is lawful but not stack-safe"):
        check_monad(Maybe, stack_safety=True, max_examples=5)


def test_a_raised_recursion_limit_hides_no_overflow():
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(10**6)
    try:
        with pytest.raises(LawViolated, match="not stack-safe"):
            check_monad(STATE, max_examples=1)
        assert sys.getrecursionlimit() == 10**6
    finally:
        sys.setrecursionlimit(before)


def test_a_counterexample_shows_the_real_logs():
    tests = monad_laws(BROKEN_MONADS["writer-appends-backwards"])()
    with pytest.raises(LawViolated) as caught:
        tests.test_writer_listen_hears_entries_in_order()
    assert str(caught.value).endswith("\n    ((0, 1), [0, 1])\n    ((1, 0), [0, 1])")


def test_a_counterexample_shows_an_odd_value_as_it_is():
    class Forgetful(t.ClosureState):
        def put(self, state):
            return super().put(0 if state is None else state)

    with pytest.raises(LawViolated) as caught:
        check_monad(Forgetful())
    assert "s = None\n" in str(caught.value)
    assert str(caught.value).endswith("\n    (0, 0)\n    (None, 0)")


def test_two_capabilities_of_one_kind_are_both_checked():
    class Forgetful(t.ClosureState):
        def put(self, state):
            return self.unit(None)

    tests = monad_laws(STATE, capabilities=[Forgetful()], max_examples=20)()
    with pytest.raises(LawViolated):
        tests.test_state2_put_then_get()


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(signal, "SIGVTALRM"), reason="there is no timer")
def test_a_monad_that_is_stuck_is_stopped():
    class Stuck(t.Either):
        def bind(self, first, rest):
            while first[0] == "left":
                pass
            return rest(first[1])

    with pytest.raises(LawViolated, match="still running"):
        check_monad(Stuck())
    assert signal.getsignal(signal.SIGVTALRM) == signal.SIG_DFL
