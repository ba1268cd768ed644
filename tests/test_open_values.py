import io
from collections import namedtuple
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Protocol, TypeVar

import pytest
from support import error_of

from tagless import Builder, evaluate, parse, show
from tagless.algebras import Literals
from tagless.core import ANY, NIL, Box, HostError, Kind, Pair, Primitive, Product, Sum, primitives
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.machines import CEK, SECD, SECDH

T = TypeVar("T")

ENGINES = {name: name for name in ("monadic", "secd", "secdh", "cek", "subst", "compiled")}
ENGINES |= {"stress": SECDH(stress=True), "need": Monadic(strategy="need")}
everywhere = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


@dataclass
class Item:
    price: int


class Nosy:
    """None of this may run."""

    def _refuse(self, *_):
        raise AssertionError("the host's code ran")

    __repr__ = __str__ = __eq__ = __bool__ = __len__ = __iter__ = __hash__ = _refuse


OBJECTS = [
    *(1.5, Decimal("0.10"), {"a": 1}, Item(3), {1}, date(2020, 1, 2), b"x", Nosy()),
    *((1, 2, 3), (), (len,), namedtuple("Triple", "a b c")(1, 2, 3)),
]


@primitives(
    Primitive("pass", [ANY], lambda value: value),
    Primitive("triple", [], lambda: (lambda *_: 1 / 0, 2, 3)),
    Primitive("raw-triple", [], lambda: (lambda *_: 1 / 0, 2, 3), raw=True),
    Primitive("adder", [ANY], lambda n: lambda m: n + m),
    Primitive("raw-pass", [ANY], lambda value: value, raw=True),
    Primitive("picky", [Kind("anything", lambda value: 1 / 0)], abs),
    Primitive("wrong", [], lambda needed: 1),
)
class Open(Full[T], Literals[T], Protocol[T]): ...


def displayed(text, **options):
    evaluate(f"(display {text})", output=(output := io.StringIO()), **options)
    return output.getvalue()


@everywhere
def test_an_object_comes_back_as_itself(engine):
    text = """(define (same x) x)
              (define (get) (f))
              (set-box! b x)
              (list (same x) (get) (pass x) (raw-pass x) (unbox b) (unbox (box x)))"""
    for thing in OBJECTS:
        env = {"x": thing, "f": (lambda it: lambda: it)(thing), "b": Box(0)}
        results = evaluate(text, Open, engine=engine, env=env)
        assert all(result is thing for result in [*results, env["b"].value])


@everywhere
def test_an_object_shows_only_its_type(engine):
    assert displayed("xs", env={"xs": OBJECTS}, engine=engine) == (
        "(#<float> #<Decimal> #<dict> #<Item> #<set> #<date> #<bytes> #<Nosy> "
        "#<tuple> #<tuple> #<tuple> #<Triple>)"
    )
    for text in "(+ x 1)", "(x 1)", "(if x 1 2)", "(car x)":
        assert "#<Nosy>" in error_of(text, env={"x": Nosy()}, engine=engine).message


def test_a_type_name_cannot_hold_control_characters():
    assert displayed("x", env={"x": type("a\x1b[2J\n", (), {})()}) == "#<a\\e[2J\\n>"


def test_traces_and_code_show_only_the_type():
    def program(g: Open[T]) -> T:
        return g.cons(g.literal(Nosy()), g.literal((1, 2, 3)))

    assert str(SECD().compile(program)) == "#<Nosy> #<tuple> primcons"
    assert "#<Nosy>" in show(program)
    for machine in SECD(), SECDH(), CEK():
        assert "(#<Nosy> . #<tuple>)" in repr(list(machine.states(program))[-1])


@everywhere
def test_opaque_values_are_equal_by_identity(engine):
    env = {"a": Nosy(), "b": Nosy(), "one": 1.0, "t": (t := (1, 2, 3)), "u": t, "v": (*t[:2], 3)}
    text = """(list (equal? a a) (equal? (list a) (list a)) (equal? t u) (eq? t u)
                    (equal? a b) (equal? one 1) (equal? one #t) (equal? t v) (number? one))"""
    assert evaluate(text, env=env, engine=engine) == [True] * 4 + [False] * 5


def test_the_host_compares_and_shows_data_in_its_own_way():
    assert evaluate("(inl x)", env={"x": {"a": 1.5}}) == Sum(True, {"a": 1.5})
    assert repr(Pair(1.5, [1])) == "(1.5 . [1])"
    assert Pair(1, 2) != Pair(1.0, 2) != Pair(True, 2)


def test_a_list_that_contains_itself_is_refused():
    loop = [1]
    loop.append(loop)
    assert isinstance(error_of("x", env={"x": loop}), HostError)
    assert isinstance(error_of("(unbox b)", env={"b": Box(loop)}), HostError)
    box = Box(None)
    box.value = [box]
    assert displayed("b", env={"b": box}) == "#0=#&(#0#)"


