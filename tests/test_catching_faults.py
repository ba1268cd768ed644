"""A language can have ``try`` catch the run's own errors."""

import io
from typing import Protocol, TypeVar

import pytest

from tagless import Limits, evaluate, parse
from tagless.algebras import Exits, Procedures
from tagless.core import (
    ANY,
    Builtin,
    DomainError,
    EvaluationError,
    Foreign,
    LimitExceeded,
    Primitive,
    Raised,
    Symbol,
    Text,
    sexp,
)
from tagless.interpreters import Evaluator, FullEvaluator, Monadic
from tagless.languages import Full
from tagless.machines import CEK, SECD, SECDH
from tagless.runtime import Thrown

T = TypeVar("T")


def catch_faults(runtime):
    runtime._catches_faults = True


def describe(value):
    if type(value) is not Thrown:
        return Symbol("no-fault")
    error = value.error
    return Text(f"{type(error).__name__} at {error.span.text}")


def throw(value):
    raise Raised(value)


class Refusing(Foreign):
    def call(self, argument, span):
        raise DomainError("no", span)


ON = Builtin("on", [], catch_faults, effect=True)
DESCRIBE = Builtin("describe", [ANY], describe)
THROW = Builtin("throw", [ANY], throw)
CARGO = Builtin("cargo", [ANY], lambda thrown: thrown.error.value)
REFUSING = Builtin("refusing", [], Refusing)
BUGGY = Primitive("buggy", [], lambda: [][0])


class Faulty(Full[T], Procedures[T], Exits[T], Protocol[T]):
    @sexp("(on)")
    def on(self) -> T:
        return self.prim(ON, [])

    @sexp("(describe value)", function=True)
    def describe(self, value: T, /) -> T:
        return self.prim(DESCRIBE, [value])

    @sexp("(throw value)")
    def throw(self, value: T, /) -> T:
        return self.prim(THROW, [value])

    @sexp("(cargo value)")
    def cargo(self, value: T, /) -> T:
        return self.prim(CARGO, [value])

    @sexp("(refusing)")
    def refusing(self) -> T:
        return self.prim(REFUSING, [])

    @sexp("(buggy)")
    def buggy(self) -> T:
        return self.prim(BUGGY, [])


class WithClauses(Faulty[T], Protocol[T]):
    def give_up(self) -> T: ...

    def or_else(self, body: T, other: T, /) -> T: ...


class Clauses(Evaluator):
    def give_up(self):
        return self.errors.throw(DomainError("gave up", self.span))

    def or_else(self, body, other):
        return self.errors.catch(body, lambda _: other)


ENGINES = {name: name for name in ("monadic", "secd", "secdh", "cek", "compiled")}
ENGINES |= {"layered": Monadic(FullEvaluator), "stress": SECDH(stress=True), "cps": "compiled"}
everywhere = pytest.mark.parametrize("engine", ENGINES)


def run(text, engine, limits=None, language=Faulty, **options):
    capture = "(define unused (let/cc k 0))" if engine == "cps" else ""
    options.setdefault("output", io.StringIO())
    term = parse(capture + text, language)
    return evaluate(term, engine=ENGINES[engine], limits=limits or Limits(), **options)


FAULTS = {
    "(/ 1 0)": "DomainError at (/ 1 0)",
    "(+ 1 (* 2 (car '())))": "DomainError at (car '())",
    "(+ 1 #t)": "OperandError at (+ 1 #t)",
    "((lambda (a b) a) 1)": "OperandError at ((lambda (a b) a) 1)",
    "((lambda (a) a) 1 2)": "OperandError at ((lambda (a) a) 1 2)",
    "(5 6)": "OperandError at (5 6)",
    "(if 1 2 3)": "OperandError at (if 1 2 3)",
    "(set-box! 1 2)": "OperandError at (set-box! 1 2)",
    "(letrec ((a b) (b 1)) a)": "UnboundVariable at b",
    "nowhere": "UnboundVariable at nowhere",
    "(set! nowhere 1)": "UnboundVariable at (set! nowhere 1)",
    "((refusing) 1)": "DomainError at ((refusing) 1)",
    "(buggy)": "HostError at (buggy)",
    "(throw 1)": "Raised at (throw 1)",
}


@everywhere
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_caught_with_its_position(engine, fault):
    program = f"""
    (define (call f) (f 0))
    (define (in-place) (try {fault} describe))
    (define (after-a-call) (try (begin (call add1) {fault}) describe))
    (define (in-a-call) (try (call (lambda (_) {fault})) describe))
    (define (in-a-reset) (try (reset (+ 1 (reset (call (lambda (_) {fault}))))) describe))
    (define (in-an-exit) (escape out (try (exit out {fault}) describe)))
    (on)
    (list (in-place) (after-a-call) (in-a-call) (in-a-reset) (in-an-exit))"""
    assert run(program, engine) == [FAULTS[fault]] * 5


@everywhere
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("around", ["{}", "(try (try {} raise) (lambda (e) (raise e)))"])
def test_an_uncaught_fault_comes_out_as_it_was(engine, fault, around):
    with pytest.raises(EvaluationError) as caught:
        run("(on)" + around.format(fault), engine)
    assert describe(Thrown(caught.value)) == FAULTS[fault]


