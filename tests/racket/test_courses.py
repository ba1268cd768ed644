"""Racket's course languages. The outputs in `courses.toml` come from Racket."""

import io
import pickle
import re
import tomllib
import warnings
from pathlib import Path

import pytest
from support import cli

from tagless import evaluate, parse, show
from tagless.core import ProgramWarning
from tagless.embedding import Host
from tagless.languages import Racket
from tagless.machines import SECDH
from tagless.runtime import Runtime, kinds_of, using

ENGINES = ["monadic", "secd", "secdh", "cek", "compiled"]
LOADED = tomllib.loads((Path(__file__).parent / "courses.toml").read_text("utf-8"))
CASES = [pytest.param(case, id=case["id"]) for case in LOADED["case"]]


def run(source, *options):
    return cli("run", "--language", "Racket", *options, "-e", source)


def warned_lines(result):
    return [
        int(line) for line in re.findall(r"^<expression>:(\d+):\d+: warning", result.stderr, re.M)
    ]


def printed(term, engine):
    output = io.StringIO()
    with using(kinds_of(Racket)), warnings.catch_warnings(action="ignore", category=ProgramWarning):
        runtime = Runtime(output=output)
        runtime.print_result(Host(engine, runtime).session.run(term))
    return output.getvalue()


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", CASES)
def test_programs_print_what_racket_prints_and_failed_checks_warn(case, engine):
    result = run(case["source"], "--engine", engine)
    assert (result.stdout, result.exit_code) == (case["output"], 0)
    assert warned_lines(result) == case.get("warned_lines", [])


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_the_collector_sees_into_every_value(case):
    expected = printed(parse(case["source"], Racket), "secd")
    assert printed(parse(case["source"], Racket), SECDH(stress=True)) == expected


@pytest.mark.parametrize("case", CASES)
def test_a_program_means_the_same_after_pickling_and_printing(case):
    term = parse(case["source"], Racket)
    stored, shown = pickle.dumps(term), show(term, Racket)
    expected = printed(term, "secd")
    if not re.search(r"line \d", expected):  # neither keeps the positions
        assert printed(pickle.loads(stored), "secd") == expected
        assert printed(parse(shown, Racket), "secd") == expected


@pytest.mark.parametrize("engine", ENGINES)
def test_a_function_that_is_never_called_may_use_what_this_racket_lacks(engine):
    source = """#lang racket
(define (ask) (read))
(define (quietly . _) (parameterize ([unknown 1]) (map eval '())))
(display "so far")"""
    result = run(source, "--engine", engine)
    assert (result.stdout, result.stderr, result.exit_code) == ("so far", "", 0)
    result = run(source + "(with-handlers ([void void]) (ask))", "--engine", engine)
    assert (result.stdout, result.exit_code) == ("so far", 1)
    assert "2:16: `read` is not supported: this Racket has no ports" in result.stderr
    result = run(source + "(read)", "--engine", engine)
    assert (result.stdout, result.exit_code) == ("", 1)


