"""What is not a computation is never taken for one."""

import pytest
from monads.textbook import Logged
from returns.maybe import Some
from returns.result import Failure, Success

from tagless import monads as m
from tagless.monads import do

RUN_WITH = {
    m.Identity(): (),
    m.Reader(): (0,),
    m.State(): (0,),
    m.Writer(): (),
    m.Option(): (),
    m.Except(): (),
    m.List(): (),
    m.Cont(): (str,),
    m.Fused(): (0, 0),
    m.MaybeMonad(): (),
    m.ResultMonad(): (),
    m.IOMonad(): (),
    m.Stack(m.Writer(), m.Except()): (),
    m.ContainerMonad(Logged): (),
}
each_monad = pytest.mark.parametrize("monad", RUN_WITH, ids=lambda monad: type(monad).__name__)
VALUES = [1, None, "abc", (), (1, None), (3, 4), (0, 0, 0), [0] * 4, {}, str, 10**5000]


def run(monad, computation):
    return monad.run(computation, *RUN_WITH[monad])


@each_monad
def test_a_forgotten_unit(monad):
    for value in VALUES:
        for build in (
            lambda value: value,
            lambda value: monad.bind(value, monad.unit),
            lambda value: monad.bind(monad.unit(0), lambda _: value),
            lambda value: monad.bind(monad.bind(monad.unit(0), lambda _: value), monad.unit),
            lambda value: monad.bind2(monad.unit(0), value, lambda a, b: monad.unit(b)),
        ):
            with pytest.raises(TypeError, match=r"needs a computation, .*`unit"):
                run(monad, build(value))


@each_monad
def test_a_computation_of_another_monad(monad):
    others = [other.then(other.unit(1), other.unit(1)) for other in RUN_WITH if other is not monad]
    if isinstance(monad, m.Writer | m.Stack):  # the outermost layer is all that a run can see
        others = [m.State().get()]
    for other in others:
        with pytest.raises(TypeError, match="Did you forget `lift`"):
            run(monad, monad.then(other, monad.unit(2)))


@pytest.mark.parametrize("layer", [m.StateT, m.ReaderT])
def test_a_forgotten_lift(layer):
    inner = m.State()
    outer = layer(inner)
    with pytest.raises(
        TypeError, match=r"a computation of (another )?State\. Did you forget `lift"
    ):
        inner.run(outer.run(outer.then(inner.put(1), outer.unit(2)), 0), 0)


def test_another_container():
    maybe = m.MaybeMonad()
    with pytest.raises(TypeError, match="MaybeMonad needs a computation, but got <Success: 1>"):
        maybe.run(maybe.bind(Some(1), Success))


@pytest.mark.parametrize("monad", [m.Identity(), m.Except()])
def test_a_container_that_raises_when_it_is_unpacked(monad):
    with pytest.raises(TypeError, match=r"got <Failure: no>.*`lift`"):
        monad.run(monad.then(Failure("no"), monad.unit(1)))


@each_monad
def test_a_forgotten_do(monad):
    def block():
        yield monad.unit(1)

    with pytest.raises(TypeError, match=r"the generator block.*`@do"):
        run(monad, monad.defer(block))


def test_the_function_is_named():
    def forgetful(n):
        return n

    state = m.State()
    with pytest.raises(TypeError, match=r"got 0 from forgetful at .*test_mistakes\.py:\d+"):
        state.run(state.bind(state.get(), forgetful), 0)


def test_monads_of_one_brand_share_their_computations():
    state = m.State()
    assert state.run(state.then(m.StateT(m.Identity()).put(1), m.State().get()), 0) == (1, 1)


def test_modify_uses_the_put_of_a_subclass():
    class Capped(m.State):
        def put(self, state):
            return super().put(min(state, 5))

    capped = Capped()
    assert capped.run(capped.modify(lambda n: n + 10), 0) == (None, 5)


@pytest.mark.parametrize("monad", [m.Writer(), m.List()])
def test_mistakes_in_a_block(monad):
    @do(monad)
    def without_perform():
        yield from monad.unit(1)

    @do(monad)
    def without_yield():
        return 1

    with pytest.raises(TypeError, match="Did you forget `perform`"):
        monad.run(without_perform())
    with pytest.raises(TypeError, match="without_yield has no `yield"):
        monad.run(without_yield())
