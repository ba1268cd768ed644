"""What should take linear time: passes over large programs, and long chains of binds."""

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
from .timing import Work, giving, growth_in_turns, timed

_NODES = 1_500
_BINDS = 15_000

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


def _program(shape: Callable[[int], str], nodes: int) -> Term:
    """A program of this shape with about this many nodes."""
    nodes_per_level = size(parse(shape(11))) - size(parse(shape(10)))
    return parse(shape(nodes // nodes_per_level))


def passes() -> None:
    def work(run: Callable[[Term], object], shape: Callable[[int], str], nodes: int) -> Work:
        # A term keeps what a pass found out about it, so each turn gets a new one.
        return Work(partial(run, _program(shape, nodes)), lambda result: result is not None)

    def row(name: str, run: Callable[[Term], object]) -> list[str]:
        cells = [
            growth_in_turns(partial(work, run, shape), _NODES, 2) for shape in _SHAPES.values()
        ]
        return [name, *map(str, cells)]

    rows = (row(name, run) for name, run in _MEASURED.items())
    table([f"{_NODES:,} to {10 * _NODES:,} nodes", *_SHAPES], rows)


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

    def work(monad: AnyMonad, chain: Chain, count: int) -> Work:
        expected = run_stack(monad, monad.unit(count), world)
        return giving(expected, lambda: run_stack(monad, chain(monad, count), world))

    def row(name: str, monad: AnyMonad) -> list[str]:
        chains = _left, _right, _sequence
        cells = [growth_in_turns(partial(work, monad, chain), _BINDS, 3) for chain in chains]
        return [name, *map(str, cells)]

    header = [f"{_BINDS:,} to {10 * _BINDS:,}", "binds nested left", "nested right", "`sequence`"]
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

    table(["on Church numerals, with Y", "normalised in"], [row(6, 720), row(7, 5040)])
