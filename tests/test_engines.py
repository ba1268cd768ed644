"""The contract that every call-by-value engine meets."""

import sys
import tracemalloc

import pytest
from sizes import sizes
from support import cases, check_case, error_of, printed

from tagless import Limits, evaluate, parse
from tagless.core import LimitExceeded, OperandError, UnboundVariable
from tagless.engines import ENGINES

# Substitution has no control operators, so it has tests of its own.
pytestmark = pytest.mark.parametrize("engine", [name for name in ENGINES if name != "subst"])

SUM = "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum {})"
DEEP = 5_000


@pytest.mark.parametrize(
    "case", cases("programs", lambda case: not case.get("lazy")) + cases("more_programs")
)
def test_conformance(engine, case):
    check_case(case, "run", "--engine", engine)


@pytest.mark.slow
@pytest.mark.usefixtures("few_collections")
def test_a_recursion_a_million_deep_finishes(engine):
    before = sys.getrecursionlimit()
    assert evaluate(SUM.format(1_000_000), engine=engine) == 500_000_500_000
    assert sys.getrecursionlimit() == before


@sizes("depth", 10_000, 100_000)
@pytest.mark.usefixtures("few_collections")
def test_a_deep_continuation_is_captured_resumed_and_dropped(engine, depth):
    source = f"""(define (down n) (if (= n 0) (shift k k) (+ 1 (down (- n 1)))))
    (define k (reset (down {depth}))) (define first (k 1)) (set! k 0) first"""
    assert evaluate(source, engine=engine) == depth + 1


@pytest.mark.parametrize(
    ("source", "value"),
    [
        ("(+ 1 " * DEEP + "0" + ")" * DEEP, DEEP),
        ("(let ((x 0))" + "(let ((x (+ x 1))) " * DEEP + "x" + ")" * (DEEP + 1), DEEP),
        ("((lambda (x) " * DEEP + "x" + ") 7)" * DEEP, 7),
        ("(begin " + "(lambda (x) " * DEEP + "x" + ")" * DEEP + " 7)", 7),
        ("(define f " + "(lambda (x) " * DEEP + "x" + ")" * DEEP + ") (f" + " 7" * DEEP + ")", 7),
        ("(if #f 0 " * DEEP + "7" + ")" * DEEP, 7),
        (
            "(try " * DEEP + "(raise 0)" + " (lambda (e) (raise (+ e 1))))" * (DEEP - 1) + " add1)",
            DEEP,
        ),
        ("(reset (+ 1 " * DEEP + "(shift k (k 0))" + "))" * DEEP, DEEP),
        ("(let ((n 0)) " + "(begin (set! n (+ n 1)) " * DEEP + "n" + ")" * (DEEP + 1), DEEP),
        ("(define (f x) x) (length (let/cc k (list" + " (f 1)" * DEEP + ")))", DEEP),
        (
            "(define (f x) x) (let/cc k"
            + "".join(f"(define x{i} (f {i}))" for i in range(DEEP))
            + "x9)",
            9,
        ),
        (
            "".join(f"(let ((x{i} 1)) " for i in range(DEEP))
            + "(+"
            + "".join(f" x{i}" for i in range(DEEP))
            + ")" * (DEEP + 1),
            DEEP,
        ),
    ],
    ids=lambda argument: f"{argument}"[:30],
)
@pytest.mark.slow
@pytest.mark.usefixtures("few_collections")
def test_large_sources_run(engine, source, value):
    assert evaluate(source, engine=engine) == value


def test_recursion_and_nesting_go_deeper_than_pythons_stack(engine):
    before = sys.getrecursionlimit()
    assert evaluate(SUM.format(20_000), engine=engine) == 200_010_000
    # Each round nests six forms, so this is 1,500 deep.
    opening = "(+ 1 (let ((x 1)) ((lambda (y) (if #f 0 (reset (try "
    assert evaluate(opening * 250 + "x" + " add1)))) x)))" * 250, engine=engine) == 251
    assert sys.getrecursionlimit() == before


