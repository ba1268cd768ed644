"""What one bind costs, as a multiple of a bind of ``Result`` in ``returns``."""

from collections.abc import Callable
from math import inf
from typing import TypeAlias

from returns.result import Result, Success

from tagless.monads import Except, ExceptK, IdentityK, Kind1, State, StateK

from .report import table, times
from .timing import timed

_BINDS = 200_000
_ROUNDS = 5
_LENGTHS = 1_000, 100_000

_Chain: TypeAlias = Callable[[int], int]
"""Builds and runs a computation that counts up to a number, with that many binds."""


def _result(count: int) -> int:
    def step(n: int) -> Result[int, str]:
        return Success(n + 1)

    counted: Result[int, str] = Success(0)
    for _ in range(count):
        counted = counted.bind(step)
    return counted.unwrap()


def _except_left(count: int) -> int:
    m = Except[str]()

    def step(n: int) -> Kind1[ExceptK[str, IdentityK], int]:
        return m.unit(n + 1)

    counted = m.unit(0)
    for _ in range(count):
        counted = m.bind(counted, step)
    return m.run(counted).unwrap()


def _except_right(count: int) -> int:
    m = Except[str]()

    def step(n: int) -> Kind1[ExceptK[str, IdentityK], int]:
        return m.unit(n) if n == count else m.bind(m.unit(n + 1), step)

    return m.run(step(0)).unwrap()


def _state_left(count: int) -> int:
    m = State[int]()

    def step(_: None) -> Kind1[StateK[int, IdentityK], None]:
        return m.modify(lambda n: n + 1)

    counted = m.unit(None)
    for _ in range(count):
        counted = m.bind(counted, step)
    _, state = m.run(counted, 0)
    return state


def _state_right(count: int) -> int:
    m = State[int]()

    def rounds(left: int) -> Kind1[StateK[int, IdentityK], None]:
        if left == 0:
            return m.unit(None)
        return m.bind(m.modify(lambda n: n + 1), lambda _: rounds(left - 1))

    _, state = m.run(rounds(count), 0)
    return state


_CHAINS: dict[str, _Chain] = {
    "Except, `bind` nested left": _except_left,
    "Except, `bind` nested right": _except_right,
    "State, `modify` and `bind` nested left": _state_left,
    "State, `modify` and `bind` nested right": _state_right,
}


def _seconds(chain: _Chain, length: int) -> float:
    repeats = _BINDS // length
    seconds, answers = timed(lambda: [chain(length) for _ in range(repeats)])
    assert answers == [length] * repeats
    return seconds


def _ratio(chain: _Chain, length: int) -> float:
    theirs = ours = inf
    for _ in range(_ROUNDS):  # they take turns, and each keeps its best time
        theirs = min(theirs, _seconds(_result, length))
        ours = min(ours, _seconds(chain, length))
    return ours / theirs


def main() -> None:
    header = ["against `Result.bind`", *(f"chains of {length:,}" for length in _LENGTHS)]
    rows = (
        [name, *(times(_ratio(chain, length)) for length in _LENGTHS)]
        for name, chain in _CHAINS.items()
    )
    table(header, rows)
