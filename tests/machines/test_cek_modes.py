"""The CEK machine by name, by need and with dynamic scope. The evaluator is its specification."""

import tracemalloc
from typing import Protocol, TypeVar

import pytest
from everywhere import OTHER_MODES, assert_cek_agrees
from sizes import for_all, sizes
from support import cases, check_case, error_of

from tagless import Limits, evaluate, parse
from tagless.algebras import Exits, Procedures
from tagless.core import Builtin, primitives
from tagless.interpreters import Monadic
from tagless.languages import F1WAE, Full
from tagless.machines import CEK
from tagless.testing import assert_agree, closed_terms, typed_terms

T = TypeVar("T")

NEED, DYNAMIC = CEK(strategy="need"), CEK(scope="dynamic")
in_each_mode = pytest.mark.parametrize("mode", OTHER_MODES, ids=lambda m: "-".join(m.values()))

PROGRAMS = [
    "((lambda (x) (+ x x x x)) (* 2 3))",
    "(let ((x (display 1))) (let ((y x)) (list x y x)))",
    "(letrec ((x (+ x 1))) x)",
    "(rec x x)",
    "(fix (lambda (x) x))",
    "(car (cdr (fix (lambda (ones) (cons 1 ones)))))",
    "((fix (lambda (f n) (if0 n 1 (* n (f (- n 1)))))) 5)",
    "(define a (+ b 1)) (display a) (define b 2) (list a b)",
    "(define ones (cons 1 ones)) (car (cdr ones)) ones",
    "(define (from n) (cons n (from (+ n 1)))) (car (cdr (from 0))) (length (from 0))",
    "(length (list (/ 1 0) 2)) (fst (tuple (list 1 (+ 1 1)) (/ 1 0))) (append (list 1) (list 2))",
    "(define b (box 0)) (set-box! b (list b)) b",
    "(let ((x 1)) (let ((y (+ x 1))) (set! x 10) (list y x)))",
    "(let ((x (raise 1))) (+ (try x (lambda (e) e)) (try x (lambda (e) e))))",
    "(let ((x (shift k 1))) (+ (reset x) (reset x)))",
    "(let ((x (shift k (+ (k 1) (k 2))))) (reset (* x x)))",
    "(let ((x (let/cc k (k (+ 1 2))))) (list x x))",
    "(+ 1 (let/cc k (let ((x (k 1))) (* x x))))",
    "(define xs (list (shift k (list (k 1) (k 2))))) (reset (car xs)) 0",
    "(let ((y 1)) (try (let ((y 2)) (raise 0)) (lambda (e) y)))",
    "(define (f a b) (- a b)) (define g (f 5)) (let ((a 0)) (g 3))",
    "(((lambda (x) (lambda (y) x)) 1) 2)",
    "(let ((x 1)) (let ((x 2) (y ((lambda () x)))) y))",
    "(define (bump) (set! n (+ n 1)))"
    " (let ((n 0)) (let loop ((i 99)) (bump) (if0 i n (loop (- i 1)))))",
    "(let ((f (rec go (lambda (n) (if0 n 0 (go (- n 1))))))) (f 3))",
    "(let-functions ((f (a b) (+ a a)) (g () 7)) (call-function f (call-function g) (/ 1 0)))",
    "(let-functions ((f () 1)) (let-functions ((g () (call-function f)))"
    " (let-functions ((f (x) 2)) (call-function g))))",
    "(1 (display 2))",
]


@pytest.mark.parametrize("strategy", ["name", "need"])
@pytest.mark.parametrize("case", cases("programs", lambda case: case.get("lazy")))
def test_lazy_conformance(case, strategy):
    check_case(case, "run", "--engine", "cek", "--strategy", strategy)


@in_each_mode
def test_results_output_errors_and_forcings_are_the_evaluators(mode):
    for source in PROGRAMS:
        assert_cek_agrees(parse(source), mode)
    assert_cek_agrees(parse("(define (f x) (+ x x y)) (with (y 1) (f (+ y 1)))", F1WAE), mode)


