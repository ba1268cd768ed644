"""The language Racket: its forms, its errors, and its place among the tools."""

import io
import pickle
import re
from typing import Protocol, TypeVar

import pytest
from support import cases, check_case, cli, python

from tagless import Limits, TaglessError, evaluate, parse, show
from tagless.core import (
    ANY,
    LimitExceeded,
    Primitive,
    Raised,
    UnsupportedFeature,
    fresh,
    primitives,
    remove,
)
from tagless.embedding import Host
from tagless.languages import Racket
from tagless.machines import SECDH
from tagless.runtime import Runtime, kinds_of, using
from tagless.transforms import cps, cps_fischer, defunctionalize, desugar, fold_constants

T = TypeVar("T")

RACKET = ("--language", "Racket")
ENGINES = ["monadic", "secd", "secdh", "cek", "compiled"]
CASES = cases("racket") + cases("racket_forms")
RUNNING = cases("racket", lambda case: "output" in case) + cases("racket_forms")


def printed(term, engine):
    output = io.StringIO()
    with using(kinds_of(Racket)):
        runtime = Runtime(output=output)
        runtime.print_result(Host(engine, runtime).session.run(term))
    return output.getvalue()


def run(source, *options):
    return cli("run", *RACKET, *options, "-e", source)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", CASES)
def test_programs_print_what_racket_prints(case, engine):
    check_case(case, "run", *RACKET, "--engine", engine)


@pytest.mark.slow
@pytest.mark.parametrize("case", [case for case in RUNNING if case.id != "deep-recursion"])
def test_the_collector_sees_into_every_value(case):
    assert printed(parse(case["source"], Racket), SECDH(stress=True)) == case["output"]


@pytest.mark.parametrize("case", RUNNING)
def test_a_program_means_the_same_after_printing_pickling_and_desugaring(case):
    term = parse(case["source"], Racket)
    assert printed(pickle.loads(pickle.dumps(term)), "secd") == case["output"]
    for rewritten in term, desugar(term), fold_constants(term):
        assert printed(parse(show(rewritten, Racket), Racket), "secd") == case["output"]


