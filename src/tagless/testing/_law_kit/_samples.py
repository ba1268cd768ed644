"""Which states, environments, entries and errors a monad takes. Each is tried before it is used.

A log may be a sum or a string, and a state may have to be a list. That breaks no law.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from .._aliases import Opaque
from .._stacks import Capability
from ._code import Code
from ._logs import shows_entries
from ._observer import Crash, Observer


class Value(NamedTuple):
    """A value to try. Each use gets a new copy, since a monad may change a list."""

    text: str
    make: Callable[[], Opaque]
    width: int = 1
    """If it is a computation: how many results it has."""

    def code(self) -> Code:
        return Code(self.text, lambda _: self.make())


def _values(*values: object) -> list[Value]:
    return [Value(repr(value), partial(_copied, value)) for value in values]


def _copied(value: object) -> object:
    return value.copy() if isinstance(value, list | dict) else value


def named(text: str, value: object) -> Value:
    return Value(text, lambda: value)


NUMBERS = _values(0, 1, 2, 3, 4, 5)
ODD = _values(None, "", (), [], "ab", (1, 1), [0, [None]])
FALSE = named("False", False)
"""It equals 0, so a set keeps either of the two. It is no result inside a computation."""

_FAMILIES = [
    NUMBERS,
    _values([], [1], [2], [1, 1], [0, 2]),
    _values((), (1,), (2,), (1, 1), (0, 2)),
    _values("", "a", "b", "aa", "ab"),
    _values([], ["a"], ["b"], ["a", "a"], ["", "b"]),
    _values(frozenset(), frozenset({1}), frozenset({2}), frozenset({0, 2})),
    _values({}, {"a": 1}, {"b": 2}, {"a": 0, "b": 1}),
    _values(ValueError("a"), KeyError("b")),
]


class Samples(NamedTuple):
    ordinary: Sequence[Value] = NUMBERS
    odd: Sequence[Value] = ()
    """``None``, falsy values, containers and computations."""

    @property
    def are_numbers(self) -> bool:
        return self.ordinary is NUMBERS


def use_of(capability: Capability, value: object) -> Opaque:
    """The simplest computation that gives ``value`` to a capability."""
    m = capability.instance
    match capability.kind:
        case "reader":
            return m.local(lambda _: value, m.ask())
        case "state":
            return m.put(value)
        case "tell" | "writer":
            return m.tell(value)
        case _:
            return m.throw(value)


def heard_of(capability: Capability, observer: Observer, entry: object) -> object:
    """The log that ``listen`` gives for one ``tell``."""
    match observer.results(lambda: capability.instance.listen(use_of(capability, entry))):
        case [(_, log), *_]:
            return log
    return None


class Sampler:
    """Finds the samples of one capability."""

    def __init__(self, capability: Capability, observer: Observer, effects: list[Value]) -> None:
        self._capability = capability
        self._observer = observer
        self._effects = effects

    def samples(self, odd: Sequence[Value]) -> Samples | None:
        """None if no value at all can be used."""
        if self._capability.throws_only_none:
            return Samples(_values(None))
        ordinary = self._ordinary()
        if ordinary is None:
            return None
        if ordinary is not NUMBERS:
            return Samples(ordinary)
        if self._capability.kind in ("tell", "writer"):
            odd = self._odd_entries(odd)
        return Samples(NUMBERS, [value for value in odd if self._fits(value, NUMBERS[1])])

    def _ordinary(self) -> list[Value] | None:
        families = [*_FAMILIES, *self._own_values()]
        for family in families:
            if all(self._fits(value, family[-1]) for value in family[1:] or family):
                return family
        # If the operation works alone and not in a bind, then the laws will say what is wrong.
        for family in families:
            if not isinstance(self._observer.attempt(partial(self._use, family[-1])), Crash):
                return family
        return None

    def _own_values(self) -> list[list[Value]]:
        """The state or environment that ``run`` supplies, whose type the kit cannot guess."""
        read = {"state": "get", "reader": "ask"}.get(self._capability.kind)
        if read is None:
            return []
        seen = self._observer.results(getattr(self._capability.instance, read))
        return [_values(*seen[:1])] if seen else []

    def _odd_entries(self, odd: Sequence[Value]) -> Sequence[Value]:
        if not shows_entries(self._capability, self._observer):
            return []  # a log that combines its entries, with `or` say, is lawful only for some
        if self._capability.declared:
            return odd
        return _values(None, False, "")  # another `tell` may take a list for several entries

    def _use(self, value: Value) -> Opaque:
        return use_of(self._capability, value.make())

    def _fits(self, value: Value, neighbour: Value) -> bool:
        """Whether ``value`` works beside another, and with the monad's own effects."""
        m, instance = self._observer.monad, self._capability.instance

        def then(first: Callable[[], object], second: Callable[[], object]) -> Opaque:
            return m.bind(m.bind(m.unit(0), lambda _: first()), lambda _: second())

        use, other = partial(self._use, value), partial(self._use, neighbour)
        trials: list[Callable[[], object]] = [partial(then, use, other), partial(then, other, use)]
        match self._capability.kind:
            case "reader":
                inside = partial(instance.local, lambda _: value.make())
                trials += [partial(inside, effect.make()) for effect in self._effects]
            case "state" | "tell" | "writer":
                trials += [partial(then, use, effect.make) for effect in self._effects]
            case "error":
                trials.append(lambda: instance.catch(use(), m.unit))
        is_text = self._capability.kind == "writer" and isinstance(self._heard(value), str)
        if is_text and not isinstance(value.make(), str):
            return False  # `tell` may take it, but `censor` would not
        return all(map(self._observer.works, trials))

    def _heard(self, value: Value) -> object:
        return heard_of(self._capability, self._observer, value.make())
