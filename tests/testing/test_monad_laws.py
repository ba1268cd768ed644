"""The laws hold for our monads, and the kit catches those that break them."""

import os
from itertools import product

import pytest
import textbook_monads as t
from sizes import sizes, slow_except

from tagless import monads as m
from tagless.testing import BROKEN_MONADS, LawViolated, check_monad, monad_laws

EXAMPLES = int(os.environ.get("TAGLESS_EXAMPLES", "8"))
BASES = [m.Identity, m.Reader, m.State, m.Writer, m.Option, m.Except, m.List, m.Cont]
TRANSFORMERS = [m.ReaderT, m.StateT, m.WriterT, m.OptionT, m.ExceptT, m.ListT, m.ContT]

TestReader = monad_laws(m.Reader())
TestFused = monad_laws(m.Fused(), max_examples=5 * EXAMPLES)


@pytest.mark.parametrize("monad", [*BASES, m.MaybeMonad, m.ResultMonad, m.IOMonad])
@sizes("examples", EXAMPLES, 3 * EXAMPLES)
def test_every_monad_is_lawful(monad, examples):
    check_monad(monad(), max_examples=examples)


def name_of(stack):
    return "-".join(layer.__name__ for layer in stack)


# The quick ones have each transformer once, and each base with an effect once.
QUICK_STACKS = zip(TRANSFORMERS, [*BASES[2:], m.Reader], strict=True)


@pytest.mark.parametrize(
    "stack", slow_except(list(product(TRANSFORMERS, BASES)), *QUICK_STACKS), ids=name_of
)
def test_every_two_layer_stack_is_lawful(stack):
    outer, inner = stack
    check_monad(outer(inner()), max_examples=EXAMPLES)


@pytest.mark.parametrize(
    "stack", [m.ReaderT(m.ExceptT(m.ContT(m.State()))), m.ReaderT(m.StateT(m.List()))]
)
@pytest.mark.slow
def test_the_evaluators_stacks_are_lawful(stack):
    check_monad(stack, max_examples=2 * EXAMPLES)


class Choices(m.Container):
    def __init__(self, *results):
        self.results = results

    @staticmethod
    def unit(value):
        return Choices(value)

    def bind(self, rest):
        return Choices(*(last for value in self.results for last in rest(value).results))


SAFE_PARSER = m.StackSafe(t.Parser())
WRAPPED = {
    "four layers": (m.Stack(m.Reader(), m.State(), m.Except(), m.Writer()), {}),
    "a reader under jumps": (m.Stack(m.Option(), m.Cont(), m.Reader()), {}),
    "a writer over jumps": (m.Stack(m.Writer(), m.Cont(), m.State()), {}),
    "a search": (m.Stack(m.State(), m.List(), m.Writer(), over=m.Identity()), {}),
    "no layer": (m.Stack(over=m.State()), {}),
    "over closures": (m.Stack(m.Except(), over=m.StackSafe(t.ClosureState())), {}),
    "closures": (m.StackSafe(t.ClosureState()), {}),
    "rws": (m.StackSafe(t.RWS()), {}),
    "a sum": (m.StackSafe(t.MonoidWriter(0)), {}),
    "parser": (
        SAFE_PARSER,
        {"run": lambda c, w: SAFE_PARSER.run(c)("abc"), "effects": [SAFE_PARSER.lift(t.item)]},
    ),
    "container": (m.ContainerMonad(Choices), {"effects": [Choices(), Choices(1, 2)]}),
    "reflection": (m.Reflection(m.List()), {}),
}


@pytest.mark.parametrize("name", WRAPPED)
@pytest.mark.filterwarnings("error")
@sizes("examples", EXAMPLES, 1000)
def test_what_wraps_a_monad_is_lawful_and_stack_safe(name, examples):
    monad, options = WRAPPED[name]
    check_monad(monad, max_examples=examples, **options)


def test_a_container_monad_hides_no_mistake_of_its_class():
    class NoNone(Choices):
        @staticmethod
        def unit(value):
            return NoNone() if value is None else NoNone(value)

        def bind(self, rest):
            return NoNone(*super().bind(rest).results)

    tests = monad_laws(m.ContainerMonad(NoNone), effects=[NoNone(1, 2)])()
    with pytest.raises(LawViolated, match="None"):
        tests.test_class_left_identity()


QUICKLY_CAUGHT = "list-keeps-first-result", "reset-does-nothing", "state-runs-first-twice"


@pytest.mark.parametrize("name", slow_except(BROKEN_MONADS, *QUICKLY_CAUGHT))
def test_a_broken_monad_is_caught_by_default(name):
    with pytest.raises(LawViolated):
        check_monad(BROKEN_MONADS[name])


def test_a_failure_names_the_law_and_shows_a_small_example():
    with pytest.raises(LawViolated) as caught:
        monad_laws(BROKEN_MONADS["leaking-local"])().test_reader_local_ends_with_its_body()
    assert caught.value.law == "reader_local_ends_with_its_body"
    assert "does not hold\n    return m.then(m.local(p, m.unit(x))" in str(caught.value)
    assert "p = lambda n: n + 1\n    x = 0\n" in str(caught.value)


@pytest.mark.slow
def test_the_naive_list_transformer_breaks_associativity():
    with pytest.raises(LawViolated, match="monad_associativity"):
        check_monad(BROKEN_MONADS["naive-list-t"])


def test_a_monad_without_run_is_told_how_to_give_one():
    class Plain(m.Monad):
        def unit(self, value):
            return value

        def bind(self, first, rest):
            return rest(first)

    with pytest.raises(TypeError, match="run="):
        monad_laws(Plain())
    is_weak = pytest.warns(UserWarning, match="only `unit`")
    with is_weak, pytest.raises(LawViolated, match="stack_safety_right_nested"):
        check_monad(Plain(), lambda computation, world: computation)
