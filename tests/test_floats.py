import io
import math
import pickle
from functools import cache
from itertools import permutations
from typing import Protocol, TypeVar, get_origin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import error_of

from tagless import evaluate, parse, show, transforms
from tagless.algebras import Floats, Literals, Procedures, Records
from tagless.core import DomainError, OperandError, TermAlgebra, Type, rewrite, subterms
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.machines import SECD, read_code
from tagless.primitives import BUILTINS
from tagless.testing import assert_agree, outcome, terms, typed_terms
from tagless.typecheck import infer

T = TypeVar("T")

ENGINES = {name: name for name in ("monadic", "secd", "secdh", "cek", "subst", "compiled")}
ENGINES |= {"need": Monadic(strategy="need")}
everywhere = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


class Inexact(Full[T], Floats[T], Protocol[T]): ...


HUGE = "1" + "0" * 400

# As Racket 8.7 prints them.
ANSWERS = f"""
1.5 => 1.5 ; 1e3 => 1000.0 ; .5 => 0.5 ; -1. => -1.0 ; 1e400 => +inf.0 ; -nan.0 => +nan.0
1e-7 => 1e-7 ; 0.0001 => 0.0001 ; 1e13 => 10000000000000.0 ; 1.5e21 => 1.5e+21
12345678901234567890.0 => 12345678901234567000.0 ; '(1.5 a) => (1.5 a)
(+ 1 0.5) => 1.5 ; (+ 1/2 0.25 1) => 1.75 ; (+ 1/2 1/2) => 1 ; (+ 0.1 0.2) => 0.30000000000000004
(- 0.0) => -0.0 ; (+ 0 -0.0) => -0.0 ; (* 0 +inf.0) => 0 ; (* 2 1.5) => 3.0 ; (- 1/2 0.5) => 0.0
(/ 1 3) => 1/3 ; (/ 1.0 4) => 0.25 ; (/ 1.0 0.0) => +inf.0 ; (/ 1 -0.0) => -inf.0
(/ 0.0 0.0) => +nan.0 ; (/ 0 0.0) => 0 ; (+ {HUGE} 1.0) => +inf.0 ; (* {HUGE} 1e-300) => 1e+100
(/ 1e300 {HUGE}) => 1e-100 ; (+ {HUGE} -inf.0) => -inf.0 ; (< 1.0 {HUGE}) => #t
(= 1 1.0) => #t ; (< 1/3 0.5 1) => #t ; (= +nan.0 +nan.0) => #f ; (zero? 0.0) => #t
(= 9007199254740993 9007199254740992.0) => #f ; (if0 0.0 1 2) => 1
(equal? 1 1.0) => #f ; (equal? 1.5 1.5) => #t ; (equal? +nan.0 +nan.0) => #t
(equal? 0.0 -0.0) => #f ; (equal? 1.0 #t) => #f ; (number? 1.5) => #t ; (integer? 2.0) => #t
(exact->inexact 1/4) => 0.25 ; (inexact->exact 0.25) => 1/4 ; (exact->inexact {HUGE}) => +inf.0
(sqrt 16) => 4 ; (sqrt 1/4) => 1/2 ; (sqrt 2) => 1.4142135623730951 ; (sqrt (+ 1 {HUGE})) => 1e+200
(floor -1.5) => -2.0 ; (ceiling -0.5) => -0.0 ; (round 2.5) => 2.0 ; (round 7/2) => 4
(truncate +inf.0) => +inf.0 ; (quotient 7.0 2) => 3.0 ; (modulo -7.0 2) => 1.0 ; (odd? 3.0) => #t
(max 3 2.0) => 3.0 ; (min 1 2) => 1 ; (abs -1.5) => 1.5 ; (add1 0.5) => 1.5
(exp 0) => 1 ; (exp 1000) => +inf.0 ; (log 0.0) => -inf.0 ; (sin +inf.0) => +nan.0 ; (cos 0) => 1
(number->string 1.5) => "1.5" ; ((lambda (f) (f 1 0.5)) +) => 1.5
"""
CASES = [case.split(" => ") for line in ANSWERS.strip().splitlines() for case in line.split(" ; ")]
PROGRAM = " ".join(text for text, _ in CASES) + " (void)"


def printed(program, engine="monadic"):
    evaluate(program, Inexact, engine=engine, output=(output := io.StringIO()))
    return output.getvalue().splitlines()


@everywhere
def test_the_answers_are_rackets(engine):
    assert printed(PROGRAM, engine) == [answer for _, answer in CASES]


