import ast
import sys
import warnings
from abc import abstractmethod
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated, Protocol, TypeVar

import pytest
from sizes import sizes
from support import cli, error_of, printed

from tagless import Limits, evaluate, parse
from tagless.compiler import Code, Compiled, PythonCompiler, _outlining
from tagless.core import ANY, NUMBER, Binds, Builtin, Primitive, Text, primitives
from tagless.languages import Full, Imperative
from tagless.testing import assert_agree, typed_terms

T = TypeVar("T")
FIB = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
SUM = "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum {})"


@pytest.mark.parametrize("language", [Full, Imperative])
@sizes("examples", 60, 300)
def test_it_agrees_with_the_evaluator(language, examples):
    with warnings.catch_warnings():
        warnings.simplefilter("error", SyntaxWarning)
        assert_agree("monadic", "compiled", language, max_examples=examples)


@pytest.mark.parametrize("deepest", [48, 1])
@sizes("examples", 40, 300)
def test_it_agrees_without_limits_and_with_everything_outlined(deepest, monkeypatch, examples):
    monkeypatch.setattr(_outlining, "_DEEPEST", deepest)
    assert_agree(
        "monadic", "compiled", programs=typed_terms(), limits=Limits(), max_examples=examples
    )


def test_known_functions_need_no_checks_and_self_calls_loop():
    assert "type(" not in Compiled().source(FIB + "(fib 10)")
    assert "type(n_2) is int" in Compiled().source(FIB + "fib")
    source = Compiled().source("(let loop ((i 9) (n 0)) (if (= i 0) n (loop (- i 1) (+ n i))))")
    assert "while True" in source
    assert source.count("def ") == 2


@pytest.mark.parametrize(
    "source",
    [
        "(define (f i fs) (if (= i 3) fs (f (+ i 1) (cons (lambda () i) fs))))"
        "(let ((fs (f 0 '()))) (list ((car fs)) ((car (cdr fs)))))",
        "(define (f a b n) (if (= n 0) (list a b) (f b a (- n 1)))) (f 1 2 3)",
        "(define (e n a) (if (= n 0) a (o (- n 1) 1))) (define (o n a) (e n 2)) (e 50001 0)",
        "(define (f x) (if (number? x) (+ x 1) x)) (f 1) (f 1/2) (f #t)",
        "(define x 1) (define (g) (set! x 5) 1) (+ x (g) x)",
        "(define (f a b) a) (eq? f f) ((f 1) 2) (procedure? (f 1))",
        "(define (f x) (try (+ x (raise 1)) (lambda (e) (+ x e)))) (f 1)",
        "(define (f n) (if (= n 0) (raise 7) (+ 1 (f (- n 1))))) (let/cc k (try (f 5000) k))",
        "(define (f a b) (if (< b 1) (- a b) (- (f b (- b 1)) (f (+ a 1) (- b 2))))) (f 9 6)",
        "(define (f t) (if (pair? t) (cons (f (cdr t)) (f (car t))) t)) (f '((1 2) 3))",
        "(try (raise 1) (let ((k (+ 1 1))) (lambda (e) (+ e k))))",
        "(let ((x 1)) (+ x (let ((y x)) (set! x 10) y) x))",
        "(* 1/2 4) (+ 100000000000000000000 1) (null? (+ 1 1)) (not 0)",
    ],
)
@pytest.mark.filterwarnings("error::SyntaxWarning")
def test_delicate_programs(source):
    assert printed(source, "compiled") == printed(source)


@pytest.mark.parametrize(
    "name",
    ["type", "int", "__builtins__", "def", "None", "checked", "x_1", "ﬁ", "|a b|", "|\"')|"],
)
def test_no_name_reaches_python(name):
    source = f"(define ({name} fi) (if (car fi) (+ 1 (cdr fi)) 0)) ({name} (cons #t 1))"
    assert evaluate(source, engine="compiled") == 2
    assert "unbound" in error_of(f"(let ((x 1)) ({name} x))", engine="compiled").message


def test_the_printed_code_is_python_whose_strings_stay_strings():
    text = cli("compile", "--to", "python", "-e", '(display "\\"); import os #\\n")').stdout
    constants = [n.value for n in ast.walk(ast.parse(text)) if isinstance(n, ast.Constant)]
    assert constants == ['"); import os #\n']