@everywhere
def test_no_fault_is_caught_unless_the_language_asks(engine):
    with pytest.raises(DomainError):
        run("(try (/ 1 0) describe)", engine)


PROGRAMS = {
    "(try (raise 1) describe)": Symbol("no-fault"),
    "(try (+ 1 ((lambda (x) (raise x)) 4)) add1)": 5,
    "(try (try (/ 1 0) (lambda (e) (car '()))) describe)": "DomainError at (car '())",
    "(try (try (/ 1 0) 5) describe)": "OperandError at (try (/ 1 0) 5)",
    "(try (try (/ 1 0) (car '())) describe)": "DomainError at (car '())",
    "(try (begin (try 1 add1) (/ 1 0)) describe)": "DomainError at (/ 1 0)",
    "(let ((saved (try (/ 1 0) (lambda (e) e)))) (try (raise saved) describe))": (
        "DomainError at (/ 1 0)"
    ),
    "(let ((x 1) (b (box 1))) (try (begin (set! x 2) (set-box! b 3) (/ 1 0) (set! x 4))"
    "  (lambda (e) (list x (unbox b)))))": [2, 3],
    # What the compiler learns of `x` in the body does not hold in the handler.
    '((lambda (x) (try (try (+ x 1) (lambda (e) (* x 2))) describe)) "a")': (
        "OperandError at (* x 2)"
    ),
    # Only the error holds the list, while the handler allocates.
    "(try (throw (list 1 (box 2))) (lambda (e) (begin (list 3 4) (car (cargo e)))))": 1,
    "(let ((k (reset (try (/ 6 (shift k k)) (lambda (e) 0))))) (list (k 0) (k 2) (k 0)))": (
        [0, 3, 0]
    ),
    "(let ((again #f) (n 2) (seen '()))"
    "  (let ((x (try (/ 6 (let/cc k (set! again k) n)) (lambda (e) 0))))"
    "    (set! seen (cons x seen)) (set! n (- n 1)) (if (< n -1) seen (again n))))": [-6, 0, 6, 3],
}


@everywhere
@pytest.mark.parametrize("program", PROGRAMS)
def test_a_caught_fault_is_like_any_raise(engine, program):
    assert run("(on)" + program, engine) == PROGRAMS[program]


@everywhere
@pytest.mark.parametrize("limits", [Limits(max_depth=50), Limits(max_steps=50), Limits(max_size=9)])
def test_a_limit_is_never_caught(engine, limits):
    with pytest.raises(LimitExceeded):
        run("(on) (define (f n) (try (+ 1 (f (* n 2))) (lambda (e) 0))) (f 1)", engine, limits)


@everywhere
def test_a_failure_of_the_output_is_not_the_programs_to_catch(engine):
    class FullDisk:
        def write(self, text):
            raise OSError("no space")

    with pytest.raises(OSError, match="no space"):
        run("(on) (try (try (display 1) describe) describe)", engine, output=FullDisk())


@everywhere
@pytest.mark.parametrize("count", [500, pytest.param(100_000, marks=pytest.mark.slow)])
def test_depth_is_right_after_a_catch(engine, count):
    if engine in ("layered", "stress"):  # the slowest
        count = min(count // 10, 500)
    down = "(on) (define (down n) (if0 n (/ 1 0) (+ 1 (down (- n 1)))))"
    loop = "(define (loop n) (if0 n 0 (try (reset (down 3)) (lambda (e) (loop (- n 1))))))"
    assert run(f"{down} {loop} (loop {count})", engine, Limits(max_depth=10)) == 0
    twice = f"{down} (try (down {count}) (lambda (e) (try (down {count}) describe)))"
    assert run(twice, engine, Limits(max_depth=count + 10)) == "DomainError at (/ 1 0)"
    with pytest.raises(LimitExceeded):
        run(f"{down} (try (down 3) (lambda (e) (down 20)))", engine, Limits(max_depth=10))


@pytest.mark.parametrize("engine", [SECD(), SECDH(stress=True), CEK()], ids=type)
def test_a_trace_goes_on_in_the_handler(engine):
    term = parse("(on) (try (+ 1 (/ 1 0)) (lambda (e) (display (describe e))))", Faulty)
    states = list(engine.states(term))
    assert "".join(state.output for state in states) == "DomainError at (/ 1 0)"
    assert any("#<Thrown>" in str(state.registers()) for state in states)
    with pytest.raises(DomainError):
        list(engine.states(parse("(on) (/ 1 0)", Faulty)))


@pytest.mark.parametrize("engine", [name for name in ENGINES if name != "layered"])
def test_clauses_and_programs_catch_each_others_faults(engine):
    program = "(on) (list (try (give-up) describe) (or-else (/ 1 0) 7) (try (/ 1 0) describe))"
    results = ["DomainError at (give-up)", 7, "DomainError at (/ 1 0)"]
    assert run(program, engine, language=WithClauses) == results
