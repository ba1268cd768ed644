"""The laws. Each returns the two computations that must mean the same.

A parameter's name says what is generated for it: ``c`` and ``d`` and ``b`` are computations, ``f``
and ``g`` effectful functions, ``h`` and ``i`` handlers, ``p`` and ``q`` pure functions, ``x`` and
``y`` numbers, ``e`` an error, and ``edit`` a function on logs. A failure quotes the law's body.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import TypeAlias, final

from ..monads import (
    Kind1,
    Monad,
    MonadChoice,
    MonadCont,
    MonadDelimited,
    MonadError,
    MonadReader,
    MonadState,
    MonadThrow,
    MonadWriter,
    Transformer,
)
from ._aliases import Opaque


@final
class M:
    """Stands for the brand of the monad under test."""


@final
class Inner:
    """Stands for the brand of its inner monad."""


Error: TypeAlias = int | None
C: TypeAlias = Kind1[M, int]
F: TypeAlias = Callable[[int], C]
Handler: TypeAlias = Callable[[Error], C]
Pure: TypeAlias = Callable[[int], int]
Edit: TypeAlias = Callable[[list[int]], list[int]]
InnerC: TypeAlias = Kind1[Inner, int]
InnerF: TypeAlias = Callable[[int], InnerC]

Sides: TypeAlias = tuple[C, C]
Law: TypeAlias = Callable[..., Sides]

LAWS: defaultdict[str, list[Law]] = defaultdict(list)
"""By the kind of capability that they are about."""


def _of(kind: str) -> Callable[[Law], Law]:
    def add(law: Law) -> Law:
        LAWS[kind].append(law)
        return law

    return add


@_of("functor")
def identity(m: Monad[M], c: C) -> Sides:
    return m.fmap(lambda v: v, c), c


@_of("functor")
def composition(m: Monad[M], p: Pure, q: Pure, c: C) -> Sides:
    return m.fmap(q, m.fmap(p, c)), m.fmap(lambda v: q(p(v)), c)


@_of("functor")
def agrees_with_bind(m: Monad[M], p: Pure, c: C) -> Sides:
    return m.fmap(p, c), m.bind(c, lambda v: m.unit(p(v)))


@_of("monad")
def left_identity(m: Monad[M], x: int, f: F) -> Sides:
    return m.bind(m.unit(x), f), f(x)


@_of("monad")
def right_identity(m: Monad[M], c: C) -> Sides:
    return m.bind(c, m.unit), c


@_of("monad")
def associativity(m: Monad[M], c: C, f: F, g: F) -> Sides:
    return m.bind(m.bind(c, f), g), m.bind(c, lambda v: m.bind(f(v), g))


@_of("monad")
def sequence_goes_left_to_right(m: Monad[M], c: C, d: C) -> Sides:
    by_hand = m.bind(c, lambda v: m.bind(d, lambda w: m.unit(v - w)))
    return m.fmap(lambda both: both[0] - both[1], m.sequence([c, d])), by_hand


@_of("lift")
def preserves_unit(m: Transformer[M, Inner], x: int) -> Sides:
    return m.lift(m.inner.unit(x)), m.unit(x)


@_of("lift")
def preserves_bind(m: Transformer[M, Inner], inner_c: InnerC, inner_f: InnerF) -> Sides:
    lifted = m.bind(m.lift(inner_c), lambda v: m.lift(inner_f(v)))
    return m.lift(m.inner.bind(inner_c, inner_f)), lifted


@_of("reader")
def ask_has_no_effect(m: MonadReader[M, int], c: C) -> Sides:
    return m.then(m.ask(), c), c


@_of("reader")
def the_environment_stays(m: MonadReader[M, int], c: C) -> Sides:
    return m.then(c, m.ask()), m.bind(m.ask(), lambda env: m.then(c, m.unit(env)))


@_of("reader")
def local_changes_ask(m: MonadReader[M, int], p: Pure) -> Sides:
    return m.local(p, m.ask()), m.fmap(p, m.ask())


@_of("reader")
def local_ends_with_its_body(m: MonadReader[M, int], p: Pure, x: int) -> Sides:
    return m.then(m.local(p, m.unit(x)), m.ask()), m.ask()


@_of("reader")
def locals_compose(m: MonadReader[M, int], p: Pure, q: Pure, c: C) -> Sides:
    return m.local(p, m.local(q, c)), m.local(lambda env: q(p(env)), c)


@_of("reader")
def local_distributes_over_bind(m: MonadReader[M, int], p: Pure, c: C, f: F) -> Sides:
    return m.local(p, m.bind(c, f)), m.bind(m.local(p, c), lambda v: m.local(p, f(v)))


@_of("state")
def get_then_put(m: MonadState[M, int], c: C) -> Sides:
    return m.then(m.bind(m.get(), m.put), c), c


@_of("state")
def put_then_get(m: MonadState[M, int], x: int) -> Sides:
    return m.then(m.put(x), m.get()), m.then(m.put(x), m.unit(x))


@_of("state")
def put_then_put(m: MonadState[M, int], x: int, y: int, c: C) -> Sides:
    return m.then(m.put(x), m.then(m.put(y), c)), m.then(m.put(y), c)


@_of("state")
def get_has_no_effect(m: MonadState[M, int], c: C) -> Sides:
    return m.then(m.get(), c), c


def _heard(m: Monad[M], c: Kind1[M, tuple[int | None, list[int]]]) -> C:
    """A number that depends on the result and on the order of the entries."""

    def checksum(heard: tuple[int | None, list[int]]) -> C:
        result, entries = heard
        return m.unit(hash((result or 0, *entries)) % 101)

    return m.bind(c, checksum)


@_of("writer")
def listen_hears_entries_in_order(m: MonadWriter[M, int], x: int, y: int) -> Sides:
    both = m.then(m.tell(x), m.tell(y))
    return _heard(m, m.listen(both)), _heard(m, m.then(both, m.unit((0, [x, y]))))


@_of("writer")
def listen_hears_only_its_body(m: MonadWriter[M, int], x: int) -> Sides:
    return _heard(m, m.listen(m.unit(x))), _heard(m, m.unit((x, [])))


@_of("writer")
def listen_changes_nothing(m: MonadWriter[M, int], c: C) -> Sides:
    return m.fmap(lambda end: end[0], m.listen(c)), c


@_of("writer")
def censor_edits_the_entries(m: MonadWriter[M, int], edit: Edit, x: int, y: int, c: C) -> Sides:
    censored = m.censor(edit, m.then(m.tell(x), m.tell(y)))
    return m.then(censored, c), m.then(m.map_m(m.tell, edit([x, y])), c)


@_of("throw")
def skips_the_rest(m: MonadThrow[M, Error], e: Error, f: F) -> Sides:
    return m.bind(m.throw(e), f), m.throw(e)


@_of("error")
def catch_handles_throw(m: MonadError[M, Error], e: Error, h: Handler) -> Sides:
    return m.catch(m.throw(e), h), h(e)


@_of("error")
def catch_ignores_success(m: MonadError[M, Error], x: int, h: Handler) -> Sides:
    return m.catch(m.unit(x), h), m.unit(x)


@_of("error")
def rethrowing_changes_nothing(m: MonadError[M, Error], c: C) -> Sides:
    return m.catch(c, m.throw), c


@_of("error")
def catches_nest(m: MonadError[M, Error], c: C, h: Handler, i: Handler) -> Sides:
    return m.catch(m.catch(c, h), i), m.catch(c, lambda error: m.catch(h(error), i))


@_of("cont")
def an_unused_continuation_changes_nothing(m: MonadCont[M], c: C) -> Sides:
    return m.callcc(lambda _: c), c


@_of("cont")
def a_jump_skips_the_rest(m: MonadCont[M], x: int, f: F) -> Sides:
    return m.callcc(lambda k: m.bind(k(x), f)), m.unit(x)


@_of("cont")
def a_continuation_can_be_resumed_again(m: MonadCont[M], x: int) -> Sides:
    def count(pair: tuple[int, Opaque]) -> C:
        n, k = pair
        return m.unit(n) if n == x else k((n + 1, k))

    start: Kind1[M, tuple[int, Opaque]] = m.callcc(lambda k: m.unit((0, k)))
    return m.bind(start, count), m.unit(x)


@_of("delimited")
def reset_of_a_value(m: MonadDelimited[M, int], x: int) -> Sides:
    return m.reset(m.unit(x)), m.unit(x)


@_of("delimited")
def shift_removes_the_context(m: MonadDelimited[M, int], c: C, f: F) -> Sides:
    return m.reset(m.bind(m.shift(lambda _: c), f)), m.reset(c)


@_of("delimited")
def resuming_runs_the_context_in_a_reset(m: MonadDelimited[M, int], x: int, f: F) -> Sides:
    twice: C = m.shift(lambda k: m.bind(k(x), k))
    return m.reset(m.bind(twice, f)), m.bind(m.reset(f(x)), lambda v: m.reset(f(v)))


@_of("choice")
def empty_is_neutral(m: MonadChoice[M], c: C) -> Sides:
    return m.plus(m.empty(), m.plus(c, m.empty())), c


@_of("choice")
def plus_is_associative(m: MonadChoice[M], b: C, c: C, d: C) -> Sides:
    return m.plus(m.plus(b, c), d), m.plus(b, m.plus(c, d))


@_of("choice")
def empty_skips_the_rest(m: MonadChoice[M], f: F) -> Sides:
    return m.bind(m.empty(), f), m.empty()


@_of("choice")
def bind_distributes_over_plus(m: MonadChoice[M], c: C, d: C, f: F) -> Sides:
    return m.bind(m.plus(c, d), f), m.plus(m.bind(c, f), m.bind(d, f))


@_of("stack_safety")
def left_nested_binds(m: Monad[M], depth: int) -> Sides:
    counted = m.unit(0)
    for _ in range(depth):
        counted = m.bind(counted, lambda n: m.unit(n + 1))
    return counted, m.unit(depth)


@_of("stack_safety")
def right_nested_binds(m: Monad[M], depth: int) -> Sides:
    def count(n: int) -> C:
        return m.unit(n) if n == depth else m.bind(m.unit(n + 1), count)

    return count(0), m.unit(depth)


@_of("stack_safety")
def long_sequence(m: Monad[M], depth: int) -> Sides:
    return m.fmap(sum, m.sequence([m.unit(1)] * depth)), m.unit(depth)
