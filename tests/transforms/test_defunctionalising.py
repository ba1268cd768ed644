from typing import Protocol, TypeVar

import pytest
from support import cli, printed

from tagless import parse, show
from tagless.algebras import Procedures
from tagless.core import size
from tagless.languages import Full
from tagless.transforms import cps, defunctionalize

T = TypeVar("T")
FACTORIAL = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 5)"
INTERPRETER = """
(define (eval e env)
  (cond ((number? e) e)
        ((symbol? e) env)
        (else (+ (eval (car e) env) (eval (cdr e) env)))))
(eval '((1 . x) . 3) 10)"""
DELICATE = [
    "(define (apply f x) (f x)) (define (apply-closure x) x) (apply apply-closure 1)",
    "(define (f closure tag) (lambda (argument) (list closure tag argument))) ((f 1 2) 3)",
    "(define (f cond eq? let) (lambda (make-closure) (+ cond eq? make-closure))) ((f 1 2 3) 4)",
    "(define (cond else) (lambda (=>) (if else => (if => else 0)))) ((cond #f) #t)",
    "(define else #f) ((lambda (x) (if else 1 (if x 2 3))) #f)",
    "(define f-lambda1 1) (define (f f-closure) (lambda () (+ f-lambda1 f-closure))) ((f 2)) f",
    "(let ((make (lambda (x) x))) (make 1))",
    "(define (f x) (lambda (x1) (let ((x (+ x x1))) (lambda (x) (list x x1))))) (((f 1) 2) 3)",
    "(define (f a b) (set! a (+ a b)) a) (define g (f 1)) (g 1) (g 1) (f 1 1)",
    "(define (f a b) (set! a (+ a b)) a) (f 1 1)",
    "(define (f x) 1) (f 0) (set! f (lambda (x) 2)) (f 0)",
    "(define (f x) x) (list (eq? f f) (procedure? f) (pair? f) (symbol? f) f)",
    "(define (f a) (display a) (lambda (b) b)) (f (begin (display 1) 2) (display 3))",
    "(define (f) (g 1 2)) (define x 1) (define (h) g) (define y (add1 x)) (define (g a b) b) (f)",
    "(define (f [a : int] [b : int]) (- a b)) (f 3 1) ((car (list f)) 5 1)",
    "(letrec ((ev (lambda (n) (if0 n #t (od (- n 1))))) (od (lambda (n) (not (ev n))))) (ev 3))",
    "(define (f a b) (+ a (shift k (k (k b))))) (reset (f 1 (try (raise 2) add1)))",
    "(define k 0) (define (f a b) (set! a (+ a b)) a) (f 1 (let/cc c (set! k c) 1)) (k 5)",
]


def one_line(term):
    return show(term, width=None)


def test_factorial_becomes_a_machine():
    assert one_line(defunctionalize(cps(parse(FACTORIAL)))) == (
        "(define (fact-lambda1 k n) (make-closure 'fact-lambda1 k n)) "
        "(define (main-lambda1) (make-closure 'main-lambda1)) "
        "(define (apply closure argument) (let ((tag (closure-tag closure))) (cond "
        "((eq? tag 'fact-lambda1) "
        "(let ((k (closure-ref closure 0)) (n (closure-ref closure 1)) (v argument)) "
        "(apply k (* n v)))) "
        "((eq? tag 'main-lambda1) (let ((v1 argument)) v1))))) "
        "(define (fact n k) (if (= n 0) (apply k 1) (fact (- n 1) (fact-lambda1 k n)))) "
        "(fact 5 (main-lambda1))"
    )


def test_an_interpreter_has_one_frame_for_each_call_that_waits():
    machine = defunctionalize(cps(parse(INTERPRETER)))
    names, _, _ = machine.args
    assert names == ("eval-lambda1", "eval-lambda2", "main-lambda1", "apply", "eval")
    assert "(define (eval e env k) (cond ((number? e) (apply k e))" in one_line(machine)
    assert printed(show(machine)) == "14\n"


def test_variables_keep_their_names():
    source = "(define (f n) (lambda (x) (+ x n))) (define (g n) (let ((h (lambda (x) n))) h))"
    text = one_line(defunctionalize(parse(source)))
    assert "(define (h-closure n) (make-closure 'h-closure n))" in text
    assert "(define (g n) (let ((h (h-closure n))) h))" in text
    assert "(x argument)) n)" in text


def test_a_first_order_program_stays_as_it_is():
    assert one_line(defunctionalize(parse(FACTORIAL))) == FACTORIAL


@pytest.mark.parametrize("source", DELICATE)
def test_the_printed_program_does_the_same(source):
    expected = printed(source)
    for term in parse(source), cps(parse(source)):
        result = defunctionalize(term)
        assert one_line(parse(show(result))) == one_line(result)
        assert printed(show(result)) == expected


@pytest.mark.parametrize("engine", ["monadic", "secd", "secdh", "cek", "subst", "compiled"])
def test_it_runs_on_every_engine(engine):
    text = cli("transform", "--pass", "cps", "--pass", "defunctionalize", "-e", INTERPRETER).stdout
    assert cli("run", "--engine", engine, "-e", text).stdout == "14\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("(5 1)", "expected a function, found 5"),
        ("(define (f x) x) (f 1 2)", "expected a function, found 1"),
        ("(f 1) (define (f x) x)", "before its definition"),
        ("(define g f) (define (f x) x)", "before its definition"),
    ],
)
def test_errors_stay(source, message):
    result = cli("run", "-e", show(defunctionalize(parse(source))))
    assert (result.exit_code, message in result.stderr) == (1, True)


class Counting(Procedures[T], Full[T], Protocol[T]): ...


def test_a_language_that_counts_arguments_reads_it_back():
    term = parse("(define (f x) (lambda (a b) (list x a b))) ((f (void)) 1 2)", Counting)
    assert printed(parse(show(defunctionalize(term), Full), Counting)) == printed(term)


def test_more_lambdas_than_pythons_stack_is_deep():
    adders = "".join(f"(define (f{i} n) (lambda (x) (+ n {i})))" for i in range(1100))
    term = parse(adders + "((f1099 1) 0)")
    result = defunctionalize(term)
    assert size(result) < 5 * size(term)
    assert printed(show(result)) == "1100\n"


def test_other_programs_still_show_each_if():
    assert show(parse("(cond (a 1) (b 2) (else 3))")) == "(if a 1 (if b 2 3))"
