"""The laws. Each returns the two computations that must mean the same.

A parameter's name says what is generated for it: ``c`` and ``d`` and ``b`` are computations, ``f``
and ``g`` effectful functions, ``h`` and ``i`` handlers, ``p`` and ``q`` pure functions, ``x`` and
``y`` numbers, ``e`` an error, and ``edit`` a function on logs.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeAlias

Sides: TypeAlias = tuple[Any, Any]
Law: TypeAlias = Callable[..., Sides]
M: TypeAlias = Any
C: TypeAlias = Any
F: TypeAlias = Callable[[Any], Any]

LAWS: defaultdict[str, list[Law]] = defaultdict(list)


def _of(kind: str) -> Callable[[Law], Law]:
    def add(law: Law) -> Law:
        LAWS[kind].append(law)
        return law

    return add


@_of("functor")
def identity(m: M, c: C) -> Sides:
    return m.fmap(lambda v: v, c), c


@_of("functor")
def composition(m: M, p: F, q: F, c: C) -> Sides:
    return m.fmap(q, m.fmap(p, c)), m.fmap(lambda v: q(p(v)), c)


@_of("functor")
def agrees_with_bind(m: M, p: F, c: C) -> Sides:
    return m.fmap(p, c), m.bind(c, lambda v: m.unit(p(v)))


@_of("monad")
def left_identity(m: M, x: int, f: F) -> Sides:
    return m.bind(m.unit(x), f), f(x)


@_of("monad")
def right_identity(m: M, c: C) -> Sides:
    return m.bind(c, m.unit), c


@_of("monad")
def associativity(m: M, c: C, f: F, g: F) -> Sides:
    return m.bind(m.bind(c, f), g), m.bind(c, lambda v: m.bind(f(v), g))


@_of("monad")
def sequence_goes_left_to_right(m: M, c: C, d: C) -> Sides:
    by_hand = m.bind(c, lambda v: m.bind(d, lambda w: m.unit(v - w)))
    return m.fmap(lambda both: both[0] - both[1], m.sequence([c, d])), by_hand


@_of("lift")
def preserves_unit(m: M, x: int) -> Sides:
    return m.lift(m.inner.unit(x)), m.unit(x)


@_of("lift")
def preserves_bind(m: M, inner_c: C, inner_f: F) -> Sides:
    lifted = m.bind(m.lift(inner_c), lambda v: m.lift(inner_f(v)))
    return m.lift(m.inner.bind(inner_c, inner_f)), lifted


@_of("reader")
def ask_has_no_effect(m: M, c: C) -> Sides:
    return m.then(m.ask(), c), c


@_of("reader")
def the_environment_stays(m: M, c: C) -> Sides:
    return m.then(c, m.ask()), m.bind(m.ask(), lambda env: m.then(c, m.unit(env)))


@_of("reader")
def local_changes_ask(m: M, p: F) -> Sides:
    return m.local(p, m.ask()), m.fmap(p, m.ask())


@_of("reader")
def local_ends_with_its_body(m: M, p: F, x: int) -> Sides:
    return m.then(m.local(p, m.unit(x)), m.ask()), m.ask()


@_of("reader")
def locals_compose(m: M, p: F, q: F, c: C) -> Sides:
    return m.local(p, m.local(q, c)), m.local(lambda env: q(p(env)), c)


@_of("reader")
def local_distributes_over_bind(m: M, p: F, c: C, f: F) -> Sides:
    return m.local(p, m.bind(c, f)), m.bind(m.local(p, c), lambda v: m.local(p, f(v)))


@_of("state")
def get_then_put(m: M, c: C) -> Sides:
    return m.then(m.bind(m.get(), m.put), c), c


@_of("state")
def put_then_get(m: M, x: int) -> Sides:
    return m.then(m.put(x), m.get()), m.then(m.put(x), m.unit(x))


@_of("state")
def put_then_put(m: M, x: int, y: int, c: C) -> Sides:
    return m.then(m.put(x), m.then(m.put(y), c)), m.then(m.put(y), c)


@_of("state")
def get_has_no_effect(m: M, c: C) -> Sides:
    return m.then(m.get(), c), c


def _heard(m: M, c: C, f: F) -> Any:
    """Go on with a number that depends on the result and on the order of the entries."""
    return m.bind(c, lambda end: f(hash((end[0] or 0, *end[1])) % 101))


@_of("writer")
def listen_hears_entries_in_order(m: M, x: int, y: int) -> Sides:
    both = m.then(m.tell(x), m.tell(y))
    return _heard(m, m.listen(both), m.unit), _heard(m, m.then(both, m.unit((0, [x, y]))), m.unit)


@_of("writer")
def listen_hears_only_its_body(m: M, x: int) -> Sides:
    return _heard(m, m.listen(m.unit(x)), m.unit), _heard(m, m.unit((x, [])), m.unit)


@_of("writer")
def listen_changes_nothing(m: M, c: C) -> Sides:
    return m.fmap(lambda end: end[0], m.listen(c)), c


@_of("writer")
def censor_edits_the_entries(m: M, edit: F, x: int, y: int, c: C) -> Sides:
    censored = m.censor(edit, m.then(m.tell(x), m.tell(y)))
    return m.then(censored, c), m.then(m.map_m(m.tell, edit([x, y])), c)


@_of("throw")
def skips_the_rest(m: M, e: object, f: F) -> Sides:
    return m.bind(m.throw(e), f), m.throw(e)


@_of("error")
def catch_handles_throw(m: M, e: object, h: F) -> Sides:
    return m.catch(m.throw(e), h), h(e)


@_of("error")
def catch_ignores_success(m: M, x: int, h: F) -> Sides:
    return m.catch(m.unit(x), h), m.unit(x)


@_of("error")
def rethrowing_changes_nothing(m: M, c: C) -> Sides:
    return m.catch(c, m.throw), c


@_of("error")
def catches_nest(m: M, c: C, h: F, i: F) -> Sides:
    return m.catch(m.catch(c, h), i), m.catch(c, lambda error: m.catch(h(error), i))


@_of("cont")
def an_unused_continuation_changes_nothing(m: M, c: C) -> Sides:
    return m.callcc(lambda _: c), c


@_of("cont")
def a_jump_skips_the_rest(m: M, x: int, f: F) -> Sides:
    return m.callcc(lambda k: m.bind(k(x), f)), m.unit(x)


@_of("cont")
def a_continuation_can_be_resumed_again(m: M, x: int) -> Sides:
    def count(pair: tuple[int, F]) -> Any:
        n, k = pair
        return m.unit(n) if n == x else k((n + 1, k))

    return m.bind(m.callcc(lambda k: m.unit((0, k))), count), m.unit(x)


@_of("delimited")
def reset_of_a_value(m: M, x: int) -> Sides:
    return m.reset(m.unit(x)), m.unit(x)


@_of("delimited")
def shift_removes_the_context(m: M, c: C, f: F) -> Sides:
    return m.reset(m.bind(m.shift(lambda _: c), f)), m.reset(c)


@_of("delimited")
def resuming_runs_the_context_in_a_reset(m: M, x: int, f: F) -> Sides:
    twice = m.shift(lambda k: m.bind(k(x), k))
    return m.reset(m.bind(twice, f)), m.bind(m.reset(f(x)), lambda v: m.reset(f(v)))


@_of("choice")
def empty_is_neutral(m: M, c: C) -> Sides:
    return m.plus(m.empty(), m.plus(c, m.empty())), c


@_of("choice")
def plus_is_associative(m: M, b: C, c: C, d: C) -> Sides:
    return m.plus(m.plus(b, c), d), m.plus(b, m.plus(c, d))


@_of("choice")
def empty_skips_the_rest(m: M, f: F) -> Sides:
    return m.bind(m.empty(), f), m.empty()


@_of("choice")
def bind_distributes_over_plus(m: M, c: C, d: C, f: F) -> Sides:
    return m.bind(m.plus(c, d), f), m.plus(m.bind(c, f), m.bind(d, f))


@_of("stack_safety")
def left_nested_binds(m: M, depth: int) -> Sides:
    counted = m.unit(0)
    for _ in range(depth):
        counted = m.bind(counted, lambda n: m.unit(n + 1))
    return counted, m.unit(depth)


@_of("stack_safety")
def right_nested_binds(m: M, depth: int) -> Sides:
    def count(n: int) -> Any:
        return m.unit(n) if n == depth else m.bind(m.unit(n + 1), count)

    return count(0), m.unit(depth)


@_of("stack_safety")
def long_sequence(m: M, depth: int) -> Sides:
    return m.fmap(sum, m.sequence([m.unit(1)] * depth)), m.unit(depth)