@pytest.mark.parametrize(
    "loop",
    [
        "(let loop ((i {})) (if (= i 0) 0 (loop (- i 1))))",
        "(define b (box 0)) (let loop ((i {})) (when (> i 0) (set-box! b (box i)) (loop (- i 1))))",
        "(define (f g i) (if (= i 0) 0 (g g (- i 1)))) (f f {})",
        "(let loop ((i {})) (if (= i 0) 0 (let/cc k (loop (- i 1)))))",
        "(let loop ((i {})) (if (= i 0) 0 (try (raise i) (lambda (e) (loop (- e 1))))))",
        "(reset (let loop ((i {})) (if (= i 0) 0 (begin (shift k (k 0)) (loop (- i 1))))))",
    ],
)
@sizes("rounds", 1_000, 4_000)
def test_tail_loops_run_in_constant_memory(engine, loop, rounds):
    def peak(count):
        term = parse(loop.format(count))
        tracemalloc.start()
        evaluate(term, engine=engine, limits=Limits(max_depth=50))
        return (tracemalloc.get_traced_memory()[1], tracemalloc.stop())[0]

    assert peak(5 * rounds) < peak(rounds) + 50 * rounds


def test_the_depth_limit_counts_calls_that_have_not_returned(engine):
    limits = Limits(max_depth=1000)
    assert evaluate(SUM.format(990), engine=engine, limits=limits) == 490_545
    error = error_of(SUM.format(1010), engine=engine, limits=limits)
    assert isinstance(error, LimitExceeded)
    assert "--max-depth" in error.message


@pytest.mark.parametrize(
    "body", ["(+ 1 (f))", "(reset (f))", "(try (f) f)", "(begin (shift k (+ 1 (k 0))) (f))"]
)
def test_every_kind_of_runaway_recursion_is_stopped(engine, body):
    limits = Limits(max_depth=2000, max_steps=100_000)
    assert "depth" in error_of(f"(define (f) {body}) (f)", engine=engine, limits=limits).message


def test_the_step_limit_counts_calls(engine):
    assert evaluate(SUM.format(9), engine=engine, limits=Limits(max_steps=10)) == 45
    error = error_of(SUM.format(10), engine=engine, limits=Limits(max_steps=10))
    assert "--max-steps" in error.message


@pytest.mark.parametrize(
    "loop",
    [
        "((lambda (x) (x x)) (lambda (x) (x x)))",
        "(let ((k (let/cc k k))) (k k))",
        "(try (let loop () (loop)) (lambda (e) 0))",
    ],
)
def test_the_step_limit_stops_any_loop(engine, loop):
    assert "step" in error_of(loop, engine=engine, limits=Limits(max_steps=1000)).message


@pytest.mark.parametrize(
    "source",
    [
        "(let loop ((n 2)) (loop (* n n)))",
        '(let loop ((s "a")) (loop (string-append s s)))',
        "(let loop ((xs '(1))) (loop (append xs xs)))",
        "(display (fold 0 (lambda (x) (cons x x)) 100))",
    ],
)
def test_the_size_limit_stops_growing_data(engine, source):
    assert "--max-size" in error_of(source, engine=engine, limits=Limits(max_size=1000)).message


@pytest.mark.parametrize(
    ("source", "kind", "line", "column"),
    [
        ("(define (f x)\n  (+ x #t))\n(f 1)", OperandError, 2, 3),
        ("(+ 1\n   nowhere)", UnboundVariable, 2, 4),
        ("(let ((f 1))\n (list (f 2)))", OperandError, 2, 8),
        ("(list 1 (if 0 1 2))", OperandError, 1, 9),
        ("(list (let/cc k (car 5)))", OperandError, 1, 17),
    ],
)
def test_errors_have_a_kind_and_a_position(engine, source, kind, line, column):
    error = error_of(source, engine=engine)
    assert (type(error), error.span.line, error.span.column) == (kind, line, column)


def test_first_order_functions_have_their_own_namespace(engine):
    source = "(let-functions ((f (f y) (+ f y)) (g () 1))"
    source += " (with (f 5) (call-function f f (call-function g))))"
    assert printed(source, engine) == "6\n"
    wrong = "(let-functions ((f (x) x)) (call-function f 1 2))"
    assert "arity" in error_of(wrong, engine=engine).message


def test_functions_cross_in_both_directions(engine):
    counter = evaluate(
        "(let ((n 0)) (lambda (a b) (set! n (+ n 1)) (list n (g a b))))",
        engine=engine,
        env={"g": lambda f, x: f(f(x))},
    )
    assert counter(lambda x: x + 1, 0) == [1, 2]
    assert counter(evaluate("(lambda (x) (* x x))", engine=engine))(3) == [2, 81]


def test_a_returned_continuation_can_be_called(engine):
    add_one = evaluate("(reset (+ 1 (shift k k)))", engine=engine)
    assert [add_one(1), add_one(10)] == [2, 11]