@pytest.mark.parametrize("transform", [cps, cps_fischer, defunctionalize])
def test_a_pass_that_changes_calls_refuses_it(transform):
    with pytest.raises(UnsupportedFeature, match="does not support the language Racket"):
        transform(parse("(map car '((1)))", Racket))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (
            "#lang racket\n(display 1) (lenght '())",
            "2:14: unbound variable: lenght: did you mean l",
        ),
        ("#lang racket\n(check-equal? 1 1)", "2:2: unbound variable: check-equal?: it comes with"),
        ("#lang racket\n(define x 1) (define x 2)", "2:22: x is defined twice"),
        ("#lang typed/racket", "1:7: the module typed/racket is not supported"),
        ('(require "mine.rkt")', '1:10: the module "mine.rkt" is not supported'),
        ("(define (f) (m)) (define-syntax-rule (m) 1)", "1:19: `define-syntax-rule` is not supp"),
        (
            "(open-input-file 1)",
            "1:2: `open-input-file` is not supported: this Racket has no ports",
        ),
        ("(define/contract (f) 1 1)", "this Racket has no contracts"),
        ("(struct a (b) #:methods x)", "1:15: the struct option #:methods is not supported"),
        ("1+2i", "1:1: complex numbers are not supported"),
        ('#rx"a"', "1:1: a regular expression is not supported"),
        ("#\\nothing", "1:1: there is no character #\\nothing"),
        ("(if 1 2)", "1:1: bad syntax in `if`"),
        ("(when 1)", "1:1: bad syntax in `when`: expected (when test body ...+)"),
        ("(let ([x]) x)", "1:7: bad syntax in `let`: expected [name value]"),
        ("(do ([i 0 1 2]) (#t))", "bad syntax in `do`"),
        ("(lambda (x x) x)", "1:12: duplicate name: x"),
        ("(lambda ([x 1] y) x)", "1:16: bad syntax in `lambda`"),
        ("(lambda () (define x 1))", "1:20: a body must end with an expression"),
        ("(+ 1 (define x 1))", "1:6: `define` is allowed only at the top level or in a body"),
        ("(+ 1 (struct a ()))", "`struct` is allowed only"),
        ("(set! car 1)", "1:7: set!: cannot change car"),
        ("(list if)", "1:7: bad syntax: the keyword `if` is not a value"),
        (",x", "1:1: `unquote` is not allowed here"),
        ("(f #:key)", "1:4: #:key must come once, before its argument"),
        ("(match 1 [(or x y) 1])", "1:11: each part of an `or` pattern must have the same names"),
        ("#lang racket\n(match 1 [(posn x) x])", "2:12: bad syntax in `match`: expected the name"),
        ("(match 1 [(point x) x])", "1:12: bad syntax in `match`: expected the name of a struct"),
        ("(struct b a (x))", "1:11: bad syntax in `struct`: expected the name of a struct"),
        ("(lambda (#:a a #:a b) a)", "1:1: bad syntax in `lambda`: expected each keyword just"),
        ("(struct p (x)) (match 1 [(p) 1])", "1:26: match: p has 1 field, but this pattern has 0"),
    ],
)
def test_a_faulty_program_is_refused_at_its_place(source, message):
    result = run(source)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr.splitlines()[0]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("source", "message"),
    [
        (
            "(define (half n) n)\n(half 4 5)",
            "2:1: half: arity mismatch: expected 1 argument, found 2",
        ),
        ("(define (f a [b 1]) a)\n(f 1 2 3)", "2:1: f: arity mismatch: expected at most 2 argum"),
        ("(define (f #:a a) a)\n(f)", "the argument #:a is missing"),
        ("(define (f a b) a)\n(f #:a 1)", "2:1: f: expected no argument with a keyword"),
        ("1\n(cons #:a 1)", "2:1: cons: expected no argument with a keyword"),
        ("(struct p (x))\n(p-x 1)", "2:1: p-x: contract violation"),
        ("(map add1 '(1))\n(map cons '(1))", "2:1: cons: arity mismatch"),
        ("(with-handlers ([string? void])\n  (car 1))", "2:3: car: contract violation"),
        ("1\n(raise 'oops)", "2:1: uncaught exception: 'oops"),
        ("1\n(match 1 [2 3])", "2:1: match: no matching clause for 1"),
        ("1\n(let-values ([(a b) 1]) a)", "2:1: result arity mismatch: expected 2 values"),
    ],
)
def test_an_error_of_the_run_has_its_place(source, message, engine):
    result = run(source, "--engine", engine)
    assert result.exit_code == 1
    assert message in result.stderr
    assert "#%" not in result.stderr


def test_without_a_lang_line_forms_run_as_at_a_prompt():
    source = """(define old-car car) (define (size l) (length l)) (define (unused) (not-yet))
        (define (car p) (list (old-car p))) (define (length l) (if (null? l) 7 (length (cdr l))))
        (define x 1) (define (get) x) (define x 2) (begin 1 (list (car '(a)) (size '(1)) (get)))
        (length '(1 2))"""
    assert run(source).stdout == "'((a) 1 2)\n7\n"


def test_without_a_lang_line_a_form_keeps_its_word_until_that_is_defined():
    source = "(define (f) (when 1 2)) (unless #f 3) (define when 4) (define (unless x) x)"
    assert run(f"{source} (list (f) when (unless 5))").stdout == "3\n'(2 4 5)\n"


def test_its_own_reader_is_what_sexp_names():
    desugared = cli("transform", *RACKET, "--pass", "desugar", "-e", "(when 0 (map - '(1.5)))")
    assert run(desugared.stdout, "--syntax", "sexp").stdout == "'(-1.5)\n"


def test_the_repl_waits_for_the_end_of_a_string():
    assert cli("repl", *RACKET, input='(string-length "a\nb")\n').stdout == "3\n"


def test_it_has_no_infix_syntax():
    result = run("1 + 2", "--syntax", "infix")
    assert result.exit_code == 2
    assert "there is no syntax infix: choose racket or sexp" in result.stderr


def test_the_repl_keeps_definitions_and_structs():
    typed = "(struct p (x))\n(define (list . all) 'mine)\n(match (p (list))\n [(p x) x])\n"
    typed += ":engine compiled\n(values (p-x (p 1)) (list 2))\n"
    assert cli("repl", *RACKET, input=typed).stdout == "'mine\nengine: compiled\n1\n'mine\n"


