"""What should take linear time: passes over large programs, and long chains of binds."""

import gc
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from returns.primitives.hkt import Kind1

from tagless import monads as m
from tagless import parse
from tagless.calculus import encodings
from tagless.core import Term, size
from tagless.machines import SECD
from tagless.testing import WORLDS, run_stack
from tagless.transforms import PASSES
from tagless.typecheck import infer

from .report import table
from .worker import timed

AnyMonad: TypeAlias = m.Monad[Any]
"""Each monad has a brand of its own, and Python has no type for "some brand"."""

Chain: TypeAlias = Callable[[AnyMonad, int], object]
"""Builds a computation that counts up to a number, with that many binds."""


def _nested_calls(levels: int) -> str:
    return "(define (f x) x)" + "(+ (f 1) " * levels + "0" + ")" * levels


def _nested_lets(levels: int) -> str:
    return "(let ((x 0)) " + "(let ((x (+ x 1))) " * levels + "x" + ")" * (levels + 1)


def _nested_functions(levels: int) -> str:
    return "((lambda (x) (+ x " * levels + "0" + ")) 1)" * levels


def _definitions(levels: int) -> str:
    return "(define (f0 x) x)" + "".join(f"(define (f{i + 1} x) (f{i} x))" for i in range(levels))


_SHAPES: dict[str, Callable[[int], str]] = {
    "nested calls": _nested_calls,
    "nested lets": _nested_lets,
    "nested functions": _nested_functions,
    "definitions": _definitions,
}
_MEASURED: dict[str, Callable[[Term], object]] = {
    "inference": infer,
    **PASSES,
    "to SECD code": SECD().compile,
}


def _seconds(action: Callable[[], object]) -> float:
    gc.collect()
    seconds, _ = timed(action)
    return seconds


def _growth(small: Callable[[], object], large: Callable[[], object]) -> str:
    """The small case runs before and after the large one, in case the machine's speed drifts."""
    before = _seconds(small)
    large_time = _seconds(large)
    after = _seconds(small)
    small_time = (before + after) / 2
    return f"{large_time / small_time:.1f}x, {large_time:.1f} s"


def _program(shape: Callable[[int], str], nodes: int) -> Term:
    """A program of this shape with about this many nodes."""
    nodes_per_level = size(parse(shape(11))) - size(parse(shape(10)))
    return parse(shape(nodes // nodes_per_level))


def passes() -> None:
    """From 10,000 nodes to 100,000."""

    def row(name: str, run: Callable[[Term], object]) -> list[str]:
        cells = [name]
        for shape in _SHAPES.values():
            # A term keeps what a pass found out about it, so each pass gets new ones.
            small, large = _program(shape, 10_000), _program(shape, 100_000)
            cells.append(_growth(partial(run, small), partial(run, large)))
        return cells

    rows = (row(name, run) for name, run in _MEASURED.items())
    table(["10,000 to 100,000 nodes", *_SHAPES], rows)


def _left(monad: AnyMonad, count: int) -> object:
    def step(n: int) -> Kind1[Any, int]:
        return monad.unit(n + 1)

    counted = monad.unit(0)
    for _ in range(count):
        counted = monad.bind(counted, step)
    return counted


def _right(monad: AnyMonad, count: int) -> object:
    def step(n: int) -> Kind1[Any, int]:
        return monad.unit(n) if n == count else monad.bind(monad.unit(n + 1), step)

    return step(0)


def _sequence(monad: AnyMonad, count: int) -> object:
    return monad.fmap(sum, monad.sequence([monad.unit(1)] * count))


def monads() -> None:
    """From 100,000 binds to 1,000,000."""
    stacks: dict[str, AnyMonad] = {
        "Identity": m.Identity(),
        "Reader": m.Reader(),
        "State": m.State(),
        "Writer": m.Writer(),
        "Option": m.Option(),
        "Except": m.Except(),
        "List": m.List(),
        "Cont": m.Cont(),
        "Fused": m.Fused(),
        "StateT over List": m.StateT(m.List()),
        "ListT over Writer": m.ListT(m.Writer()),
        "ReaderT, ExceptT, ContT, State": m.ReaderT(m.ExceptT(m.ContT(m.State()))),
    }
    world = WORLDS[0]

    def run(monad: AnyMonad, chain: Chain, count: int) -> None:
        answer = run_stack(monad, chain(monad, count), world)
        assert answer == run_stack(monad, monad.unit(count), world)

    def row(name: str, monad: AnyMonad) -> list[str]:
        cells = [name]
        for chain in _left, _right, _sequence:
            small = partial(run, monad, chain, 100_000)
            large = partial(run, monad, chain, 1_000_000)
            cells.append(_growth(small, large))
        return cells

    header = ["100,000 to 1,000,000", "binds nested left", "nested right", "`sequence`"]
    table(header, (row(name, monad) for name, monad in stacks.items()))


def church() -> None:
    """Factorials in the pure lambda calculus."""
    e = encodings
    step = parse("(lambda (null mul pred one f n) (null n one (mul n (f (pred n)))))")
    factorial = e.apply(e.Y, e.apply(step, e.IS_ZERO, e.TIMES, e.PRED, e.numeral(1)))

    def row(n: int, expected: int) -> list[str]:
        runs = [timed(lambda: e.to_int(e.apply(factorial, e.numeral(n)))) for _ in range(3)]
        assert all(answer == expected for _, answer in runs)
        best = min(seconds for seconds, _ in runs)
        return [f"{n}! = {expected}", f"{best * 1000:.0f} ms"]

    table(["on Church numerals, with Y", "normalised in"], [row(7, 5040), row(8, 40320)])
