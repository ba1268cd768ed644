"""The derived operations. A monad may override each, which must then agree with its definition.

They are laws like those of `_laws`. ``cs`` is a list of computations and ``xs`` one of results,
``view`` is a pure function to a result, and ``step`` is ``lambda x: lambda x1: computation``.
A definition is built first: it burns fuel, and so stops an example that is too big.
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from ...monads import (
    Do,
    Kind1,
    Monad,
    MonadChoice,
    MonadError,
    MonadReader,
    MonadState,
    do,
    perform,
)
from .._aliases import Opaque
from .._laws import C, F, M, Pure, Sides, law_of
from ._observer import Mistake

Step: TypeAlias = Callable[[int], F]


def _in_turn(m: Monad[M], cs: list[C]) -> Kind1[M, tuple[int, ...]]:
    return m.fmap(tuple, m.map_m(lambda c: c, cs))


def _twice(m: Monad[M], c: Kind1[M, Iterable[int]]) -> Kind1[M, object]:
    return m.bind(c, lambda first: m.fmap(lambda second: (*first, *second), c))


@law_of("derived", "then")
def then(m: Monad[M], c: C, d: C) -> Sides:
    by_hand = m.bind(c, lambda _: d)
    return m.then(c, d), by_hand


@law_of("derived", "join")
def join(m: Monad[M], c: C, f: F) -> Sides:
    return m.join(m.fmap(f, c)), m.bind(c, f)


@law_of("derived", "join")
def join_removes_one_level(m: Monad[M], c: C, d: C) -> Sides:
    still_nested = m.join(m.unit(m.unit(c)))
    return m.bind(still_nested, lambda inner: m.then(d, inner)), m.then(d, c)


@law_of("derived", "bind2")
def bind2(m: Monad[M], c: C, d: C, step: Step) -> Sides:
    by_hand = m.bind(c, lambda v: m.bind(d, step(v)))
    return m.bind2(c, d, lambda v, w: step(v)(w)), by_hand


@law_of("derived", "kleisli")
def kleisli(m: Monad[M], f: F, g: F, x: int) -> Sides:
    return m.kleisli(f, g)(x), m.bind(f(x), g)


@law_of("derived", "defer")
def defer(m: Monad[M], c: C) -> Sides:
    return m.defer(lambda: c), c


@law_of("derived", "defer")
def defer_waits_as_long_as_bind(m: Monad[M]) -> Sides:
    built: list[str] = []

    def build(by: str) -> C:
        built.append(by)
        return m.unit(0)

    m.defer(lambda: build("defer"))
    m.bind(m.unit(0), lambda _: build("bind"))
    return m.unit("too early" if built == ["defer"] else "in time"), m.unit("in time")


@law_of("derived", "fold_m")
def fold_m(m: Monad[M], step: Step, x: int, xs: list[int]) -> Sides:
    def by_hand(total: int, rest: list[int]) -> C:
        if not rest:
            return m.unit(total)
        return m.bind(step(total)(rest[0]), lambda new: by_hand(new, rest[1:]))

    return m.fold_m(lambda total, item: step(total)(item), x, xs), by_hand(x, xs)


@law_of("derived", "map_m")
def map_m(m: Monad[M], f: F, xs: list[int]) -> Sides:
    def by_hand(done: tuple[int, ...]) -> Kind1[M, tuple[int, ...]]:
        if len(done) == len(xs):
            return m.unit(done)
        return m.bind(f(xs[len(done)]), lambda v: by_hand((*done, v)))

    return m.fmap(tuple, m.map_m(f, xs)), by_hand(())


@law_of("derived", "sequence")
def sequence(m: Monad[M], cs: list[C]) -> Sides:
    by_hand = _in_turn(m, cs)
    return m.fmap(tuple, m.sequence(cs)), by_hand


@law_of("derived", "map_m", "map_m of an iterator")
def map_m_can_be_run_twice(m: Monad[M], f: F, xs: list[int]) -> Sides:
    mapped = m.map_m(f, iter(xs))
    return _twice(m, mapped), m.fmap(tuple, m.map_m(f, xs + xs))


@law_of("derived", "sequence", "sequence of an iterator")
def sequence_can_be_run_twice(m: Monad[M], cs: list[C]) -> Sides:
    by_hand = _in_turn(m, cs + cs)
    return _twice(m, m.sequence(iter(cs))), by_hand


@law_of("derived", "fold_m", "fold_m of an iterator")
def fold_m_can_be_run_twice(m: Monad[M], xs: list[int]) -> Sides:
    start: tuple[int, ...] = ()
    folded = m.fold_m(lambda done, v: m.unit((*done, v)), start, iter(xs))
    return _twice(m, folded), m.unit((*xs, *xs))


@law_of("derived", "declared")
def do_notation(m: Monad[M], c: C, f: F, g: F) -> Sides:
    def block() -> Do[M, tuple[int, int]]:
        v = yield from perform(c)
        w = yield from perform(f(v))
        return v, (yield from perform(g(w)))

    by_hand = m.bind(c, lambda v: m.fmap(lambda last: (v, last), m.bind(f(v), g)))
    return do(m)(block)(), by_hand


@law_of("derived", "try_map")
def try_map(m: Monad[M], cs: list[C]) -> Sides:
    by_hand = _in_turn(m, cs)
    return m.try_map(lambda *values: values, *cs), by_hand


@law_of("derived", "try_map", "fail")
def try_map_turns_an_exception_into_fail(m: Monad[M], cs: list[C], n: int) -> Sides:
    def raising(*_: object) -> int:
        raise Mistake(n)

    by_hand: C = m.bind(_in_turn(m, cs), lambda _: m.fail(Mistake(n)))
    return m.try_map(raising, *cs), by_hand


@law_of("derived", "fail")
def fail_skips_the_rest(m: Monad[M], n: int, f: F) -> Sides:
    return m.bind(m.fail(Mistake(n)), f), m.fail(Mistake(n))


@law_of("reader", "asks")
def asks(m: MonadReader[M, int], view: Pure) -> Sides:
    return m.asks(view), m.fmap(view, m.ask())


@law_of("state", "gets")
def gets(m: MonadState[M, int], view: Pure) -> Sides:
    return m.gets(view), m.fmap(view, m.get())


@law_of("state", "modify")
def modify(m: MonadState[M, int], s: int, p: Pure) -> Sides:
    by_hand = m.then(m.put(p(s)), m.get())
    return m.then(m.put(s), m.then(m.modify(p), m.get())), by_hand


@law_of("state", "modify", "declared")
def modify_yields_none(m: MonadState[M, int], p: Pure) -> Sides:
    return m.modify(p), m.bind(m.get(), lambda state: m.put(p(state)))


@law_of("throw", "nothing")
def nothing(m: Opaque) -> Sides:
    return m.nothing(), m.throw(None)


@law_of("error", "catches fail")
def catch_handles_fail(m: MonadError[M, object], c: C) -> Sides:
    return m.catch(m.fail(Mistake()), lambda _: c), c


@law_of("choice", "choose")
def choose(m: MonadChoice[M], xs: list[int]) -> Sides:
    by_hand: C = m.empty()
    for x in reversed(xs):
        by_hand = m.plus(m.unit(x), by_hand)
    return m.choose(xs), by_hand


@law_of("choice", "choose", "choose of an iterator")
def choose_can_be_run_twice(m: MonadChoice[M], xs: list[int]) -> Sides:
    c = m.choose(iter(xs))
    return m.then(c, c), m.then(m.choose(xs), m.choose(xs))


@law_of("choice", "choose", "choose of an iterator")
def choose_takes_a_range(m: MonadChoice[M], n: int) -> Sides:
    return m.choose(range(n)), m.choose(list(range(n)))


@law_of("choice", "guard")
def guard(m: MonadChoice[M], condition: bool, c: C) -> Sides:
    return m.then(m.guard(condition), c), c if condition else m.empty()


@law_of("choice", "guard", "declared")
def guard_yields_none(m: MonadChoice[M]) -> Sides:
    return m.guard(True), m.unit(None)