@pytest.mark.parametrize("name", ["cps", "lambda_lift", "defunctionalize", "fold_constants"])
def test_floats_pass_through_the_transformations(name):
    transformed = getattr(transforms, name)(parse(PROGRAM, Inexact))
    for program in transformed, show(transformed), pickle.loads(pickle.dumps(transformed)):
        assert printed(program) == [answer for _, answer in CASES]


@everywhere
def test_floats_come_from_python_and_go_back(engine):
    assert evaluate("(* x (f 4))", Inexact, env={"x": 1.5, "f": math.sqrt}, engine=engine) == 3.0


@pytest.mark.parametrize("text", ["(/ 1.0 0)", "(sqrt -1)", "(inexact->exact +inf.0)", "(odd? .5)"])
def test_what_has_no_answer_is_an_error(text):
    assert isinstance(error_of(text, language=Inexact), DomainError)


@everywhere
def test_a_boolean_is_no_number(engine):
    for text in "(+ 1.0 #t)", "(+ #t #t)", "(< #f 1.0)", '(* "a" 2)':
        assert isinstance(error_of(text, language=Inexact, engine=engine), OperandError)


def test_the_compiler_does_not_take_a_float_for_an_exact_number():
    text = "(define (f x) (if (< x 1) (cons x (+ x 1)) 0)) (f 0.5)"
    exact = TermAlgebra(Full)  # its + takes no floats
    term = rewrite(parse(text, Inexact), lambda n: exact.add(*n.args) if n.name == "cons" else None)
    assert isinstance(error_of(term, engine="compiled"), OperandError)


def test_infix_has_floats():
    term = parse("(\\x.5 * x-0.5) 1e1 + -1.5 / sqrt 4.0", Inexact, syntax="infix")
    assert evaluate(term) == 48.75
    for syntax in "infix", "sexp":
        for program in term, parse("(list +inf.0 -0.0 +nan.0 (- 1 -2.5) 1e-7)", Inexact):
            assert parse(show(program, syntax=syntax), Inexact, syntax=syntax) == program


def test_machine_code_has_floats():
    code = SECD().compile(parse("(+ 1 0.5)", Inexact))
    assert SECD().run(read_code(str(code), Inexact)) == 1.5


def test_all_numbers_have_one_type():
    assert infer(parse("(lambda (x) (< (+ x 1.5) (sqrt 2)))", Inexact)) == Type.parse("int -> bool")


def test_the_bundled_language_has_no_floats():
    assert isinstance(error_of("(< x 1)", env={"x": 1.5}), OperandError)
    assert "sqrt" not in BUILTINS and not BUILTINS["<"].operands[0].accepts(1.5)


class First(Floats[T], Records[T], Procedures[T], Full[T], Protocol[T]): ...


class Last(Full[T], Procedures[T], Records[T], Floats[T], Literals[T], Protocol[T]): ...


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("language", [First, Last])
def test_the_features_combine(language):
    text = "((lambda (f r) (f (field r x) 2)) * (record (x 1.25)))"
    assert evaluate(text, language) == 2.5


def test_type_checkers_find_an_order_for_any_combination():
    @cache
    def plain(feature):
        """A class with the same bases, which Python orders as a type checker does."""
        bases = [get_origin(base) for base in feature.__orig_bases__]
        return type(feature.__name__, tuple(plain(b) for b in bases if b is not Protocol), {})

    for features in permutations([Floats, Literals, Procedures, Records, Full]):
        type("Language", tuple(map(plain, features)), {})


def test_engines_agree_on_generated_terms():
    assert_agree("monadic", "compiled", Last, programs=typed_terms(Last, size=20), max_examples=30)


def test_generated_terms_are_printed_as_they_are_read():
    @settings(max_examples=30, derandomize=True, database=None, deadline=None)
    @given(terms(Last), st.sampled_from(["sexp", "infix"]))
    def check(term, syntax):
        text = show(term, syntax=syntax)
        assert show(parse(text, Last, syntax=syntax), syntax=syntax) == text
        assert syntax == "infix" or parse(text, Last) == term

    check()


def test_generated_typed_terms_have_their_type():
    seen = set()

    @settings(max_examples=40, derandomize=True, database=None, deadline=None)
    @given(typed_terms(Last, "int", size=20))
    def check(term):
        seen.update(node.name for node in subterms(term))
        assert outcome(term).error != "OperandError"

    check()
    assert {"literal", "procedure", "invoke"} <= seen
