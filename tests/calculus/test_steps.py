"""``tagless normalize --steps`` and ``--order``."""

import subprocess
import sys
from itertools import islice, pairwise
from typing import Protocol, TypeVar

import pytest
from hypothesis import assume
from hypothesis import strategies as st
from sizes import for_all
from support import cli

from tagless import Limits, parse, show
from tagless.algebras import Procedures
from tagless.calculus import ORDERS, normalize, reductions
from tagless.core import LimitExceeded, alpha_equivalent
from tagless.languages import FAE, Full, Pure
from tagless.testing import terms, typed_terms

T = TypeVar("T")
OMEGA = "((lambda (x) (x x)) (lambda (x) (x x)))"


def steps(source, *options):
    result = cli("normalize", "--steps", *options, "-e", source)
    assert result.exit_code == 0, result.stderr
    return result.stdout.splitlines()


def few_steps(term, *options):
    result = cli("normalize", "--steps", "--max-steps", "60", *options, "-e", show(term))
    assume("limit exceeded" not in result.stderr)
    assert result.exit_code == 0, result.stderr
    return result.stdout.splitlines()


@for_all(st.tuples(terms(FAE), st.sampled_from(ORDERS)), 60, 300)
def test_each_line_is_one_step_from_the_one_before(case):
    term, order = case
    without_sugar = next(reductions(term))
    lines = few_steps(without_sugar, "--order", order)
    for before, after in pairwise(map(parse, lines)):
        _, expected = islice(reductions(before, order), 2)
        assert alpha_equivalent(parse(show(expected)), after)
    assert len(list(reductions(parse(lines[-1]), order))) == 1


@for_all(terms(FAE) | typed_terms(Pure, size=25), 60, 300)
def test_the_last_line_is_the_normal_form(term):
    *_, last = few_steps(term)
    try:
        normal = normalize(term, Limits(max_steps=2000))
    except LimitExceeded:  # it unrolls a fold on a variable for ever
        assume(False)
    assert alpha_equivalent(parse(last), parse(show(normal)))


@pytest.mark.parametrize(
    ("order", "second", "last"),
    [
        ("normal", "(lambda (y) (+ (+ 1 2) (* 2 2)))", "(lambda (y) 7)"),
        ("name", "(lambda (y) (+ (+ 1 2) (* 2 2)))", "(lambda (y) (+ (+ 1 2) (* 2 2)))"),
        ("applicative", "((lambda (x) (lambda (y) (+ x 4))) (+ 1 2))", "(lambda (y) 7)"),
        ("value", "((lambda (x) (lambda (y) (+ x (* 2 2)))) 3)", "(lambda (y) (+ 3 (* 2 2)))"),
    ],
)
def test_the_orders(order, second, last):
    source = "((lambda (x y) (+ x (* 2 2))) (+ 1 2))"
    lines = steps(source, "--order", order)
    assert (lines[0], lines[1], lines[-1]) == (source, second, last)
    assert cli("normalize", "--strategy", order, "-e", source).stdout == last + "\n"


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("(define (id x) x) (id a) b", ["(id a)", "((lambda (x) x) a)", "a", "b"]),
        ("(define k y) (lambda (y) k)", ["(lambda (y) k)", "(lambda (y1) y)"]),
        ("(define k 1) (lambda (k) k)", ["(lambda (k) k)"]),
        ("(let ((a 1) (b a)) b)", ["(let ((a 1) (b a)) b)", "(let ((b a)) b)", "a"]),
        (
            "(reverse (cons a (cons b '())))",
            ["(reverse (cons a (cons b '())))", "(cons b (cons a '()))"],
        ),
        ("(either (inr 1) f g)", ["(either (inr 1) f g)", "(g 1)"]),
        ("(fold z s 1)", ["(fold z s 1)", "(fold (s z) s 0)", "(s z)"]),
    ],
)
def test_what_is_a_step(source, lines):
    assert steps(source) == lines


def test_the_syntax_is_that_of_the_input():
    lines = steps("let two = λf x. f (f x);; two g", "--syntax", "infix")
    assert lines == ["two g", "(\\f -> \\x -> f (f x)) g", "\\x -> g (g x)"]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(
    "source",
    [
        "(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (f 3)",
        "(let loop ((n 3) (total 1)) (if0 n total (loop (- n 1) (* n total))))",
        "(define (f n) (if0 n 0 (g n))) (define (g n) (+ n (f (- n 1)))) (f 3)",
        "(fold 0 (lambda (n) (+ n 2)) (either (inl 2) add1 sub1))",
    ],
)
def test_recursion_ends_in_every_order(source, order):
    lines = steps(source, "--order", order)
    assert lines[-1] == "6"
    assert not any("%" in line for line in lines)


class Counting(Procedures[T], Full[T], Protocol[T]): ...


@pytest.mark.parametrize("order", ORDERS)
def test_a_procedure_of_several_arguments_is_a_value(order):
    term = parse("((lambda (f) (f 1 2)) (lambda (a b) (+ a b)))", Counting)
    *_, last = reductions(term, order)
    assert show(last) == "3"


def test_racket_shows_no_counting_of_arguments():
    lines = steps("(define (f a b) (+ a b)) (f 1 2)", "--language", "Racket")
    assert lines == ["(f 1 2)", "((lambda (a b) (+ a b)) 1 2)", "(+ 1 2)", "3"]


def test_an_endless_reduction_shows_its_first_terms():
    result = cli("normalize", "--steps", "--max-steps", "3", "-e", OMEGA)
    assert result.stdout.splitlines() == [OMEGA] * 4
    assert (result.exit_code, "step limit exceeded: more than 3" in result.stderr) == (1, True)


@pytest.mark.parametrize("options", [["--steps"], []])
def test_terms_that_explode_are_stopped(options):
    source = "(define (d x) (cons x x))" + "(d " * 40 + "1" + ")" * 40
    result = cli("normalize", *options, "--order", "value", "--max-size", "2000", "-e", source)
    assert (result.exit_code, "size limit exceeded" in result.stderr) == (1, True)
    assert bool(result.stdout) == bool(options)


def test_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "tagless", "normalize", "--steps", "-e", OMEGA]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().decode().strip() == OMEGA
        process.stdout.close()
        assert process.stderr.read() == b""
