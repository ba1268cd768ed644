import io
import operator
import pickle
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Protocol, TypeVar

import pytest
from support import cli, error_of

from tagless import Limits, evaluate, parse, reify, show, start, transforms
from tagless.algebras import Literals
from tagless.core import (
    ANY,
    HostError,
    LimitExceeded,
    ParseError,
    Primitive,
    Type,
    ValueKind,
    primitives,
    values,
)
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.machines import CEK, SECD, SECDH, SemiSpace, read_code
from tagless.testing import outcome
from tagless.typecheck import infer

T = TypeVar("T")

ENGINES = {name: name for name in ("monadic", "secd", "secdh", "cek", "subst", "compiled")}
ENGINES |= {"stress": SECDH(stress=True), "need": Monadic(strategy="need")}
everywhere = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


@dataclass(eq=False)
class Crate:
    content: object


class Broken: ...


def refill(crate, content):
    crate.content = content


DECIMAL = ValueKind(
    Decimal, "decimal", write=str, literal=(r"-?[0-9]+\.[0-9]+", Decimal), equal=operator.eq
)
DATE = ValueKind(
    date,
    "date",
    write=lambda day: f"<{day} AD>",
    literal=(r"<\d+-\d+-\d+ AD>", lambda text: date.fromisoformat(text[1:-4])),
)
CRATE = ValueKind(
    Crate,
    "crate",
    write=lambda crate, text: f"[{text}]",
    equal=lambda left, right: True,
    holds=lambda crate: [crate.content],
    rebuild=lambda crate, held: Crate(*held),
)


@values(
    DECIMAL,
    DATE,
    CRATE,
    ValueKind(Broken, "broken", write=lambda _: 1 / 0, equal=lambda *_: 1 / 0),
)
@primitives(
    Primitive("plus", [DECIMAL, DECIMAL], operator.add, type="decimal -> decimal -> decimal"),
    Primitive("crate", [ANY], Crate, raw=True),
    Primitive("open", [CRATE], operator.attrgetter("content"), raw=True),
    Primitive("refill!", [CRATE, ANY], refill, raw=True),
    Primitive("python-crate", [ANY], Crate),
)
class Shop(Full[T], Literals[T], Protocol[T]): ...


@values(
    ValueKind(bool, "boolean", write=lambda holds: "true" if holds else "false"),
    ValueKind(list, "list", write=lambda _, *texts: f"[{', '.join(texts)}]"),
)
class Plain(Shop[T], Protocol[T]): ...


def displayed(text, language=Shop, **options):
    evaluate(text, language, output=(output := io.StringIO()), **options)
    return output.getvalue()


@everywhere
def test_a_kind_is_read_written_and_compared(engine):
    text = """(display (list (plus 0.10 x) <2020-01-02 AD> (crate (list 1 (crate "a"))) '(1.5)
                             (equal? 0.1 0.10) (equal? 1.0 1) (equal? (crate '(1)) (crate '(1)))
                             (equal? (crate 1) (crate 2))))"""
    assert displayed(text, env={"x": Decimal(2)}, engine=engine) == (
        "(2.10 <2020-01-02 AD> [(1 [a])] (1.5) #t #f #t #f)"
    )


def test_kinds_belong_to_a_language():
    env = {"x": Decimal("0.10"), "in-full": lambda x: displayed("(display x)", Full, env={"x": x})}
    assert displayed("(display (list x (in-full x) x))", env=env) == "(0.10 #<Decimal> 0.10)"
    assert "inexact" in error_of("0.10").message


def test_a_kind_can_change_how_bundled_values_are_written():
    text = "(display (list #t '() '(1 (#f)) (crate '(1)) (cons 1 2)))"
    assert displayed(text, Plain) == "[true, [], [1, [false]], [[1]], (1 . 2)]"
    assert "found [true]" in error_of("(+ 1 '(#t))", language=Plain).message
    assert show(parse(text, Plain)) == text


def test_kinds_are_active_wherever_a_program_runs():
    term = parse("(plus 0.10 0.20)", Shop)
    assert outcome(term).result == start(term).printed == "0.30"
    for machine in SECD(), SECDH(), CEK():
        assert "0.30" in repr(list(machine.states(term))[-1])
    later = evaluate("(lambda (x) (display x))", Shop, output=(output := io.StringIO()))
    later(Decimal("0.5"))
    assert output.getvalue() == "0.5"
    assert error_of("(raise 0.10)", language=Shop).message == "uncaught exception: 0.10"
    language = ["--language", f"{__name__}:Shop"]
    assert cli("run", *language, "-e", "(plus 0.10 0.20)").stdout == "0.30\n"
    assert "0.30" in cli("trace", *language, "-e", "(plus 0.10 0.20)").stdout
    assert "0.20" in cli("transform", "--pass", "cps", *language, "-e", "(plus 0.10 0.20)").stdout
    assert "0.30" in cli("repl", *language, input="(plus 0.10 0.20)\n").stdout


