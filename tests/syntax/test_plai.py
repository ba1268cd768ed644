"""The named languages read PLAI's spellings, and take no name from anybody for it."""

from typing import Protocol, TypeVar

import pytest
from support import cli, error_of

from tagless import evaluate, parse, reify, show
from tagless.languages import BCFAE, F1WAE, FAE, RCFAE, WAE, FAELetcc, Full

T = TypeVar("T")


@pytest.mark.parametrize(
    ("language", "source", "value"),
    [
        (WAE, "{with {x 1} {with {{x 2} {y x}} {+ x y}}}", 3),
        (F1WAE, "{deffun {twice x} {+ x x}} {twice 4}", 8),
        (FAE, "{{fun {x} {+ x 1}} 2}", 3),
        (FAE, "{{fun {x y} {+ x y}} 2 3}", 5),
        (RCFAE, "{rec {f {fun {n} {if0 n 1 {* n {f {- n 1}}}}}} {f 5}}", 120),
        (BCFAE, "{with {b {newbox 0}} {seqn {setbox b {+ 1 {openbox b}}} {openbox b}}}", 1),
        (BCFAE, "{with {box 1} {with {begin 2} {seqn box {openbox {newbox begin}}}}}", 2),
        (FAELetcc, "{+ 1 {bindcc k {+ 10 {k 2}}}}", 3),
        (Full, "{with {x 1} {seqn {set x 2} {withcc k x}}}", 2),
    ],
)
def test_the_spellings(language, source, value):
    assert evaluate(source, language) == evaluate(source) == value


@pytest.mark.parametrize(
    "source",
    [
        "(let ((newbox add1)) (newbox 2))",
        "(define (f) (seqn 1 2)) (define (seqn a b) (+ a b)) (f)",
        "(define (fun a b) (+ a b)) (define (x) 1) (fun (x) 2)",
        "(define (deffun a b) (+ a b)) (define (x) 1) (deffun (x) 2)",
        "(if #t 3 (fun 1 2))",
        "(if #t 3 (newbox))",
    ],
)
def test_a_program_keeps_its_names(source):
    assert evaluate(source) == 3


def test_a_host_keeps_its_names():
    env = {"newbox": lambda n: n + 1}
    assert evaluate("(newbox 2)", env=env) == evaluate(parse("(newbox 2)"), env=env) == 3


def test_the_repl_keeps_its_names():
    assert cli("repl", input="(define (openbox n) n)\n(openbox 3)\n").stdout == "3\n"


@pytest.mark.parametrize(
    ("lines", "output"),
    [
        (["(define (f x) (set x 1))", "(define (set a b) (+ a b))", "(f 5)"], "6"),
        (["(define f (lambda () (seqn 1 2)))", "(define (seqn a b) a) (f)"], "1"),
        (["(display 0) (define (f) (newbox (abs -1)))", "(define abs 0)",
          "(define newbox add1)", "(f)"], "02"),
    ],
)  # fmt: skip
def test_a_function_at_the_repl_may_call_such_a_name_before_it_is_defined(lines, output):
    result = cli("repl", input="\n".join(lines))
    assert (result.stdout, result.stderr) == (output + "\n", "")


@pytest.mark.parametrize(
    ("language", "source", "end"),
    [
        (BCFAE, "{newbox 1 2}", "`newbox` is read only in the form {newbox value}"),
        (BCFAE, "{seqn 1}", "{seqn first second}"),
        (BCFAE, "{opnebox 1}", "did you mean openbox?"),
        (BCFAE, "{openbox 1}", "openbox: expected a box, found 1"),
        (FAE, "{fun x x}", "{fun {x} body}"),
        (FAE, "{fun {x} x x}", "{fun {x} body}"),
        (FAE, "{fnu {x} x}", "did you mean fun for fnu?"),
        (RCFAE, "{lamda {x} x}", "did you mean lambda for lamda?"),
        (FAE, "{g {x} x}", "--language BCFAE has it"),
    ],
)
def test_a_mistake_in_such_a_form(language, source, end):
    assert error_of(source, language=language).message.endswith(end)


@pytest.mark.parametrize("name", ["newbox", "seqn", "set", "fun"])
@pytest.mark.parametrize("count", [1, 2])
def test_a_call_of_such_a_free_name_is_printed_so_that_it_reads_back(name, count):
    def call(g):
        if count == 1:
            return g.app(g.var(name), g.var("x"))
        return g.apps(g.var(name), [g.var("x"), g.num(1)])

    assert parse(show(call)) == reify(call)


def test_a_users_language_has_only_its_own_words():
    class Own(BCFAE[T], Protocol[T]): ...

    assert error_of("(newbox 1)", language=Own).message.startswith("unbound variable: newbox")


def test_under_dynamic_scope_a_callers_binding_wins_too():
    source = "(define (f x) (newbox x)) (let ((newbox add1)) (f 1))"
    assert cli("run", "--scope", "dynamic", "-e", source).stdout == "2\n"
