"""A function that conses onto a call of itself is compiled to a loop, and nobody can tell."""

import pytest

from tagless import evaluate
from tagless.compiler import Compiled
from tagless.core import LimitExceeded, Limits, OperandError, TaglessError

EACH = "(define (each f xs) (if (null? xs) '() (cons (f (car xs)) (each f (cdr xs)))))"
DOWN = "(define (down n) (if (= n 0) '() (cons n (down (- n 1)))))"
KEEP = """(define (keep xs)
  (cond ((null? xs) '())
        ((< (car xs) 3) (cons (car xs) (keep (cdr xs))))
        (else (keep (cdr xs)))))"""

PROGRAMS: dict[str, object] = {
    f"{EACH} (each (lambda (x) (* x x)) '(1 2 3))": [1, 4, 9],
    f"{EACH} (each car '())": [],
    f"{EACH} (each (lambda (xs) (each add1 xs)) '((1 2) () (3)))": [[2, 3], [], [4]],
    f"{KEEP} (keep '(5 1 7 7 2 9))": [1, 2],
    f"{DOWN} (define (g n) (if (= n 0) (down 2) (cons 0 (g (- n 1))))) (g 2)": [0, 0, 2, 1],
    "(define (g a b n) (if (= n 0) '() (cons a (g b a (- n 1))))) (g 1 2 3)": [1, 2, 1],
    """(define (g n k) (if (= n 0) (k 0) (cons n (g (- n 1) k))))
       (g 2 (lambda (x) (list x)))""": [2, 1, 0],
    "(define (g n) (if (= n 0) '() (cons n (g (begin (set! n (- n 1)) n))))) (g 2)": [2, 1],
    """(define (g n) (if (= n 0) '() (try (raise n) (lambda (e) (cons e (g (- n 1)))))))
       (g 2)""": [2, 1],
    f"""{EACH} (define (g n) (if (= n 0) '() (cons (lambda (_) n) (g (- n 1)))))
        (each (lambda (f) (f 0)) (g 3))""": [3, 2, 1],
    f"{EACH} (try (each (lambda (x) (if (= x 2) (raise 7) x)) '(1 2 3)) (lambda (e) e))": 7,
    f"""{EACH} (define (both x) (shift k (append (k x) (k 0))))
        (reset (each both '(1 2)))""": [1, 2, 1, 0, 0, 2, 0, 0],
}


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_list_is_the_same(program: str) -> None:
    assert evaluate(program, engine="compiled") == PROGRAMS[program]


def test_it_is_a_loop() -> None:
    assert "while True" in Compiled().source(f"{DOWN} (down 3)")


@pytest.mark.parametrize("limits", [Limits(max_depth=50), Limits(max_steps=50)])
def test_the_rounds_count_as_calls(limits: Limits) -> None:
    assert evaluate(f"{DOWN} (length (down 49))", engine="compiled", limits=limits) == 49
    with pytest.raises(LimitExceeded) as caught:
        evaluate(f"{DOWN} (length (down 50))", engine="compiled", limits=limits)
    assert caught.value.span is not None
    assert caught.value.span.column == DOWN.rindex("(down") + 1


def test_an_improper_list_is_reported() -> None:
    with pytest.raises(TaglessError, match="car: expected a pair, found 3"):
        evaluate(f"{EACH} (each add1 (cons 1 3))", engine="compiled")


@pytest.mark.parametrize(
    ("body", "argument"),
    [
        ("(begin (car x) (if no (+ x 1) (+ x 2)))", "'(1)"),
        ("(begin (+ x 1) (if no (car x) (cdr x)))", "1"),
        ("(begin (if no (car x) 0) (cdr x))", "1"),
    ],
)
def test_a_check_in_one_branch_does_not_serve_another(body: str, argument: str) -> None:
    program = f"(define (f x no) {body}) ((car (list f)) {argument} #f)"
    with pytest.raises(OperandError):
        evaluate(program, engine="compiled")