@everywhere
def test_what_is_in_a_box_is_converted_when_it_is_read(engine):
    env = {"p": Box((1, 2)), "l": Box([1]), "f": Box(len), "r": Box(Fraction(1, 2))}
    env |= {"g": Box(lambda x: x + 1), "q": Product((lambda *_: 1 / 0, 2, 3), 0)}
    text = """(define (get b) (unbox b))
              (define (call f x) (f x))
              (list (fst (call get p)) (car (get l)) ((get f) '(1 2 3)) (* 2 (get r))
                    (call (get g) 4) (equal? l (box '(1))) (call (lambda (q) (fst q)) q))"""
    *results, triple = evaluate(text, env=env, engine=engine)
    assert results == [1, 1, 3, 1, 5, True] and triple is env["q"].first
    assert displayed("(list p l f r)", env=env, engine=engine) == (
        "(#&(tuple 1 2) #&(1) #&#<procedure> #&1/2)"
    )
    assert (env["p"].value, env["l"].value) == ((1, 2), [1])


@everywhere
def test_a_box_may_hold_a_pair_that_the_host_built(engine):
    box = Box(Pair(triple := (1, 2, 3), [4]))
    text = "(define (call f) (f b)) (list (call (lambda (b) (car (unbox b)))) (length (unbox b)))"
    first, length = evaluate(text, env={"b": box}, engine=engine)
    assert first is triple and length == 2


@everywhere
def test_both_sides_can_write_to_a_box(engine):
    box = Box(0)
    env = {"b": box, "fill": lambda: setattr(box, "value", (1, 2))}
    assert evaluate("(fill) (setbox b (snd (unbox b)))", env=env, engine=engine) == box.value == 2


@pytest.mark.parametrize("engine", ["monadic", "secdh", "compiled"])
@pytest.mark.parametrize("control", ["0", "(let/cc k 0)"])
def test_a_tuple_in_tail_position_is_no_signal(engine, control):
    for last in "(triple)", "(raw-triple)":
        text = f"(define (call f) (f {control})) (call (lambda (x) {last}))"
        assert evaluate(text, Open, engine=engine)[1:] == (2, 3)


@everywhere
def test_a_primitive_can_give_a_function_or_pass_one_on(engine):
    text = "(list ((adder 1) 2) ((pass add1) 1) ((raw-pass add1) 1) (procedure? (adder 1)))"
    assert evaluate(text, Open, engine=engine) == [3, 2, 2, True]


@everywhere
@pytest.mark.parametrize("call", ["(picky 1)", "(wrong)"])
def test_a_primitive_that_misbehaves_is_an_error_at_its_call(engine, call):
    error = error_of(f"(+ 1 {call})", language=Open, engine=engine)
    assert (type(error), error.span.column) == (HostError, 6)


FUNCTIONS = {
    "max": max,
    "round": round,
    "f": lambda a, b=2: a * b,
    "three": lambda a, b, c=10: a + b + c,
    "count": lambda *xs: len(xs),
    "maker": lambda a, b=0: lambda c: a + b + c,
}


@everywhere
def test_a_host_function_takes_all_its_arguments(engine):
    text = """(define (get _) max)
              (list (max 1 2 3) (max '(4 5)) (f 1) (f 1 5) (round 7/3) (round 7/3 1) (count)
                    (count 1 2 3) ((three 1) 2) ((three 1) 2 3) ((maker 1) 2) (maker 1 2 3)
                    (get 0 6 7) (let/cc k (max 8 9)))"""
    wanted = [3, 5, 2, 5, 2, Fraction(23, 10), 0, 3, 13, 6, 3, 6, 7, 9]
    if engine == "subst":
        text = text.replace("(let/cc k (max 8 9))", "9")
    assert evaluate(text, env=FUNCTIONS, engine=engine) == wanted

    infix = parse("[max 1 2 3, f 1, f 1 5, (maker 1) 2]", syntax="infix")
    assert evaluate(infix, env=FUNCTIONS, engine=engine) == [3, 2, 5, 3]

    def without_spans(g):
        b = Builder(g)
        return g.add(g.apps(g.var("max"), [g.num(1), g.num(7)]), b.build(b.wrap(g.var("f"))(2, 5)))

    assert evaluate(without_spans, env=FUNCTIONS, engine=engine) == 17


def test_python_can_finish_a_partial_application():
    partial = evaluate("(three 1)", env=FUNCTIONS)
    assert (partial(2), partial(2, 3)) == (13, 6)


def test_an_error_in_a_term_without_spans_has_none():
    assert error_of(lambda g: g.apps(g.num(1), [g.num(2), g.num(3)])).span is None


@pytest.mark.parametrize("engine", ["monadic", "secdh", "compiled"])
def test_a_variadic_function_gets_a_value_that_is_none(engine):
    assert evaluate("(f x)", env={"f": lambda *a: len(a), "x": None}, engine=engine) == 1


@pytest.mark.parametrize("engine", ["monadic", "secdh", "compiled"])
def test_a_pair_that_the_host_built_is_converted_inside_any_box(engine):
    env = {"xs": [Box(Box([Pair((1, 2), Pair(abs, NIL))]))], "mx": max}
    text = "(let ((p (car (unbox (unbox (car xs)))))) (list (car p) ((car (cdr p)) -3)))"
    assert evaluate(text, env=env, engine=engine) == [(1, 2), 3]
    assert evaluate("((letrec ((f (lambda () 0))) mx) 1 5 3)", env=env, engine=engine) == 5