SHAPE = "(define-type Shape [circle (r number?)] [dot])\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (
            SHAPE + "(type-case Shape (dot) [dot () 1])",
            "2:1: type-case: there is no case for circle",
        ),
        (
            SHAPE + "(type-case Shape 1 [rect () 1])",
            "2:21: type-case: rect is not a variant of Shape",
        ),
        (SHAPE + "(type-case Shape 1 [dot (x) 1])", "names 1 of the fields, but dot has 0"),
        (SHAPE + "(type-case Shape 1 [dot () 1] [dot () 2])", "2:32: type-case: there is a case"),
        (
            SHAPE + "(type-case Shape 1 [dot () 1] [circle (r) r] [else 2])",
            "2:46: type-case: the else",
        ),
        (
            SHAPE + "(type-case Shap 1 [else 1])",
            "2:12: bad syntax in `type-case`: expected the name",
        ),
        (
            SHAPE + "(type-case Shape 1 [else 1])",
            "2:1: type-case: expected a value from type Shape",
        ),
        (SHAPE + "(circle 'big)", "circle: contract violation"),
        (
            "(define-type T [a (x)])",
            "1:19: bad syntax in `define-type`: expected (field predicate)",
        ),
        ("(define-type T [a] [a])", "1:21: duplicate name: a"),
        ("(define-datatype t t? (a (n number?))) (a 'x)", "a: bad value for n field: x"),
        ("(halt-on-errors) (test 1 2) (display 3)", "1:18: test failed: bad 1 at line 1"),
        ("(test 1)", "1:1: bad syntax in `test`: expected (test result expected)"),
        (
            "(check-expect 1)",
            "1:1: bad syntax in `check-expect`: expected (check-expect actual exp",
        ),
        ("(check-equal? 1)", "1:1: bad syntax in `check-equal?`"),
        ("(run-tests 1)", "run-tests: contract violation"),
        ("(define x ...)", "1:11: ...: expected a finished expression, but found a template"),
        ("e", "1:1: unbound variable: e"),
        ("(: 1 number)", "1:4: bad syntax in `:`: expected a name"),
        (
            "(define-record-procedures p make-p p? ((a b c)))",
            "1:40: bad syntax in `define-record-p",
        ),
        ("(set-car! '() 1)", "1:1: set-car!: contract violation"),
        ("(require (only-in))", "1:10: bad syntax in `only-in`: a part is missing"),
        ("(require (prefix-in 1 racket))", "1:21: bad syntax in `require`: expected a name"),
        ('(require (only-in "mine.rkt" a))', '1:19: the module "mine.rkt" is not supported'),
        ("#lang racket\n(require (except-in srfi/1 iota)) iota", "unbound variable: iota"),
        ("#lang eopl\n(trace car)", "2:2: `trace` is not supported"),
        ("(continuation? car)", "1:2: `continuation?` is not supported"),
        ("(amb)", "amb tree exhausted"),
        ("(1 . + . )", "1:4: a dot must come just before the last item"),
        ("#lang racket\n(set-car! '(1) 1)", "2:2: unbound variable: set-car!: it comes with r5rs"),
        ("#lang htdp/bsl\n(require 2htdp/image)", "2:10: the module 2htdp/image is not supported"),
        ('#lang htdp/bsl\n(circle 1 "solid" "red")', "2:2: `circle` is not supported"),
        ("#lang htdp/bsl\n(and true 1)", "2:1: and: question result is not true or false: 1"),
        ("#lang deinprogramm/sdp\n(cond (#f 1))", "2:1: cond: alle Bedingungen ergaben #f"),
        ("#lang sicp\n(#%require (only racket random)) (random 0.5)", "2:34: random: contract vi"),
        ("#lang eopl\n(sllgen:make-string-parser 1 2)", "this Racket has no parser generator"),
    ],
)
def test_a_faulty_program_is_refused_at_its_place(source, message):
    result = run(source)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr.splitlines()[0]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("(test (+ 1 1) 3)", "bad (+ 1 1) at line 1\n  expected: 3\n  given: 2"),
        ('(check-eq? 1 2 "why")', 'check-eq? failed\n  actual: 1\n  expected: 2\n  message: "why"'),
        ('(test-case "a" (check-true 0))', "check-true failed, in the test case a\n  actual: 0"),
        ('(define-check (check-it x) (fail-check "no")) (check-it 1)', "check-it failed\nno"),
        ("(check-expect (list 1) 2)", "check-expect failed: Actual value '(1) differs from 2"),
        ("(check-expect (missing) 2)", "the following error.\nunbound variable: missing"),
        ("(check-expect 1 (car 1))", "the following error.\ncar: contract violation"),
        ("(check-expect 0.5 0.5)", "cannot compare the inexact number 0.5: try check-within"),
        ("(check-expect car car)", "cannot compare the function #<procedure:car>"),
        ('(check-error (error "a") "b")', "instead of the expected b\na"),
        ("(check-property (for-all ((n number)) #f))", "this property is not checked"),
    ],
)
def test_a_failed_check_is_a_warning_for_the_host_too(source, message):
    with pytest.warns(ProgramWarning, match=re.escape(message)) as caught:
        evaluate(source, Racket)
    assert [warning.message.span.line for warning in caught] == [1]


def test_output_comes_back_after_a_check_has_run_into_a_limit():
    lines = '(check-expect (let loop () (loop)) 1)\n(display "heard")\n'
    result = cli("repl", "--language", "Racket", "--max-steps", "1000", input=lines)
    assert "heard" in result.stdout


def test_the_repl_remembers_a_type():
    lines = SHAPE + "(type-case Shape (circle 7) [circle (r) (* r 6)] [dot () 0])\n"
    assert "42" in cli("repl", "--language", "Racket", input=lines).stdout


@pytest.mark.parametrize("language", ["htdp/bsl", "htdp/asl", "deinprogramm/sdp"])
def test_deep_values_are_printed_and_compared(language):
    nest = "(define (nest n) (if (= n 0) empty (list (nest (- n 1)))))"
    result = run(f"#lang {language}\n{nest} (check-expect (nest 3000) (nest 3000)) (nest 3000)")
    assert (result.stderr, result.exit_code) == ("", 0)
    assert len(re.findall(r"cons |list ", result.stdout)) == 3000
