"""Reading and printing a language with several sorts."""

from typing import Protocol

import pytest
from sorted_language import E, Imp, P, S

from tagless import evaluate, parse, show
from tagless.algebras import Blocks, Loops
from tagless.core import ParseError, TermAlgebra, free_variables, infix
from tagless.languages import Full

g = TermAlgebra(Imp)


class Scripting(Blocks[E, S], Loops[E, S], Full[E], Protocol[E, S]):
    pass


class Wordy(Imp[E, S, P], Protocol[E, S, P]):
    @infix("while condition do body")
    def loop(self, condition: E, body: S) -> S: ...


@pytest.mark.parametrize(
    ("text", "syntax", "culprit", "message"),
    [
        ("(+ 1 (say 2))", "sexp", "(say 2)", r"an expression \(sort E\), found a statement"),
        ("(loop #t 5)", "sexp", "5", r"a statement \(sort S\), found an expression"),
        ("(scope (skip) x (say (skip)))", "sexp", "x", "a statement"),
        ("(cases 1 ((skip) 2))", "sexp", "(skip)", "a pattern"),
        ("(lambda (x) (skip))", "sexp", "(skip)", "an expression"),
        ("(each 1 (lambda (x) x))", "sexp", "x", "a statement"),
        ("1 + (say 2)", "infix", "say 2", "an expression"),
        ("while true do 1 + 2", "infix", "1 + 2", "a statement"),
    ],
)
def test_a_form_of_another_sort_is_refused_at_its_place(text, syntax, culprit, message):
    with pytest.raises(ParseError, match=f"expected {message}") as caught:
        parse(text, Wordy, syntax=syntax)
    assert (caught.value.span.text, caught.value.span.start) == (culprit, text.rindex(culprit))


def test_a_body_that_is_a_statement_is_one_form():
    with pytest.raises(ParseError, match=r"expected \(loop condition body\)"):
        parse("(loop #t (skip) (skip))", Imp)


def test_a_whole_text_may_be_of_any_sort():
    assert parse("(named x)", Imp) == g.named("x")
    assert parse("while x do say 1", Wordy, syntax="infix") == g.loop(g.var("x"), g.say(g.num(1)))


@pytest.mark.parametrize(
    "text",
    [
        "(after ((local skip 1)) skip)",
        "(scope (unpack (all (named if) (named +)) 1) (say (if +)))",
        "(cases 1 ((all (named skip)) (skip 1)))",
        "(where (skip 1) (all (all (named skip))) 2)",
        "(mutual (say (skip 1)) (then (#%skip) (local skip 1)))",
        "(scope (local say 1) (#%say say))",
        "(scope (scope (local say 1)) (say 2))",
    ],
)
@pytest.mark.parametrize("syntax", ["sexp", "infix"])
def test_declared_names_hide_keywords(text, syntax):
    term = parse(text, Imp)
    assert free_variables(term) == set()
    assert show(term) == text
    assert parse(show(term, syntax=syntax), Imp, syntax=syntax) == term


def test_infix_looks_ahead_for_declarations():
    term = parse("where skip (named skip) 1", Imp, syntax="infix")
    assert term == g.where(g.var("skip"), g.named("skip"), g.num(1))


def test_define_may_be_a_statement(capsys):
    assert parse("(define x 1)", Scripting).name == "define"
    evaluate("(define first 3) (do (display first))", Scripting)
    assert capsys.readouterr().out == "3"
    assert evaluate("(define (f x) (define y x) y) (f 2)", Scripting) == 2
    module = parse("(define x 1) x", Scripting)
    assert parse(show(module), Scripting) == module


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("(scope" + " (local x x)" * 10_000 + ")", id="long"),
        pytest.param("(where x " + "(all " * 5_000 + "(named x)" + ")" * 5_000 + " 1)", id="deep"),
    ],
)
def test_large_programs(text):
    assert show(parse(text, Imp), width=None) == text