@pytest.mark.parametrize("syntax", ["sexp", "infix"])
def test_literals_are_printed_as_they_are_read(syntax):
    term = parse("(list 0.10 -1.5 <2020-01-02 AD> '(2.5) |1.5| 1.5x)", Shop)
    assert parse(show(term, syntax=syntax), Shop, syntax=syntax) == term
    assert parse("0.10", Shop, syntax=syntax) != parse("0.1", Shop, syntax=syntax)


def test_a_sign_after_an_operand_is_an_operator():
    assert parse("x-1.5", Shop, syntax="infix") == parse("(- x 1.5)", Shop)


def test_machine_code_has_literals():
    code = SECD().compile(parse("(plus 0.10 -1.5)", Shop))
    assert read_code(str(code), Shop) == code and str(code) == "0.10 -1.5 primplus"


def test_a_bad_literal_is_a_parse_error():
    error = error_of("(list <2020-13-45 AD>)", language=Shop)
    assert (type(error), error.span.column) == (ParseError, 7)


def test_a_kind_is_an_operand_kind_and_has_a_type():
    assert error_of("(plus 1 0.5)", language=Shop).message == "plus: expected a decimal, found 1"
    assert infer(parse("(list (plus 0.1 0.2))", Shop)) == Type.parse("decimal list")


@everywhere
@pytest.mark.parametrize("form", ["(display a)", "(equal? a b)"])
def test_a_kind_that_fails_is_an_error_with_a_position(engine, form):
    env = {"a": Broken(), "b": Broken()}
    error = error_of(f"(list {form})", language=Shop, env=env, engine=engine)
    assert (type(error), error.span.column) == (HostError, 7)


@pytest.mark.parametrize("collector", [None, SemiSpace()])
@pytest.mark.parametrize("make", ["crate", "python-crate"])
def test_collectors_trace_what_a_value_holds(collector, make):
    text = f"""(define (make n) ({make} (list (box n) (lambda (x) (+ x n)))))
               (define kept (list (make 1) ({make} (make 2))))
               (fold '() (lambda (xs) (cons 1 xs)) 20)
               (+ (unbox (car (open (car kept))))
                  ((car (cdr (open (open (car (cdr kept)))))) 10))"""
    engine = SECDH(stress=True, collector=collector)
    assert evaluate(text, Shop, engine=engine, output=io.StringIO()) == 13


def test_what_nothing_holds_is_freed():
    text = "(unbox (open (fold 0 (lambda (_) (crate (box 1))) 500)))"
    assert evaluate(text, Shop, engine=SECDH(heap_size=40)) == 1


@everywhere
def test_held_values_are_converted_if_the_kind_can_rebuild(engine):
    crate = evaluate(
        "(crate (list (+ 1 2) (car (open c))))", Shop, env={"c": Crate([4])}, engine=engine
    )
    assert crate.content == [3, 4]
    same = Crate(1)
    assert evaluate("c", Shop, env={"c": same}, engine=engine) is same


def test_a_value_may_hold_itself():
    text = """(define c (crate 0)) (refill! c (list c))
              (display c) (display (equal? c (crate (list c))))"""
    assert displayed(text) == "#0=[(#0#)]#t"


def test_deep_values_need_no_stack():
    text = "(define (deep) (fold 0 crate 5000)) (display (deep)) (equal? (deep) (deep)) (deep)"
    assert displayed(text) == "[" * 5000 + "0" + "]" * 5000 + "#t\n"


def test_the_text_of_shared_values_is_limited():
    shared = "(fold 0 (lambda (x) (crate (list x x))) 100)"
    assert len(error_of(f"(+ 1 {shared})", language=Shop).message) < 300
    error = error_of(f"(display {shared})", language=Shop, limits=Limits(max_size=1000))
    assert isinstance(error, LimitExceeded)


@pytest.mark.parametrize("value", [Decimal("0.10"), {"a": [1]}, [1, [2]], (1, 2), (1, 2, 3), {1}])
def test_terms_can_hold_any_value(value):
    def program(g: Shop[T]) -> T:
        return g.app(g.fun("x", g.app(g.fun("y", g.var("x")), g.num(0))), g.literal(value))

    term = reify(program)
    copy = pickle.loads(pickle.dumps(term))
    assert (copy, hash(copy)) == (term, hash(term))
    for transform in transforms.cps, transforms.lambda_lift, transforms.defunctionalize:
        transformed = pickle.loads(pickle.dumps(transform(term)))
        assert transformed == transform(term)
        result = evaluate(transformed)
        assert (result, type(result)) == (value, type(value))


def test_literals_that_python_calls_equal_differ():
    terms = {reify(lambda g, v=v: g.literal(v), Shop) for v in (1, 1.0, True, 0.0, -0.0, 0)}
    assert len(terms) == 6


def test_a_raw_primitive_is_pickled_as_one():
    term = parse("(open (crate 1))", Shop)
    assert pickle.loads(pickle.dumps(term.args[1][0])).args[0].raw