@for_all(closed_terms(Full) | typed_terms(Full), 40, 500)
def test_random_programs_force_as_often_as_on_the_evaluator(term):
    for mode in OTHER_MODES:
        assert_cek_agrees(term, mode)


@in_each_mode
@sizes("examples", 5, 100)
def test_the_kit_finds_no_difference(mode, examples):
    assert_agree(Monadic(**mode), CEK(**mode), max_examples=examples)


def catch_faults(runtime):
    runtime._catches_faults = True


@primitives(Builtin("catch-faults", [], catch_faults, effect=True))
class Larger(Full[T], Procedures[T], Exits[T], Protocol[T]):
    pass


@for_all(closed_terms(Larger), 20, 500)
def test_sugar_and_exits_agree_too(term):
    for mode in OTHER_MODES:
        assert_cek_agrees(term, mode)


@pytest.mark.parametrize("engine", [NEED, Monadic(strategy="need")])
def test_a_thunk_that_a_caught_fault_left_can_be_forced_again(engine):
    attempt = "(try x (lambda (e) e))"
    source = f"(begin (catch-faults) (let ((x (/ 1 0))) (begin {attempt} {attempt})))"
    assert "division by zero" in evaluate(source, Larger, engine=engine).error.message


@in_each_mode
@pytest.mark.parametrize("limits", [Limits(max_steps=37), Limits(max_depth=11)])
def test_limits_are_reached_at_the_same_place(mode, limits):
    source = "(define (f n) (display n) (+ 1 (f (+ n 1)))) (f 0)"
    assert_cek_agrees(parse(source), mode, limits)
    assert "limit exceeded" in error_of(source, engine=CEK(**mode), limits=limits).message


@sizes("length", 5_000, 1_000_000)
def test_a_long_chain_of_thunks_is_forced(length):
    source = f"(let loop ((i {length}) (sum 0)) (if (= i 0) sum (loop (- i 1) (+ sum 1))))"
    assert evaluate(source, engine=NEED) == length


@pytest.mark.parametrize("engine", [NEED, DYNAMIC])
def test_a_tail_loop_takes_constant_space(engine):
    def peak(rounds):
        term = parse(f"(let loop ((i {rounds})) (if (= i 0) 0 (with (j i) (loop (- j 1)))))")
        tracemalloc.start()
        evaluate(term, engine=engine)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    assert peak(4_000) < peak(400) + 100_000


def test_the_host_gets_whole_values():
    function = evaluate("(lambda (n) (total (list n (+ n 1))))", engine=NEED, env={"total": sum})
    assert function(3) == 7
    assert evaluate("(lambda (a b) (list a b))", engine=CEK(strategy="name", scope="dynamic"))(1)(
        2
    ) == [1, 2]


@pytest.mark.parametrize("option", ["strategy", "scope"])
def test_a_wrong_option_is_refused(option):
    with pytest.raises(ValueError, match="not 'lazy'"):
        CEK(**{option: "lazy"})


@pytest.mark.parametrize("strategy", ["name", "need"])
@pytest.mark.parametrize("engine", [Monadic, CEK])
@pytest.mark.parametrize(
    "program",
    [
        "(shift k (list 1 2))",
        "(list (shift k (list 1 2)))",
        "(shift k (list (shift j (list 1 (+ 1 1)))))",
        "(+ 1 (shift k (list (k 0) (k 1))))",
    ],
)
def test_a_shift_with_no_reset_leaves_no_thunk_in_the_result(program, engine, strategy):
    assert evaluate(program, engine=engine(strategy=strategy)) == [1, 2]


def test_a_trace_forces_what_a_shift_with_no_reset_gives():
    *_, last = NEED.states("(shift k (list 1 2))")
    assert last["control"] == "(1 2)"
