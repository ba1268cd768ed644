from answer import Solver, generalise, instantiate
from comparing import NO_TYPE, expect_solution, expect_type, renamed
from language import scheme

from tagless.core import Type


def test_step_1_solving() -> None:
    expect_solution(["'a = 'b -> 'b", "'b = int"], "'a", "int -> int")
    expect_solution(["'a -> int = bool -> 'b"], "'a * 'b", "bool * int")
    expect_solution(["int = bool"], "int", NO_TYPE)
    expect_solution(["'a = 'a -> int"], "'a", NO_TYPE)


def test_step_2_schemes() -> None:
    identity = scheme("'a", "'a -> 'a")
    two_uses = Type("*", instantiate(identity), instantiate(identity))
    assert renamed(two_uses) == "('a -> 'a) * ('b -> 'b)", "each use needs its own variable"
    found = generalise(Type.parse("'a -> 'b"), {"x": scheme("", "'b")}, Solver())
    assert found.quantified == {"'a"}, "with x : 'b in scope, only 'a of 'a -> 'b is quantified"


def test_step_3_functions() -> None:
    expect_type("(if #t 1 (+ 2 3))", "int")
    expect_type("(lambda (f x) (f (f x)))", "('a -> 'a) -> 'a -> 'a")
    expect_type("(lambda (id) (tuple (id 1) (id #t)))", NO_TYPE)


def test_step_4_let() -> None:
    expect_type("(with (id (lambda (x) x)) (tuple (id 1) (id #t)))", "int * bool")
    expect_type("(lambda (x) (with (y x) y))", "'a -> 'a")


def test_step_5_letrec() -> None:
    expect_type("(letrec ((f (lambda (n) (+ 1 (f (+ n 1)))))) f)", "int -> int")


def test_step_6_boxes() -> None:
    uses = "(tuple (set-box! b (lambda (n) (+ n 1))) ((unbox b) #t))"
    expect_type(f"(with (b (box (lambda (x) x))) {uses})", NO_TYPE)
    expect_type("(with (b (box (lambda (x) x))) ((unbox b) #t))", "bool")
