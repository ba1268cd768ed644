import io
import pickle
from typing import Protocol, TypeVar

import pytest
from support import error_of

from tagless import Limits, evaluate, parse, show, transforms
from tagless.algebras import Procedures
from tagless.calculus import normalize
from tagless.compiler import Compiled
from tagless.core import OperandError, Type, TypeCheckError
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.machines import SECDH
from tagless.typecheck import infer

T = TypeVar("T")

ENGINES = {name: name for name in ("monadic", "secd", "secdh", "cek", "subst", "compiled")}
ENGINES |= {"stress": SECDH(stress=True), "need": Monadic(strategy="need")}
everywhere = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


class Scheme(Full[T], Procedures[T], Protocol[T]): ...


PROGRAM = """
(define (none) 1)
(define (three a b c) (list a b c))
(define (twice f x) (f (f x)))
(define (combine f) (f 3 4))
(list (none) (three 1 2 3) (twice add1 0) (combine *) (combine cons) (procedure? three)
      (let loop ((n 3) (total 0)) (if0 n total (loop (- n 1) (+ total n))))
      (fold 0 (lambda (n) (+ n 2)) 3) (let again () 5))"""


@everywhere
def test_procedures_take_their_arguments_at_once(engine):
    results = evaluate(PROGRAM, Scheme, engine=engine)
    assert repr(results) == "[1, [1, 2, 3], 2, 12, (3 . 4), True, 6, 6, 5]"


@everywhere
@pytest.mark.parametrize(
    ("call", "counts"),
    [
        ("((lambda (a b) a) 1)", "2 arguments, found 1"),
        ("((lambda (a b) a) 1 2 3)", "2 arguments, found 3"),
        ("((lambda (a) (lambda (b) a)) 1 2)", "1 argument, found 2"),
        ("((lambda (a) a))", "1 argument, found 0"),
        ("((lambda () 1) 1)", "0 arguments, found 1"),
        ("(f 1)", "at least 2 arguments, found 1"),
        ("(f 1 2 3 4)", "at most 3 arguments, found 4"),
    ],
)
def test_the_count_is_checked_at_the_call(engine, call, counts):
    env = {"f": lambda a, b, c=0: 0}
    error = error_of(f"(+ 1 {call})", language=Scheme, engine=engine, env=env)
    assert (type(error), error.span.column) == (OperandError, 6)
    assert error.message == f"arity mismatch: expected {counts}"


def test_arguments_are_evaluated_before_the_count_is_checked():
    output = io.StringIO()
    error_of("((lambda (a) a) (display 1) (display 2))", language=Scheme, output=output)
    assert output.getvalue() == "12"


def test_arguments_are_lazy_by_need():
    text = "((lambda (a b c) b) (/ 1 0) 2 (/ 1 0))"
    assert evaluate(text, Scheme, engine=Monadic(strategy="need")) == 2


@everywhere
def test_tail_calls_take_no_depth(engine):
    text = """(define (even n _) (if0 n #t (odd (- n 1) 0)))
              (define (odd n _) (if0 n #f (even (- n 1) 0)))
              (even 200 0)"""
    assert evaluate(text, Scheme, engine=engine, limits=Limits(max_depth=20)) is True


@pytest.mark.parametrize("engine", ["monadic", "secd", "cek", "compiled"])
def test_each_call_has_its_own_parameters(engine):
    text = """(let ((again #f) (seen '()))
                ((lambda (a b) (set! a (+ a b)) (set! seen (cons a seen)))
                 1 (let/cc k (set! again k) 10))
                (if (= (length seen) 1) (again 20) seen))"""
    assert evaluate(text, Scheme, engine=engine) == [21, 11]


@everywhere
def test_calls_go_both_ways(engine):
    env = {"max": max, "f": lambda a=1: a, "apply": lambda g, *xs: g(*xs)}
    text = (
        "(list (max 1 3 2) (f) (f (void)) (apply (lambda (a b) (- a b)) 5 3) (apply (lambda () 7)))"
    )
    assert evaluate(text, Scheme, env=env, engine=engine) == [3, 1, None, 2, 7]
    for text in "(lambda (a b) a)", "(lambda (a) (lambda (b) a))":
        with pytest.raises(OperandError, match="found 3"):
            evaluate(text, Scheme, engine=engine)(1, 2, 3)


@pytest.mark.parametrize("name", ["cps", "lambda_lift", "defunctionalize", "desugar"])
def test_procedures_pass_through_the_transformations(name):
    transformed = getattr(transforms, name)(parse(PROGRAM, Scheme))
    wanted = evaluate(PROGRAM, Scheme)
    assert evaluate(pickle.loads(pickle.dumps(transformed))) == wanted
    assert evaluate(show(transformed, Scheme), Scheme) == wanted


def test_the_usual_notation_stands_for_procedures():
    text = "((lambda (f g) (f (g))) add1 (lambda () 1))"
    term = parse(text, Scheme)
    assert (term.name, term.args[0].name, show(term)) == ("invoke", "procedure", text)
    infix = "(\\f g -> f (g ())) add1 (\\() -> 1)"
    assert (parse(infix, Scheme, syntax="infix"), show(term, syntax="infix")) == (term, infix)


def test_the_count_is_part_of_the_type():
    text = "(define (second a b) b) (tuple (second 1 #t) (lambda (n m) (+ n (second #t m))))"
    assert infer(parse(text, Scheme)) == Type.parse("bool * (int, int, int) procedure2")
    with pytest.raises(TypeCheckError):
        infer(parse("((lambda (a b) a) 1)", Scheme))


def test_a_known_procedure_compiles_to_a_loop():
    text = "(define (count n total) (if0 n total (count (- n 1) (+ total 1)))) (count 3 0)"
    assert "while True" in Compiled().source(parse(text, Scheme))
    reassigned = "(define (f a b) a) (set! f (lambda (a b) b)) (f 1 2)"
    assert evaluate(reassigned, Scheme, engine="compiled") == 2
    early = "(define x (f 1 2)) (define (f a b) a) x"
    assert error_of(early, language=Scheme, engine="compiled").message.startswith("f is used")


def test_a_procedure_has_a_normal_form():
    normal = normalize(parse("(lambda (x y) ((lambda (a b) b) x y))", Scheme))
    assert show(normal, Scheme) == "(#%counted 2 (#%fun (x) (#%fun (y) y)))"
