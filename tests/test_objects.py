"""Classes and instances, in a language with s-expressions."""

import pickle
from typing import Protocol, TypeVar

import pytest
from everywhere import ENGINES, everywhere

from tagless import Limits, TaglessError, evaluate, parse, show
from tagless.algebras import Objects
from tagless.core import Statistics, free_variables
from tagless.interpreters import Search
from tagless.languages import Amb, Full
from tagless.machines import SECDH
from tagless.values import Class, Instance

T = TypeVar("T")


class Classy(Objects[T], Full[T], Protocol[T]):
    pass


class Choosy(Objects[T], Amb[T], Protocol[T]):
    pass


SHAPES = """
(define Square
  (class Square
    ((method init (self side) (set-member! self side side))
     (method area (self) (* (get-member self side) (get-member self side)))
     (method scaled (self by plus) (+ (* by (send self area)) plus)))))
(define Cube (class Cube ((method area (self) (* 6 (send-super Square self area)))) Square))
(define cube (call Cube 2))
"""


@pytest.mark.parametrize(
    ("program", "result"),
    [
        ("(send (call Square 3) area)", 9),
        ("(send cube scaled 10 1)", 241),
        ("(call (get-member cube scaled) 1 0)", 24),
        ("(call (get-super Square cube area))", 4),
        ("(list (set-member! cube side 1) (send cube area))", [1, 6]),
        ("(eq? cube (send cube init 5))", True),
        ("(eq? (get-member cube area) (get-member cube area))", False),
        ("(equal? cube (call Cube 2))", False),
        ("(begin (set-member! cube area (lambda () 7)) (send cube scaled 1 0))", 7),
        ("(display (call (class A ())))", (None, "A{}")),
        ("(begin (set-member! cube make Square) (send (send cube make 4) area))", 16),
        ("(call (named-lambda (minus a b) (- a b)) 5 2)", 3),
        ("(display (call (class A ((method init (me) (set! me 1))))))", (None, "A{}")),
        ("(display (call (class A ((method init (me me) 1))) 2))", (None, "A{}")),
        ("(display (list Cube (get-member cube area)))", (None, "(<class Cube> <fn area>)")),
        ("(display (set-member! cube me cube))", (None, "#0=Cube{side: 2, me: #0#}")),
    ],
)
def test_results(program, result):
    assert everywhere(SHAPES + program, Classy) == result


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("(call Cube)", "Cube: arity mismatch: expected 1 argument, found 0"),
        ("(call (class A ()) 1 2)", "A: arity mismatch: expected 0 arguments, found 2"),
        ("(send cube area 1)", "area: arity mismatch: expected 0 arguments, found 1"),
        ("(call (lambda (a b) a) 1)", "arity mismatch: expected 2 arguments, found 1"),
        ("(send cube side)", "expected a function to call, found 2"),
        ("(send cube aera)", "this Cube has no field or method aera: did you mean area?"),
        ("(get-member Cube area)", ".area: expected an instance, found <class Cube>"),
        ("(set-member! 1 x 2)", ".x: expected an instance, found 1"),
        ("(get-super Square cube side)", "Square has no method side"),
        ("(class A () 1)", "superclass: expected a class, found 1"),
        ("(class A (1))", "A: expected a method, found 1"),
    ],
)
def test_errors_have_their_place(program, message):
    for engine in ENGINES:
        with pytest.raises(TaglessError) as caught:
            evaluate(SHAPES + program, Classy, engine=engine)
        assert caught.value.message == message
        assert str(caught.value).startswith("<string>:9:1: ")


def test_an_ordinary_procedure_gets_no_receiver():
    program = "(begin (set-member! cube f (lambda (a b) (- a b))) (call add1 (send cube f 5 2)))"
    for engine in [*ENGINES, SECDH(stress=True)]:
        assert evaluate(SHAPES + program, Classy, engine=engine) == 4


def test_a_call_in_tail_position_takes_no_room():
    loop = "(method down (self n) (if (= n 0) 'done (send self down (- n 1))))"
    program = f"(symbol? (send (call (class A ({loop}))) down 300))"
    for engine in ENGINES:
        assert evaluate(program, Classy, engine=engine, limits=Limits(max_depth=50)) is True


def test_the_collector_sees_into_instances_and_frees_their_fields():
    program = """
    (define Node (class Node ((method init (self items) (set-member! self items items)))))
    (define kept (get-member (call Node (list 1 2)) init))
    (define first (call Node (call Node (list 3 4))))
    (define (churn n) (if (= n 0) 0 (begin (call Node (list n)) (churn (- n 1)))))
    (churn 200)
    (list (get-member (get-member first items) items) (get-member (call kept 5) items))"""
    statistics = Statistics()
    result = evaluate(program, Classy, engine=SECDH(heap_size=60), statistics=statistics)
    assert (result, statistics.collections > 10) == ([[3, 4], 5], True)


def test_a_search_takes_back_writes_and_new_fields():
    program = """
    (let ((a (call (class A ((method x (self) 0))))))
      (if (amb #t #f) (begin (set-member! a x 1) (amb)) (send a x)))"""
    assert evaluate(program, Choosy, engine=Search()) == 0


def test_the_host_can_look_at_an_instance_and_hand_over_its_own_values():
    program = SHAPES + "(begin (set-member! cube row row) (send cube init (call most 1 7 3)))"
    for engine in ENGINES:
        cube = evaluate(program, Classy, engine=engine, env={"most": max, "row": (1, 2, 3)})
        assert (str(cube), str(cube.of), cube.of.name) == ("Cube instance", "Cube", "Cube")
        assert (type(cube), type(cube.of)) == (Instance, Class)
        assert cube.fields() == {"side": 7, "row": (1, 2, 3)}


def test_terms_bind_print_and_pickle():
    term = parse("(class A ((method m (self a) (send self m a b))) B)", Classy)
    assert set(free_variables(term)) == {"b", "B"}
    assert parse(show(term), Classy) == term == pickle.loads(pickle.dumps(term))
