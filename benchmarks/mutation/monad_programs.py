"""Random programs for monads. They decide whether a mutant behaves as the original does.

They use the public operations and compare whole outputs. They share nothing with the law kit.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import Any, TypeAlias

from tagless import monads

Untyped: TypeAlias = Any
"""A monad, a computation or a result. A random program has no types."""

_DEPTH = 4
_LONG = 1500
_VALUES = [0, 1, 2, 3, 5, None, False, "", "a", (), (1, 1)]

# Each capability by one of its operations, with the method that lifts it.
_LIFTERS = {
    "ask": "lift_reader", "get": "lift_state", "tell": "lift_tell", "listen": "lift_writer",
    "throw": "lift_throw", "catch": "lift_error", "callcc": "lift_cont",
    "shift": "lift_delimited", "plus": "lift_choice",
}  # fmt: skip


def _works(stack: Untyped, operation: str) -> bool:
    """A Stack has every method, and raises for those of an absent layer."""
    arguments = {"ask": 0, "get": 0, "catch": 2, "plus": 2}.get(operation, 1)
    try:
        getattr(stack, operation)(*[stack.unit(0)] * arguments)
    except TypeError:
        return False
    return True


def _capabilities(m: Untyped) -> dict[str, Untyped]:
    if isinstance(m, monads.Stack):
        return {operation: m for operation in _LIFTERS if _works(m, operation)}
    found = {}
    if isinstance(m, monads.Transformer):
        for operation, below in _capabilities(m.inner).items():
            if hasattr(m, _LIFTERS[operation]):
                found[operation] = getattr(m, _LIFTERS[operation])(below)
    return found | {operation: m for operation in _LIFTERS if hasattr(m, operation)}


def _read(ending: Untyped) -> list[object]:
    parts = [ending]
    for name in ("failed", "value", "error", "state", "log", "branches", "values"):
        try:
            parts.append(getattr(ending, name))
        except LookupError:
            parts.append("absent")
    return parts


def _run(m: Untyped, computation: Untyped) -> object:
    if isinstance(m, monads.Fused):
        return m.run(computation, 3, 7)
    if isinstance(m, monads.Stack):
        given = {"environment": ("ask", 3), "state": ("get", 7)}
        arguments = {name: value for name, (op, value) in given.items() if _works(m, op)}
        return _read(m.run(computation, **arguments))
    inner = m.inner if type(m).__name__.endswith(("T", "Safe")) else None

    def last(result: object) -> object:
        return inner.unit(["last", result]) if inner else ["last", result]

    offered = {"ask": 3, "get": 7, "callcc": last}
    output = m.run(computation, *[value for op, value in offered.items() if hasattr(m, op)])
    return _run(inner, output) if inner else output


def _as_range(values: list[object]) -> range:
    return range(len(values))


_COLLECTIONS: list[Callable[[list[object]], object]] = [iter, list, tuple, _as_range]


def _raising(*values: object) -> object:
    raise ValueError(*values)


class _Programs:
    def __init__(self, m: Untyped, effects: list[Untyped]) -> None:
        self._m = m
        self._effects = effects
        self._can = _capabilities(m)

    def whole(self, seed: int) -> Untyped:
        return self._delimited(self._program(Random(seed), _DEPTH, [], []))

    def _delimited(self, computation: Untyped) -> Untyped:
        return self._can["shift"].reset(computation) if "shift" in self._can else computation

    def _program(
        self, random: Random, depth: int, seen: list[object], ks: list[Untyped]
    ) -> Untyped:
        m = self._m

        def value() -> object:
            return random.choice(_VALUES + 4 * seen[-2:])

        def values() -> list[object]:
            return [value() for _ in range(random.randrange(4))]

        def part() -> Untyped:
            return self._program(random, depth - 1, seen, ks)

        def parts() -> list[Untyped]:
            return [part() for _ in range(random.randrange(4))]

        def function() -> Callable[..., Untyped]:
            seed = random.random()
            return lambda *got: self._program(Random(seed), depth - 1, [*seen, got], ks)

        def with_continuation() -> Callable[[Untyped], Untyped]:
            seed = random.random()
            return lambda k: self._program(Random(seed), depth - 1, seen, [*ks, k])

        def pure() -> Callable[..., object]:
            tag = value()
            return lambda *got: (tag, *got)

        def edit() -> Callable[[list[object]], list[object]]:
            return random.choice([lambda log: log[1:], lambda log: [*log[::-1], 9]])

        leaves: dict[str, list[Callable[[Untyped], Untyped]]] = {
            "ask": [lambda c: c.ask(), lambda c: c.asks(pure())],
            "get": [
                *(lambda c: c.get(), lambda c: c.gets(pure())),
                *(lambda c: c.put(value()), lambda c: c.modify(pure())),
            ],
            "tell": [lambda c: c.tell(value())] * 3,
            "throw": [lambda c: c.throw(value())],
            "plus": [
                lambda c: c.choose(random.choice(_COLLECTIONS)(values())),
                lambda c: c.guard(random.random() < 0.8),
            ],
        }
        nodes: dict[str, list[Callable[[Untyped], Untyped]]] = {
            "ask": [lambda c: c.local(pure(), part())] * 2,
            "listen": [lambda c: c.listen(part()), lambda c: c.censor(edit(), part())],
            "catch": [lambda c: c.catch(part(), function())] * 3,
            "callcc": [lambda c: c.callcc(with_continuation())] * 2,
            "shift": [lambda c: c.reset(part()), lambda c: c.shift(with_continuation())],
            "plus": [lambda c: c.plus(part(), part()), lambda c: c.plus(c.empty(), part())],
        }
        general: list[Callable[[Untyped], Untyped]] = [
            *[lambda c: c.bind(part(), function())] * 4,
            lambda c: c.then(part(), part()),
            lambda c: c.fmap(pure(), part()),
            lambda c: c.join(c.fmap(function(), part())),
            lambda c: c.bind2(part(), part(), function()),
            lambda c: c.kleisli(function(), function())(value()),
            lambda c: c.defer(function()),
            lambda c: c.fold_m(function(), value(), iter(values())),
            lambda c: c.map_m(function(), iter(values())),
            lambda c: c.sequence(iter(parts())),
            lambda c: c.try_map(pure() if random.random() < 0.9 else _raising, *parts()),
        ]
        options: list[tuple[Callable[[Untyped], Untyped], Untyped]] = [
            (lambda c: c.unit(value()), m)
        ]
        options += [(lambda k: k(value()), k) for k in ks]
        options += [(lambda effect: effect, effect) for effect in self._effects]
        anyone = random.choice([m, m, *self._can.values()])
        if random.random() < 0.2:
            options.append((lambda c: c.fail(ValueError(value())), anyone))
        for table in (leaves, nodes) if depth > 0 else (leaves,):
            options += [(use, c) for op, c in self._can.items() for use in table.get(op, [])]
        if depth > 0:
            options += [(use, anyone) for use in general]
        use, subject = random.choice(options)
        return use(subject)

    def long_ones(self) -> Iterator[Untyped]:
        """Each operation that takes a computation, nested past Python's limit on recursion."""
        m = self._m
        wrappers: dict[str, Callable[[Untyped, Untyped], Untyped]] = {
            "unit": lambda c, body: c.bind(body, c.unit),
            "bind": lambda c, body: c.bind(c.unit(0), lambda _: body),
            "fmap": lambda c, body: c.fmap(lambda n: n, body),
            "defer": lambda c, body: c.defer(lambda: body),
            "ask": lambda c, body: c.local(lambda n: n + 1, body),
            "get": lambda c, body: c.then(c.modify(lambda n: n + 1), body),
            "catch": lambda c, body: c.catch(body, c.throw),
            "callcc": lambda c, body: c.callcc(lambda _: body),
            "shift": lambda c, body: c.reset(body),
            "plus": lambda c, body: c.plus(body, c.empty()),
        }
        for operation, wrap in wrappers.items():
            if operation in self._can or operation not in _LIFTERS:
                computation = m.unit(1)
                for _ in range(_LONG):
                    computation = wrap(self._can.get(operation, m), computation)
                yield self._delimited(computation)


def _shown(m: Untyped, build: Callable[[], Untyped]) -> str:
    try:
        output = repr(_run(m, build()))
    except Exception as error:
        output = repr(error) if isinstance(error, ValueError) else type(error).__name__
    return re.sub(r" at 0x\w+", "", output)


def outputs(m: Untyped, effects: list[Untyped], count: int) -> Iterator[str]:
    """What each program gives in ``m``, or the exception that it raises."""
    programs = _Programs(m, effects)
    for seed in range(count):
        yield _shown(m, partial(programs.whole, seed))
    for computation in programs.long_ones():
        yield _shown(m, partial(lambda same: same, computation))