@pytest.mark.parametrize("engine", ENGINES)
def test_python_calls_its_procedures_and_it_calls_pythons(engine):
    source = "(list (lambda (a [b 2] . c) (list a b c)) + (lambda (x) (first (map list x x))))"
    optional, add, with_host = evaluate(
        source, Racket, engine=engine, env={"list": lambda *a: [*a]}
    )
    assert (optional(1), optional(1, 3, 4), add(1, 2, 3)) == ([1, 2, []], [1, 3, [4]], 6)
    assert with_host([5]) == [5, 5]
    with pytest.raises(TaglessError, match="expected at least 1 argument, found 0"):
        optional()
    with pytest.raises(Raised) as raised:
        evaluate("(raise 7)", Racket, engine=engine)
    assert raised.value.value == 7


def test_python_shows_its_containers_as_racket_prints_them():
    source = "(struct p (x) #:transparent) (list (p 1) (vector 'a) (hash 1 2) (mcons 1 2))"
    assert repr(evaluate(source, Racket)) == "[(p 1), '#(a), '#hash((1 . 2)), (mcons 1 2)]"
    deep = evaluate("(for/fold ([x 1]) ([i 1500]) (vector x))", Racket)
    assert repr(deep) == "'" + "#(" * 1500 + "1" + ")" * 1500


def test_a_circular_list_reaches_python_as_it_is():
    circle = evaluate("(define l (list 1 2 3)) (set-cdr! (cddr l) (cdr l)) l", Racket)
    assert repr(circle) == "(1 . #0=(2 3 . #0#))"


@pytest.mark.parametrize("engine", ENGINES)
def test_no_handler_catches_a_limit(engine):
    source = "(let again () (with-handlers ([(lambda (e) #t) void]) (let spin () (spin))) (again))"
    with pytest.raises(LimitExceeded):
        evaluate(source, Racket, engine=engine, limits=Limits(max_steps=500))


@remove("display")
@primitives(Primitive("shout", [ANY], lambda text: text.upper()))
class Mine(Racket[T], Protocol[T]):
    def twice(self, operand: T) -> T:
        name = fresh("value")
        return self.seq(operand, self.let(name, operand, self.var(name)))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_language_may_inherit_from_it(engine):
    source = """#lang racket
        (define n 0) (list (twice (begin (set! n (+ n 1)) n)) (map shout '("a")))"""
    assert evaluate(source, Mine, engine=engine) == [2, ["A"]]
    assert evaluate(show(parse(source, Mine)), Mine, engine=engine) == [2, ["A"]]
    with pytest.raises(UnsupportedFeature, match="`display` is not part of Mine"):
        parse("(display 1)", Mine)


DEEP = 3000


@pytest.mark.parametrize(
    ("source", "output"),
    [
        ("(add1 " * DEEP + "0" + ")" * DEEP, f"{DEEP}"),
        ("(when 1 " * DEEP + "5" + ")" * DEEP, "5"),
        ("(length `(" + "(" * DEEP + ",1" + ")" * DEEP + "))", "1"),
        (f"(match '{'(' * DEEP}5{')' * DEEP} [`{'(' * DEEP},x{')' * DEEP} x])", "5"),
        ("(cond " + "[#f 0] " * DEEP + "[else 5])", "5"),
        ("(case 5 " + "[(0) 0] " * DEEP + "[else 5])", "5"),
        ("((lambda all (length all)) " + "1 " * DEEP + ")", f"{DEEP}"),
    ],
    ids=lambda text: re.sub(r"\W", "", text[:12]),
)
@pytest.mark.slow
def test_deep_and_long_programs_need_no_stack(source, output):
    assert run(source, "--engine", "secd").stdout == f"{output}\n"


def test_only_those_who_ask_for_it_load_it():
    program = "import sys, tagless.cli; from tagless.languages import Full; import tagless\n"
    program += "tagless.evaluate('(+ 1 2)'); print('tagless.racket' in sys.modules)"
    assert python("-c", program).stdout == "False\n"
