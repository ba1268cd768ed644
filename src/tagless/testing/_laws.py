"""The laws. Each returns the two computations that must mean the same.

A parameter's name says what is generated for it: ``b``, ``c`` and ``d`` are computations, ``f``
and ``g`` effectful functions, ``h`` and ``i`` handlers, ``x`` and ``y`` results, and ``n`` is a
number. ``s``, ``t`` and ``e`` are what the capability takes: states, entries or an error. ``p`` and
``q`` are pure functions to these, and ``edit`` is one on logs. A failure quotes the law's body.

Only the operation that a law ``needs`` is the monad's own. Otherwise ``then``, ``fmap`` and
``map_m`` are their definitions, so that a mistake in one breaks only its own law.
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
    MonadTell,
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

Sides: TypeAlias = tuple[Opaque, Opaque]
"""Two computations with results of one type, which differs from law to law."""

Law: TypeAlias = Callable[..., Sides]

LAWS: defaultdict[str, list[Law]] = defaultdict(list)
"""By the kind of capability that they are about."""


NEEDS: dict[Law, tuple[str, ...]] = {}
"""The derived operations and other traits without which a law does not apply."""


def law_of(kind: str, *needs: str) -> Callable[[Law], Law]:
    def add(law: Law) -> Law:
        LAWS[kind].append(law)
        NEEDS[law] = needs
        return law

    return add


@law_of("functor", "fmap")
def identity(m: Monad[M], c: C) -> Sides:
    return m.fmap(lambda v: v, c), c


@law_of("functor", "fmap")
def composition(m: Monad[M], p: Pure, q: Pure, c: C) -> Sides:
    return m.fmap(q, m.fmap(p, c)), m.fmap(lambda v: q(p(v)), c)


@law_of("functor", "fmap")
def agrees_with_bind(m: Monad[M], p: Pure, c: C) -> Sides:
    return m.fmap(p, c), m.bind(c, lambda v: m.unit(p(v)))


@law_of("monad")
def left_identity(m: Monad[M], x: int, f: F) -> Sides:
    return m.bind(m.unit(x), f), f(x)


@law_of("monad")
def right_identity(m: Monad[M], c: C) -> Sides:
    return m.bind(c, m.unit), c


@law_of("monad")
def associativity(m: Monad[M], c: C, f: F, g: F) -> Sides:
    return m.bind(m.bind(c, f), g), m.bind(c, lambda v: m.bind(f(v), g))


@law_of("monad", "sequence")
def sequence_goes_left_to_right(m: Monad[M], c: C, d: C) -> Sides:
    by_hand = m.bind(c, lambda v: m.bind(d, lambda w: m.unit((v, w))))
    return m.fmap(tuple, m.sequence([c, d])), by_hand


@law_of("monad")
def a_computation_can_be_a_result(m: Monad[M], c: C, d: C) -> Sides:
    return m.bind(m.unit(c), lambda inner: m.then(d, inner)), m.then(d, c)


@law_of("monad")
def a_computation_can_be_run_twice(m: Monad[M], make_c: Callable[[], C], d: C) -> Sides:
    c = make_c()
    return m.then(c, m.then(d, c)), m.then(make_c(), m.then(d, make_c()))


@law_of("lift")
def preserves_unit(m: Transformer[M, Inner], x: int) -> Sides:
    return m.lift(m.inner.unit(x)), m.unit(x)


@law_of("lift")
def preserves_bind(m: Transformer[M, Inner], inner_c: InnerC, inner_f: InnerF) -> Sides:
    lifted = m.bind(m.lift(inner_c), lambda v: m.lift(inner_f(v)))
    return m.lift(m.inner.bind(inner_c, inner_f)), lifted


@law_of("reader")
def ask_has_no_effect(m: MonadReader[M, int], c: C) -> Sides:
    return m.then(m.ask(), c), c


@law_of("reader")
def the_environment_stays(m: MonadReader[M, int], c: C) -> Sides:
    return m.then(c, m.ask()), m.bind(m.ask(), lambda env: m.then(c, m.unit(env)))


@law_of("reader")
def local_changes_ask(m: MonadReader[M, int], p: Pure) -> Sides:
    return m.local(p, m.ask()), m.fmap(p, m.ask())


@law_of("reader")
def local_ends_with_its_body(m: MonadReader[M, int], p: Pure, x: int) -> Sides:
    return m.then(m.local(p, m.unit(x)), m.ask()), m.ask()


@law_of("reader")
def local_without_a_change(m: MonadReader[M, int], c: C) -> Sides:
    return m.local(lambda env: env, c), c


@law_of("reader")
def locals_compose(m: MonadReader[M, int], p: Pure, q: Pure, c: C) -> Sides:
    return m.local(p, m.local(q, c)), m.local(lambda env: q(p(env)), c)


@law_of("reader")
def local_distributes_over_bind(m: MonadReader[M, int], p: Pure, c: C, f: F) -> Sides:
    return m.local(p, m.bind(c, f)), m.bind(m.local(p, c), lambda v: m.local(p, f(v)))


@law_of("state")
def get_then_put(m: MonadState[M, int], c: C) -> Sides:
    return m.then(m.bind(m.get(), m.put), c), c


@law_of("state")
def put_then_get(m: MonadState[M, int], s: int) -> Sides:
    return m.then(m.put(s), m.get()), m.then(m.put(s), m.unit(s))


@law_of("state")
def put_then_put(m: MonadState[M, int], s: int, t: int, c: C) -> Sides:
    return m.then(m.put(s), m.then(m.put(t), c)), m.then(m.put(t), c)


@law_of("state")
def get_has_no_effect(m: MonadState[M, int], c: C) -> Sides:
    return m.then(m.get(), c), c


@law_of("state", "declared")
def put_yields_none(m: MonadState[M, int], s: int) -> Sides:
    return m.put(s), m.then(m.put(s), m.unit(None))


@law_of("tell", "declared")
def yields_none(m: MonadTell[M, int], s: int) -> Sides:
    return m.tell(s), m.then(m.tell(s), m.unit(None))


def _log(heard: tuple[object, list[int]]) -> tuple[int, ...]:
    """As a tuple, whichever sequence ``listen`` gives."""
    _, entries = heard
    return tuple(entries)


@law_of("writer", "entries")
def listen_hears_entries_in_order(m: MonadWriter[M, int], s: int, t: int) -> Sides:
    both = m.then(m.tell(s), m.tell(t))
    return m.fmap(_log, m.listen(both)), m.then(both, m.unit((s, t)))


@law_of("writer", "entries")
def listen_hears_every_entry(m: MonadWriter[M, int], entries: list[int]) -> Sides:
    told = m.map_m(m.tell, entries)
    return m.fmap(_log, m.listen(told)), m.then(told, m.unit(tuple(entries)))


@law_of("writer", "entries")
def listen_hears_only_its_body(m: MonadWriter[M, int], s: int, x: int) -> Sides:
    return m.then(m.tell(s), m.fmap(_log, m.listen(m.unit(x)))), m.then(m.tell(s), m.unit(()))


@law_of("writer", "monoid")
def listen_hears_what_was_told(m: MonadWriter[M, Opaque], r: int, s: int, t: int) -> Sides:
    both = m.then(m.tell(s), m.tell(t))
    repeated = m.bind(m.listen(both), lambda heard: m.tell(heard[1]))
    return m.then(m.tell(r), repeated), m.then(m.tell(r), m.then(both, both))


@law_of("writer")
def listen_changes_nothing(m: MonadWriter[M, int], c: C) -> Sides:
    return m.fmap(lambda end: end[0], m.listen(c)), c


@law_of("writer", "entries", "censor")
def censor_edits_the_entries(m: MonadWriter[M, int], edit: Edit, entries: list[int], c: C) -> Sides:
    censored = m.censor(edit, m.map_m(m.tell, entries))
    return m.then(censored, c), m.then(m.map_m(m.tell, edit(entries)), c)


@law_of("writer", "monoid", "censor")
def censor_edits_the_log(m: MonadWriter[M, Opaque], edit: Edit, s: Opaque, c: C) -> Sides:
    return m.then(m.censor(edit, m.tell(s)), c), m.then(m.tell(edit(s)), c)


@law_of("writer", "censor")
def censor_without_an_edit(m: MonadWriter[M, int], c: C) -> Sides:
    return m.censor(lambda log: log, c), c


@law_of("throw")
def skips_the_rest(m: MonadThrow[M, Error], e: Error, f: F) -> Sides:
    return m.bind(m.throw(e), f), m.throw(e)


@law_of("error")
def catch_handles_throw(m: MonadError[M, Error], e: Error, h: Handler) -> Sides:
    return m.catch(m.throw(e), h), h(e)


@law_of("error")
def catch_ignores_success(m: MonadError[M, Error], x: int, h: Handler) -> Sides:
    return m.catch(m.unit(x), h), m.unit(x)


@law_of("error")
def rethrowing_changes_nothing(m: MonadError[M, Error], c: C) -> Sides:
    return m.catch(c, m.throw), c


@law_of("error")
def catches_nest(m: MonadError[M, Error], c: C, h: Handler, i: Handler) -> Sides:
    return m.catch(m.catch(c, h), i), m.catch(c, lambda error: m.catch(h(error), i))


@law_of("cont")
def an_unused_continuation_changes_nothing(m: MonadCont[M], c: C) -> Sides:
    return m.callcc(lambda _: c), c


@law_of("cont")
def a_jump_skips_the_rest(m: MonadCont[M], x: int, f: F) -> Sides:
    return m.callcc(lambda k: m.bind(k(x), f)), m.unit(x)


@law_of("cont")
def a_continuation_can_be_resumed_again(m: MonadCont[M], n: int) -> Sides:
    def count(pair: tuple[int, Opaque]) -> C:
        done, k = pair
        return m.unit(done) if done == n else k((done + 1, k))

    start: Kind1[M, tuple[int, Opaque]] = m.callcc(lambda k: m.unit((0, k)))
    return m.bind(start, count), m.unit(n)


@law_of("delimited")
def reset_of_a_value(m: MonadDelimited[M, int], x: int) -> Sides:
    return m.reset(m.unit(x)), m.unit(x)


@law_of("delimited")
def shift_removes_the_context(m: MonadDelimited[M, int], c: C, f: F) -> Sides:
    return m.reset(m.bind(m.shift(lambda _: c), f)), m.reset(c)


@law_of("delimited")
def resuming_runs_the_context_in_a_reset(m: MonadDelimited[M, int], x: int, f: F) -> Sides:
    twice: C = m.shift(lambda k: m.bind(k(x), k))
    return m.reset(m.bind(twice, f)), m.bind(m.reset(f(x)), lambda v: m.reset(f(v)))


@law_of("choice")
def empty_is_neutral(m: MonadChoice[M], c: C) -> Sides:
    return m.plus(m.empty(), m.plus(c, m.empty())), c


@law_of("choice")
def plus_is_associative(m: MonadChoice[M], b: C, c: C, d: C) -> Sides:
    return m.plus(m.plus(b, c), d), m.plus(b, m.plus(c, d))


@law_of("choice")
def empty_skips_the_rest(m: MonadChoice[M], f: F) -> Sides:
    return m.bind(m.empty(), f), m.empty()


@law_of("choice", "first success")
def a_success_ends_the_choice(m: MonadChoice[M], x: int, c: C) -> Sides:
    return m.plus(m.unit(x), c), m.unit(x)


@law_of("choice", "all results")
def bind_distributes_over_plus(m: MonadChoice[M], c: C, d: C, f: F) -> Sides:
    return m.bind(m.plus(c, d), f), m.plus(m.bind(c, f), m.bind(d, f))


@law_of("stack_safety")
def left_nested_binds(m: Monad[M], depth: int) -> Sides:
    counted = m.unit(0)
    for _ in range(depth):
        counted = m.bind(counted, lambda n: m.unit(n + 1))
    return counted, m.unit(depth)


@law_of("stack_safety")
def right_nested_binds(m: Monad[M], depth: int) -> Sides:
    def count(n: int) -> C:
        return m.unit(n) if n == depth else m.bind(m.unit(n + 1), count)

    return count(0), m.unit(depth)


@law_of("stack_safety", "sequence")
def long_sequence(m: Monad[M], depth: int) -> Sides:
    return m.fmap(sum, m.sequence([m.unit(1)] * depth)), m.unit(depth)
