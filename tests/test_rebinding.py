"""A term that was parsed without the host's names means what its text would mean with them."""

import pickle

import pytest

from tagless import evaluate, parse, solutions, start
from tagless.core import substitute
from tagless.engines import ENGINES
from tagless.languages import F1WAE, Amb


def tenfold(number):
    return number * 10


@pytest.mark.parametrize("engine", ENGINES)
def test_a_host_name_hides_a_primitive(engine):
    assert evaluate(parse("(+ first 1)"), env={"first": 4}, engine=engine) == 5


@pytest.mark.parametrize(
    ("syntax", "text", "env", "value"),
    [
        ("sexp", "(first 1)", {"first": tenfold}, 10),
        ("sexp", "(list 1)", {"list": tenfold}, 10),
        ("sexp", "(max 1)", {"max": tenfold}, 10),
        ("sexp", "(box 1)", {"box": tenfold}, 10),
        ("sexp", "(reset 1)", {"reset": tenfold}, 10),
        ("sexp", "(and 1 2)", {"and": lambda a, b: a + b}, 3),
        ("sexp", "(+ 1 2 3)", {"+": lambda a, b, c: [a, b, c]}, [1, 2, 3]),
        ("sexp", "(define (f x) (+ x rest)) (f 1)", {"rest": 4}, 5),
        ("sexp", "(+ first (#%first '(7)))", {"first": 4}, 11),
        ("sexp", "(+ first (let ((first 2)) first))", {"first": 4}, 6),
        ("sexp", "(cond (#t 1) (else 2)) ; if", {"if": 4}, 1),
        ("sexp", "(first '(first))", {"firs": 4}, "first"),
        ("infix", "first + 1", {"first": 4}, 5),
        ("infix", "list 1 + box 2", {"list": tenfold, "box": tenfold}, 30),
        ("infix", "[list, 2]", {"list": 1}, [1, 2]),
        ("infix", "(+) 1 2", {"+": 0}, 3),
        ("infix", "(\\first -> first) 1 + first", {"first": 4}, 5),
    ],
)
def test_a_term_means_what_its_text_does(syntax, text, env, value):
    term = parse(text, syntax=syntax)
    for program in term, pickle.loads(pickle.dumps(term)):
        assert str(evaluate(program, env=env)) == str(value)
    assert str(evaluate(text, env=env, syntax=syntax)) == str(value)


def test_the_names_that_were_bound_at_reading_stay_bound():
    term = parse("(+ first rest)", bound=["first"])
    assert evaluate(term, env={"first": 1, "rest": 2}) == 3


def test_one_term_serves_different_hosts():
    term = parse("(first '(1))")
    assert [evaluate(term, env={"first": len, "x": 0}), evaluate(term)] == [1, 1]
    assert evaluate(term, env={"first": lambda xs: xs * 2}) == [1, 1]


def test_other_languages_and_other_ways_to_run():
    assert list(solutions(parse("(amb first 2)", Amb), env={"first": 4})) == [4, 2]
    assert start(parse("(+ first 1)"), env={"first": 4}).value == 5
    first_order = parse("(define (f x) (+ x 1)) (f 2) ; with", F1WAE)
    assert evaluate(first_order, env={"with": 4}) == 3


def test_a_term_that_was_built_or_changed_keeps_its_meaning():
    assert evaluate(lambda g: g.unbox(g.box(g.num(1))), env={"box": tenfold}) == 1
    changed = substitute(parse("(first xs)"), {"xs": parse("'(7)")})
    assert evaluate(changed, env={"first": tenfold}) == 7
