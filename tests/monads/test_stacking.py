"""What each order of layers means."""

import sys

import pytest
from returns.maybe import Nothing, Some
from sizes import sizes

from tagless import monads as m
from tagless.monads import do, perform
from tagless.testing._laws import LAWS
from tagless.testing._stacks import World, capabilities_of, run_stack

BASES = [m.Reader, m.State, m.Writer, m.Option, m.Except, m.List, m.Cont]
TRANSFORMERS = [m.ReaderT, m.StateT, m.WriterT, m.OptionT, m.ExceptT, m.ListT, m.ContT]
ZERO = World(0, 0, lambda result: result)


def test_option_over_state_keeps_the_state():
    state = m.State()
    option = m.OptionT(state)
    failing = option.then(option.lift_state(state).modify(lambda n: n + 1), option.nothing())
    assert state.run(option.run(failing), 0) == (Nothing, 1)


def test_state_over_option_loses_it():
    option = m.Option()
    state = m.StateT(option)
    failing = state.then(state.modify(lambda n: n + 1), state.lift(option.nothing()))
    assert option.run(state.run(failing, 0)) == Nothing
    recovered = state.lift_error(option).catch(failing, lambda _: state.get())
    assert option.run(state.run(recovered, 0)) == Some((0, 0))


@pytest.mark.parametrize(("stack", "read"), [(m.ContT(m.State()), 1), (m.StateT(m.Cont()), 0)])
def test_capture_put_jump_read(stack, read):
    can = {capability.kind: capability.instance for capability in capabilities_of(stack)}
    jumped = can["cont"].callcc(lambda k: stack.then(can["state"].put(1), k(None)))
    assert run_stack(stack, stack.then(jumped, can["state"].get()), ZERO) == (read, read)


@pytest.mark.parametrize(
    "stack",
    [m.Reader(), m.Fused()]
    + [m.ReaderT(base()) for base in BASES]
    + [layer(m.Reader()) for layer in TRANSFORMERS],
)
def test_local_ends_on_every_stack(stack):
    for reader in (c.instance for c in capabilities_of(stack) if c.kind == "reader"):
        asked = stack.sequence([reader.local(lambda n: n + 5, reader.ask()), reader.ask()])
        assert run_stack(stack, asked, ZERO) == run_stack(stack, stack.unit([5, 0]), ZERO)


def test_a_jump_leaks_a_local_that_was_lifted_through_cont():
    inner = m.Reader()
    cont = m.ContT(inner)
    reader = cont.lift_reader(inner)
    jumped = cont.callcc(lambda k: reader.local(lambda n: n + 5, k(None)))
    assert run_stack(cont, cont.then(jumped, reader.ask()), ZERO) == 5


def test_do_keeps_repeated_entries():
    writer = m.Writer()

    @do(writer)
    def log():
        for entry in "AAB":
            yield from perform(writer.tell(entry))

    assert writer.run(log()) == (None, ["A", "A", "B"])


def test_do_can_be_resumed_twice_by_cont():
    cont = m.Cont()

    @do(cont)
    def block():
        x = yield from perform(cont.unit(10))
        y = yield from perform(cont.shift(lambda k: cont.bind(k(1), k)))
        return x + y

    assert cont.run(cont.reset(block()), lambda n: n) == 21


@pytest.mark.parametrize("law", LAWS["stack_safety"], ids=lambda law: law.__name__)
@sizes("count", 10_000, 1_000_000)
@pytest.mark.usefixtures("few_collections")
def test_a_long_chain_of_binds(law, count):
    state, limit = m.State(), sys.getrecursionlimit()
    long, short = law(state, count)
    assert state.run(long, 0) == state.run(short, 0)
    assert sys.getrecursionlimit() == limit


def test_catch_sees_fail_in_the_stack_but_not_in_the_fused_monad():
    def caught(monad):
        return monad.catch(monad.fail(ValueError("no")), lambda error: monad.unit(str(error)))

    stack, fused = m.Stack(m.Reader(), m.Except(), m.Cont(), m.State()), m.Fused()
    assert stack.run(caught(stack), environment=0, state=0).value == "no"
    with pytest.raises(ValueError, match="no"):
        fused.run(caught(fused), 0, 0)
