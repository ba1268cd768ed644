"""A run that fuses steps must end just as one that takes them one by one."""

from collections.abc import Callable

import pytest

from tagless import evaluate
from tagless.core import Engine, Limits, Runtime, Statistics, TaglessError
from tagless.interpreters import Evaluator, Monadic
from tagless.machines import CEK, SECD, SECDH, SemiSpace
from tagless.machines._cek import _rules, _variants
from tagless.machines._secd import SECDSession


class Unfused(Evaluator):
    """A subclass keeps the clauses as they are written."""


class UnfusedSECDH(SECDH):
    """It runs by the loop that a trace uses."""

    def open(self, runtime: Runtime) -> SECDSession:
        session = super().open(runtime)
        session._fuses = False
        session._finish = lambda start: session._result(session._last_stack(start))  # type: ignore[method-assign]
        return session


TAK = """(define (tak x y z)
  (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))"""
FIB = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
THREE = "(define (f x y z) (list x y z)) (define (id x) x) (id 0)"
MANY = " ".join(f"x{index}" for index in range(20))

PROGRAMS = [
    f"{TAK} (tak 6 4 2)",
    f"{FIB} (fib 7)",
    f"{FIB} (fib 9/2)",
    f"{FIB} (fib #t)",
    f"{THREE} (let ((g (f 1 2))) (list (g 3) (g 4)))",
    f"{THREE} (f 1 2 3 4)",
    f"{THREE} (id f 1 2 3)",
    f"{THREE} (f (id 1) (+ 1 1) (id 3))",
    f"{THREE} (f 1 (car 2) (cdr 3))",
    f"{THREE} (let ((n 5)) (n (car 1) 2))",
    f"{THREE} (let ((n 5)) (n 1 (car 2)))",
    f"{THREE} (let ((b (box 1))) (f (unbox b) (set-box! b 2) (unbox b)))",
    f"{THREE} (define (g x) (begin (set! g 0) (lambda (y) (+ x y)))) (g 1 2)",
    f"{THREE} (define (g x) (lambda (x) x)) (g 1 2)",
    f"{THREE} (define (g {MANY}) (list x0 x9 x19)) (g {' '.join(map(str, range(20)))})",
    f"{THREE} (define (g n) (if n 1 2)) (g 0)",
    f"{THREE} (define a (f 1 b 3)) (define b 2) a",
    "(define (loop n a) (if (= n 0) a (loop (- n 1) (cons n a)))) (loop 9 '())",
    "(define (down n a) (if (= n 0) a (+ 1 ((down (- n 1))\n a)))) (down 5 0)",
    "(define (down n a) (if (= n 0) a (+ 1 (reset (down (- n 1) a))))) (down 5 0)",
    "(define (g k n) (k n)) (+ 1 (call/cc (lambda (k) (+ 10 (g k 2)))))",
    "(define (g a b) (shift k (+ (k a) (k b)))) (reset (* 2 (g 3 4)))",
    "(define (g a b) (raise (+ a b))) (try (+ (g 1 2) (g 3 4)) (lambda (e) e))",
]
LIMITS = [Limits(), Limits(max_size=1), Limits(max_steps=12)]
LIMITS += [Limits(max_depth=depth) for depth in range(7)]


def ending(program: str, engine: Engine, limits: Limits) -> object:
    statistics = Statistics()
    try:
        value = evaluate(program, engine=engine, limits=limits, statistics=statistics)
    except TaglessError as error:
        return type(error), str(error), error.span and (error.span.line, error.span.column)
    return value, statistics.allocations, statistics.collections


def endings(program: str, engine: Engine) -> list[object]:
    return [ending(program, engine, limits) for limits in LIMITS]


def test_the_arguments_of_one_call_reach_their_parameters() -> None:
    program = f"{THREE} (let ((g (f 1 2))) (list (g 3) (f 4 5 6) (id f 7 8 9)))"
    for engine in ("monadic", "secd", "secdh", "cek"):
        assert evaluate(program, engine=engine) == [[1, 2, 3], [4, 5, 6], [7, 8, 9]]


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_evaluator(program: str) -> None:
    assert endings(program, Monadic()) == endings(program, Monadic(Unfused))


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_secd_machine(program: str, monkeypatch: pytest.MonkeyPatch) -> None:
    fused = endings(program, SECD())
    monkeypatch.setattr(SECDSession, "_fuses", False)
    assert fused == endings(program, SECD())


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_cek_machine(program: str, monkeypatch: pytest.MonkeyPatch) -> None:
    fused = endings(program, CEK())
    monkeypatch.setattr(_variants, "fused", _rules.expression)
    assert fused == endings(program, CEK())


HEAPS: list[Callable[[type[SECDH]], SECDH]] = [
    lambda machine: machine(),
    lambda machine: machine(stress=True),
    lambda machine: machine(heap_size=12),
    lambda machine: machine(heap_size=40, collector=SemiSpace()),
]


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_heap_sees_the_same(program: str) -> None:
    for with_heap in HEAPS:
        expected = ending(program, with_heap(UnfusedSECDH), Limits())
        assert ending(program, with_heap(SECDH), Limits()) == expected