def test_the_recursion_limit_is_shared_safely_and_put_back():
    before = sys.getrecursionlimit()
    depths = [200_000, 3_000, 50_000, 10] * 3
    with ThreadPoolExecutor(4) as pool:
        sums = list(pool.map(lambda n: evaluate(SUM.format(n), engine="compiled"), depths))
    assert sums == [n * (n + 1) // 2 for n in depths]
    error_of(SUM.format(-1), engine="compiled", limits=Limits(max_depth=10_000))
    assert evaluate("(limit)", engine="compiled", env={"limit": sys.getrecursionlimit}) == before


def test_a_function_can_be_called_again_and_again():
    fib = evaluate(FIB + "fib", engine="compiled")
    assert [fib(n) for n in range(8)] == [0, 1, 1, 2, 3, 5, 8, 13]
    with pytest.raises(Exception, match="expected a number"):
        fib("a")
    assert fib(20) == 6765


@primitives(Primitive("half", [NUMBER], lambda n: n // 2))
class Loops(Full[T], Protocol[T]):
    def double(self, operand: T) -> T:
        return self.mul(self.num(2), operand)

    @abstractmethod
    def repeat(self, index: Annotated[str, Binds("body")], count: T, body: T) -> T: ...


class LoopCompiler(PythonCompiler):
    def repeat(self, index, count, body):
        before, (last,) = self.evaluate(count)
        i = self.temporary()
        rounds = ast.Call(self.constant(range), [last], [])
        first = [*self.count_step(), self.bind(index, ast.Name(i, ast.Load()))]
        loop = ast.For(
            ast.Name(i, ast.Store()), rounds, first + body.block(ast.Expr(body.value)), []
        )
        return Code([before, loop], ast.Constant(None))


def test_sugar_and_primitives_compile_and_a_loop_brings_a_mixin():
    assert evaluate(parse("(half (double 21))", Loops), engine="compiled") == 21
    source = """(let ((fs '())) (repeat i (half 6) (set! fs (cons (lambda () i) fs)))
                  (list ((car fs)) ((car (cdr fs)))))"""
    assert evaluate(parse(source, Loops), engine=Compiled(LoopCompiler)) == [2, 1]
    assert evaluate(parse(source, Loops), engine="compiled") == [2, 1]  # Loops carries its mixin
    assert "`repeat`" in error_of(parse(source, Loops), engine="cek").message
    endless = parse("(repeat i 1000000000 0)", Loops)
    assert "step" in error_of(endless, engine=Compiled(LoopCompiler), limits=Limits(99)).message


@pytest.mark.parametrize(
    "wrong",
    ["(if 1 2 3)", "(if (f 1) 2 3)", "(if 1 (f 2) 3)", "(if (f 1) (f 2) (f 3))", "(car (f 1))"],
)
def test_an_error_keeps_its_position_in_cps(wrong):
    source = f"(define (f x) (let/cc k x)) (+ 1 {wrong})"
    assert error_of(source, engine="compiled").span.text == wrong


@pytest.mark.parametrize("name", ["not", "null?", "pair?", "box", "car", "unbox", "zero?", "add1"])
def test_a_definition_in_the_repl_is_not_taken_for_a_bundled_primitive(name):
    typed = f"(define ({name} x) (+ x 41))\n({name} 1)\n"
    result = cli("repl", "--engine", "compiled", input=typed)
    assert (result.stdout, result.stderr) == ("42\n", "")


@primitives(
    Builtin("not", [ANY], lambda _: 7, "bool -> bool"),
    Builtin("add1", [NUMBER], lambda n: n + 100, "int -> int"),
    Builtin("digits", [NUMBER], lambda n: Text(str(n)), "int -> int"),
)
class Namesakes(Full[T], Protocol[T]): ...


def test_a_users_builtin_is_trusted_neither_for_its_name_nor_for_its_type():
    assert evaluate(parse("(list (not #t) (add1 1))", Namesakes), engine="compiled") == [7, 101]
    for source, complaint in ("(* (digits 1) 2)", "a number"), ("(if (not #t) 1 2)", "a boolean"):
        assert complaint in error_of(parse(source, Namesakes), engine="compiled").message
