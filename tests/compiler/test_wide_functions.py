"""The code for a function of very many parameters grows as their number does."""

import pytest

from tagless import evaluate, languages
from tagless.compiler import Compiled


def names(count):
    return " ".join(f"p{n}" for n in range(count))


def numbers(count):
    return " ".join(map(str, range(count)))


def listing(count, before="", body=""):
    definition = f"(define (f {names(count)}) {body} (list {names(count)}))"
    return f"{before} {definition} (f {numbers(count)})"


@pytest.mark.parametrize("before", ["", "(define one (let/cc k (k 1)))"])
def test_the_code_is_linear_in_the_parameters(before):
    def size(count):
        text = f"{before} (lambda ({names(count)}) (+ {names(count)}))"
        return len(Compiled().source(text).split())

    assert size(600) < 4.5 * size(150)


@pytest.mark.parametrize("count", [64, 65, 81, 200])
@pytest.mark.parametrize("before", ["", "(define one (let/cc k (k 1)))"])
@pytest.mark.parametrize("language", [languages.Full, languages.Racket])
def test_each_argument_reaches_its_parameter(count, before, language):
    program = listing(count, before, "(set! p3 (+ p3 p40))")
    expected = [43 if n == 3 else n for n in range(count)]
    assert evaluate(program, language, engine="compiled") == expected


def test_a_partial_application_can_be_used_twice():
    program = f"""(define (f {names(100)} last) (set! p1 (+ p1 1)) (list p1 p2 p99 last))
                  (define g (f {numbers(100)}))
                  (list (g 7) (g 8))"""
    assert evaluate(program, engine="compiled") == [[2, 2, 99, 7], [3, 2, 99, 8]]
