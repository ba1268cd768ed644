"""What should take linear time: passes over large programs, and long chains of binds."""

import gc
from collections.abc import Callable
from functools import partial
from typing import Any

from tagless import monads as m
from tagless import parse, transforms
from tagless.calculus import encodings
from tagless.core import size
from tagless.machines import SECD
from tagless.testing._stacks import WORLDS, run_stack
from tagless.typecheck import infer

from .report import table
from .worker import timed

_SHAPES: dict[str, Callable[[int], str]] = {
    "nested calls": lambda n: "(define (f x) x)" + "(+ (f 1) " * n + "0" + ")" * n,
    "nested lets": lambda n: "(let ((x 0)) " + "(let ((x (+ x 1))) " * n + "x" + ")" * (n + 1),
    "nested functions": lambda n: "((lambda (x) (+ x " * n + "0" + ")) 1)" * n,
    "definitions": lambda n: (
        "(define (f0 x) x)" + "".join(f"(define (f{i + 1} x) (f{i} x))" for i in range(n))
    ),
}
_PASSES: dict[str, Callable[[Any], object]] = {
    "inference": infer,
    "cps-fischer": transforms.cps_fischer,
    "cps": transforms.cps,
    "lift": transforms.lambda_lift,
    "defunctionalize": transforms.defunctionalize,
    "desugar": transforms.desugar,
    "fold-constants": transforms.fold_constants,
    "to SECD code": SECD().compile,
}


def _growth(small: Callable[[], object], large: Callable[[], object]) -> str:
    def seconds(action: Callable[[], object]) -> float:
        gc.collect()
        return timed(action)[0]

    first, after, second = seconds(small), seconds(large), seconds(small)
    before = (first + second) / 2
    return f"{after / before:.1f}x, {after:.1f} s"


def passes() -> None:
    """From 10,000 nodes to 100,000."""
    programs = []
    for shape in _SHAPES.values():
        nodes_per_level = size(parse(shape(11))) - size(parse(shape(10)))
        programs.append([shape(nodes // nodes_per_level) for nodes in (10_000, 100_000)])

    def growth(run: Callable[[Any], object], texts: list[str]) -> str:
        return _growth(*(partial(run, parse(text)) for text in texts))

    rows = ([name, *(growth(run, texts) for texts in programs)] for name, run in _PASSES.items())
    table(["10,000 to 100,000 nodes", *_SHAPES], rows)


def _left(monad: Any, count: int) -> Any:
    counted, step = monad.unit(0), lambda n: monad.unit(n + 1)
    for _ in range(count):
        counted = monad.bind(counted, step)
    return counted


def _right(monad: Any, count: int) -> Any:
    def step(n: int) -> Any:
        return monad.unit(n) if n == count else monad.bind(monad.unit(n + 1), step)

    return step(0)


def _sequence(monad: Any, count: int) -> Any:
    return monad.fmap(sum, monad.sequence([monad.unit(1)] * count))


def monads() -> None:
    """From 100,000 binds to 1,000,000."""
    plain = m.Identity, m.Reader, m.State, m.Writer, m.Option, m.Except, m.List, m.Cont, m.Fused
    stacks: dict[str, Any] = {monad.__name__: monad() for monad in plain}
    stacks["StateT over List"] = m.StateT(m.List())
    stacks["ListT over Writer"] = m.ListT(m.Writer())
    stacks["ReaderT, ExceptT, ContT, State"] = m.ReaderT(m.ExceptT(m.ContT(m.State())))

    def run(monad: Any, build: Callable[[Any, int], Any], count: int) -> None:
        answer = run_stack(monad, build(monad, count), WORLDS[0])
        assert answer == run_stack(monad, monad.unit(count), WORLDS[0])

    def row(name: str, monad: Any) -> list[str]:
        runs = (partial(run, monad, build) for build in (_left, _right, _sequence))
        return [name, *(_growth(partial(each, 10**5), partial(each, 10**6)) for each in runs)]

    header = ["100,000 to 1,000,000", "binds nested left", "nested right", "`sequence`"]
    table(header, (row(*stack) for stack in stacks.items()))


def church() -> None:
    e = encodings
    step = parse("(lambda (null mul pred one f n) (null n one (mul n (f (pred n)))))")
    factorial = e.apply(e.Y, e.apply(step, e.IS_ZERO, e.TIMES, e.PRED, e.numeral(1)))

    def row(n: int, expected: int) -> list[str]:
        runs = [timed(lambda: e.to_int(e.apply(factorial, e.numeral(n)))) for _ in range(3)]
        assert all(answer == expected for _, answer in runs)
        return [f"{n}! = {expected}", f"{min(seconds for seconds, _ in runs) * 1000:.0f} ms"]

    table(["on Church numerals, with Y", "normalised in"], [row(7, 5040), row(8, 40320)])
