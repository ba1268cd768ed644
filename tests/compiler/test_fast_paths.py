"""Users' primitives, procedures and exits compile to plain Python, and mean what they did."""

import io
import operator
import random
from typing import Protocol, TypeVar

import pytest
from sizes import sizes

from tagless import Limits, evaluate, parse
from tagless.algebras import Exits, Objects, Procedures
from tagless.compiler import Compiled, _outlining
from tagless.core import (
    ANY,
    BOOLEAN,
    NUMBER,
    STRING,
    Builtin,
    Counted,
    DomainError,
    HostError,
    Kind,
    LimitExceeded,
    Primitive,
    TaglessError,
    Text,
    ValueKind,
    primitives,
    values,
)
from tagless.languages import Full

T = TypeVar("T")

pytestmark = pytest.mark.filterwarnings("error::SyntaxWarning")


class Point:
    def __init__(self, x):
        self.x = x


POINT = ValueKind(Point, "point", write=lambda point: "<point>")
FLOAT = ValueKind(float, "float", write=repr, literal=(r"-?[0-9]+[.][0-9]+", float))
EVEN = Kind("an even number", lambda value: type(value) is int and value % 2 == 0)


def refuse(*_):
    raise DomainError("refused")


def over(left, right):
    return left / right if right else refuse()


def floats(name, binary, function=None):
    return Builtin(name, [FLOAT, FLOAT], function or binary, binary=binary, floats="only")


PRIMITIVES = [
    floats("f-", operator.sub),
    floats("f<", operator.lt),
    floats("f/", operator.truediv, over),
    floats("fmax", max),
    Builtin("same", [ANY, ANY], operator.eq, binary=operator.eq, floats=True),
    Builtin("imod", [NUMBER, NUMBER], refuse, binary=operator.mod),
    Builtin("truthy", [ANY], lambda value: value is not None and value is not False, total=True),
    Builtin("falsy", [ANY], lambda value: not value, total=True),
    Builtin("itself", [ANY], lambda value: value, total=True),
    Builtin("half", [EVEN], lambda n: n // 2),
    Builtin("refuse", [ANY], refuse),
    Builtin("buggy", [ANY, ANY, NUMBER], lambda a, b, n: 1 // n),
    Builtin("say", [ANY], lambda runtime, value: runtime.write("!") or value, effect=True),
    Builtin("twice", [STRING], lambda text: Text(text * 2)),
    Builtin("recount", [ANY], lambda curried: Counted(2, curried)),
    Primitive("point", [ANY], Point, raw=True),
    Primitive("point-x", [POINT], lambda point: point.x, raw=True),
    Primitive("same-point", [POINT], lambda point: point),
    Primitive("pair-up", [ANY, ANY], lambda a, b: (a, b), raw=True),
    Primitive("type-name", [ANY], lambda value: type(value).__name__ * (not callable(value))),
    Primitive("numerator-of", [NUMBER], lambda n: [type(n).__name__, n.numerator]),
    Primitive("invert", [NUMBER], lambda n: 12 // n),
    Primitive("shout", [STRING, BOOLEAN], lambda text, _: type(text).__name__),
]


@values(POINT, FLOAT)
@primitives(*PRIMITIVES)
class Mine(Full[T], Procedures[T], Exits[T], Protocol[T]): ...


def outcome(text, engine, limits=None, language=Mine):
    output = io.StringIO()
    try:
        result = evaluate(text, language, engine=engine, output=output, limits=limits)
    except TaglessError as error:
        return output.getvalue(), type(error), error.message, error.span and error.span[1:]
    return output.getvalue(), "a function" if callable(result) else repr(result)


def assert_alike(text, limits=None):
    wanted = outcome(text, "monadic", limits)
    assert outcome(text, "compiled", limits) == wanted, text
    return wanted


def source(text, limits=None):
    code = Compiled().source(parse(text, Mine), limits)
    return code[code.index("def main") :]


OPERANDS = ["0", "4", "7", "1/2", "0.0", "2.5", "#t", "#f", '"a"', '(twice "b")', "(void)"]
OPERANDS += ["'(1 2)", "(point 3)", "(box 1)"]


@pytest.mark.parametrize("primitive", PRIMITIVES, ids=lambda primitive: primitive.name)
def test_a_primitive_agrees_on_operands_that_are_known_and_unknown(primitive):
    pick = random.Random(primitive.name)
    for _ in range(25):
        pool = pick.choice([OPERANDS, ["0.0", "2.5", "-1.0"], ["0", "4", "7"]])
        operands = [pick.choice(pool) for _ in primitive.operands]
        operands = [pick.choice([text, f"(car (list {text}))"]) for text in operands]
        call = f"({primitive.name} {' '.join(operands)})"
        use = pick.choice(["(display {})", "(if {} 1 2)", "(if (truthy {}) 1 2)"]).format(call)
        assert "unbound" not in str(assert_alike(use, pick.choice([None, Limits(max_size=50)])))


class Programs:
    """Random programs that end, and whose values are mostly integers."""

    def __init__(self, seed, control):
        self.random = random.Random(seed)
        self.control = control
        self.names = iter(f"v{number}" for number in range(10_000))

    def program(self):
        body = self.expression(5, ["g"], [])
        start = "(define g 1) (define kept '()) (define (id x) x)"
        show = "(let each ((fs kept)) (when (pair? fs) (display ((car fs))) (each (cdr fs))))"
        return f"{start} (display {body}) {show} g"

    def expression(self, depth, names, labels):
        pick = self.random
        if depth == 0:
            return pick.choice([*names, str(pick.randrange(5))])
        new, other = next(self.names), next(self.names)

        def part(more=(), label=(), labels=labels):
            lower = pick.choice([depth - 1, depth - 1, 0])
            return self.expression(lower, [*names, *more], [*labels, *label])

        def function(count):
            parameters = [next(self.names) for _ in range(count)]
            body = part(parameters, [other], labels=[])
            body = pick.choice(["{}", "(let ((r {})) r)"]).format(f"(escape {other} {body})")
            return f"(lambda ({' '.join(parameters)}) {body})"

        def call():
            count = pick.randrange(4)
            callee = pick.choice(["{}", "(id {})", "(id {})"]).format(function(count))
            given = count if pick.random() < 0.97 else pick.randrange(4)
            return f"({callee} {' '.join(part() for _ in range(given))})"

        def loop():
            counter = next(self.names)
            test = f"(if (< {counter} 3) (set! {counter} (+ {counter} 1)) (exit {new} {part()}))"
            body = f"(let ((i {counter})) (escape {other} {part(['i'], [new, other])}))"
            return f"(let (({counter} 0)) (escape {new} (forever (begin {test} {body}))))"

        def recursion():
            again = f"({new} (- n 1) {part(['a'], labels=[])})"
            again = pick.choice(["{}", "(forever (exit r {}))", "(+ 1 (exit r {}))"]).format(again)
            first = part(["a"], ["r"], labels=[])
            body = f"(escape r (begin (when (= n 0) (exit r a)) {first} {again}))"
            return f"(letrec (({new} (lambda (n a) {body}))) ({new} 2 {part()}))"

        def leave():
            return f"(exit {pick.choice(labels)} {part()})" if labels else part()

        forms = [
            *[call, loop, loop, recursion, leave],
            *[lambda: f"(if (truthy (< {part()} 2)) {leave()} {part()})"] * 2,
            lambda: f"(if (< {part()} 2) {part()} {leave()})",
            lambda: f"(+ {part()} {part()})",
            lambda: f"(point-x (point {part()}))",
            lambda: f"(invert (+ 1 {part()}))" if pick.random() < 0.8 else f"(half {part()})",
            lambda: f"(begin (display {part()}) {part()})",
            lambda: f"(begin (set! {pick.choice(names)} {part()}) {part()})",
            lambda: f"(let (({new} {part()})) {part([new])})",
            lambda: f"(escape {new} {part(label=[new])})",
            lambda: f"(begin (set! kept (cons (lambda () {pick.choice(names)}) kept)) {part()})",
            lambda: f"(let (({new} {function(2)})) ({new} ({new} 1 2) {part()}))",
            lambda: f"((recount (lambda (a) (display a) {function(1)})) {part()} (say {part()}))",
            lambda: f"(try (+ {part()} (raise {part()})) {function(1)})",
            lambda: f"(try (+ {part()} (raise {part()})) (lambda ({new}) {part([new])}))",
            lambda: f"(let (({new} (let (({other} {part()})) {function(1)}))) ({new} g))",
            lambda: f"((let (({new} {part()})) (lambda ({other}) (+ {new} {other}))) {part()})",
        ]
        if self.control:
            forms.append(lambda: f"(let/cc k (+ 1 (k {part(labels=[])})))")
            forms.append(lambda: f"(reset (+ {part(labels=[])} (shift k (k (k 1)))))")
        return pick.choice(forms)()


@pytest.mark.parametrize("control", [False, True])
@pytest.mark.parametrize("deepest", [48, 8])
@sizes("examples", 40, 600)
def test_random_programs_agree(control, deepest, examples, monkeypatch):
    monkeypatch.setattr(_outlining, "_DEEPEST", deepest)
    failures = 0
    for seed in range(examples):
        limits = Limits(max_steps=10**7) if seed % 4 == 0 else None
        failures += len(assert_alike(Programs(seed, control).program(), limits)) > 2
    assert 0 < failures < examples / 2


def test_a_primitive_is_called_with_nothing_around_it():
    code = source("(lambda (p) (refuse (point-x p)))")
    assert "point_x_" in code
    assert "type(p_1) is Point_" in code
    assert "checked_refuse" not in code


def test_an_operator_is_written_as_such_and_needs_no_test_of_truth():
    code = source("(lambda (n) (if (truthy (f< n 2.0)) n (f- n 1.0)))")
    assert "n_1 < 2.0 if type(n_1) is float else" in code
    assert "n_1 - 1.0 if type(n_1) is float else" in code


def test_a_variable_that_only_holds_floats_is_not_tested():
    loop = "(let ((x {})) (escape out (forever (if (f< x 0.0) (exit out x) (set! x (f- x {}))))))"
    assert "type(" not in source(loop.format("2.5", "(f/ 2.0 2.0)"))
    for start, step in ("2.5", "1.0"), ("2", "1.0"), ("2.5", "1"), ("2.5", "(f/ x 0.0)"):
        assert_alike(loop.format(start, step))


def test_the_cause_of_a_host_error_has_the_frames_of_the_primitive_alone():
    text = "(define (f n) (if (= n 0) (invert n) (+ 1 (f (- n 1))))) (f 20000)"
    with pytest.raises(HostError) as caught:
        evaluate(text, Mine, engine="compiled")
    assert caught.value.span.text == "(invert n)"
    assert type(caught.value.__cause__) is ZeroDivisionError
    assert caught.value.__cause__.__traceback__.tb_next is None


def test_an_error_in_a_call_from_python_has_its_own_position():
    invert = evaluate("(lambda (n) (invert n))", Mine, engine="compiled")
    with pytest.raises(HostError) as caught:
        evaluate("(itself (f 0))", Mine, engine="compiled", env={"f": invert})
    assert caught.value.span.text == "(invert n)"


def test_the_size_limit_holds():
    text = '(let loop ((s "a")) (loop (twice s)))'
    assert outcome(text, "compiled", Limits(max_size=99))[1] is LimitExceeded
    assert_alike(text, Limits(max_size=99))


@pytest.mark.parametrize(
    "call", ["(f 1 2 3)", "(f 1 2)", "(f)", "(7 (say 1) (say 2))", "(id (say 1) (say 2))"]
)
def test_an_unknown_call_counts_and_fails_as_on_the_evaluator(call):
    text = f"(define (id x) x) (define f (id (lambda (a b c) (say c)))) (list {call} {call})"
    for steps in None, *range(9):
        assert_alike(text, Limits(max_steps=steps))


def test_an_unknown_procedure_is_one_python_function():
    code = source("(itself (lambda (a b c) (list a b c)))")
    assert code.count("def ") == 2


def test_unknown_procedures_recurse_deeply_and_make_tail_calls():
    deep = "(define f (itself (lambda (n a) (if (= n 0) a (+ 1 (f (- n 1) a)))))) (f 100000 0)"
    assert evaluate(deep, Mine, engine="compiled") == 100_000
    tail = "(define f (itself (lambda (n a) (if (= n 0) a (f (- n 1) (+ a 1)))))) (f 5000 0)"
    assert evaluate(tail, Mine, engine="compiled", limits=Limits(max_depth=5)) == 5000
    in_turn = "(define f (recount (lambda (n) (if (= n 0) 0 (f (- n 1) 0)) itself))) (f 50000 1)"
    assert evaluate(in_turn, Mine, engine="compiled") == 1


@primitives(Primitive("triple", [], lambda: (1, 2, 3)))
class Objective(Full[T], Objects[T], Protocol[T]): ...


@pytest.mark.parametrize(
    "use",
    [
        "(call f 1) (let ((g f)) (call g 2)) (call f 1 2)",
        "(define (early) (call late)) (early) (define late (named-lambda (late) 1))",
        "(define g f) (set! g (named-lambda (g x) 0)) (call g 1)",
        "(send o m 1) (set-member! o m f) (send o m 2) (send o m)",
        "(send o m) ",
        "(send o other)",
        "(set-member! o x (triple)) (list (get-member o x) (get-member o y))",
        "(call (get-member o m) 5) (call (get-member o m))",
        "(define (x-of p q) (if q (get-member p x) 0) (get-member p x)) (x-of 7 #f)",
        "(set-member! 7 x 1)",
    ],
)
def test_objects_agree(use):
    text = f"""(define f (named-lambda (f x) (+ x 1)))
               (define o (call (class C ((method m (this x) (list x)))))) {use}"""
    wanted = outcome(text, "monadic", language=Objective)
    assert outcome(text, "compiled", language=Objective) == wanted
    assert not any(word in str(wanted) for word in ("unbound", "ParseError"))


LOOPS = """(lambda (n) (escape return (begin
             (escape outer (forever (begin
               (escape inner (forever (escape next (begin
                 (set! n (+ n 1))
                 (when (= n 2) (exit next 0))
                 (when (= n 4) (exit inner 0))
                 (when (= n 6) (exit outer 0))
                 (when (= n 8) (exit return 'early))
                 (display n)))))
               (display 'round))))
             'late)))"""


def test_exits_are_pythons_own():
    code = source(LOOPS)
    assert (code.count("def "), code.count("while True"), code.count("continue")) == (2, 2, 1)
    assert outcome(f"({LOOPS} 0)", "compiled") == ("13round5", "late")
    assert outcome(f"({LOOPS} 6)", "compiled") == ("7", "early")


def test_a_result_that_is_named_is_returned_but_is_no_tail_call():
    text = "(define (f n) (let ((r (escape out (when (> n 0) (exit out (f n)))))) r)) (f 1)"
    assert "while True" not in source(text)
    assert outcome(text, "compiled", Limits(max_depth=50))[1] is LimitExceeded


def test_an_exit_leaves_a_handler_without_cps():
    text = "(escape out (forever (try (raise 3) (lambda (e) (exit out e)))))"
    assert "control" not in source(text)
    assert evaluate(text, Mine, engine="compiled") == 3


def test_a_known_call_is_found_behind_the_names_of_its_parts():
    text = """(define (f a) (lambda (b) (- a b)))
              (let ((y 1)) (let ((g (let ((x (+ y 4))) (let ((h f)) (h x))))) (g y)))"""
    assert source(text).count("def ") == 2
    assert evaluate(text, Mine, engine="compiled") == 4


def test_a_loop_without_calls_stays_a_loop_in_cps():
    assert source(f"(let/cc k {LOOPS})").count("while True") == 3


def test_each_round_has_its_own_variables_and_counts_a_step():
    text = """(define fs '()) (define n 0)
              (escape out (forever (let ((i n))
                (letrec ((get (lambda () i)))
                  (set! fs (cons (lambda () (set! i (+ i 10)) (get)) fs)))
                (if (= n 1) (exit out 0) (set! n (+ n 1))))))
              (list ((car fs)) ((car (cdr fs))) ((car fs)))"""
    assert evaluate(text, Mine, engine="compiled") == [11, 10, 21]
    assert "while True" in source(text)
    assert_alike("(forever (display 1))", Limits(max_steps=5))


def test_a_closure_from_a_loop_keeps_the_parameters_of_a_function_that_calls_itself():
    text = """(define (f n fs)
                (let ((get (lambda () n)))
                  (if (= n 0) fs (f (- n 1) (escape out (forever
                    (exit out (cons (lambda () (get)) fs))))))))
              (let ((fs (f 2 '()))) (list ((car fs)) ((car (cdr fs)))))"""
    assert evaluate(text, Mine, engine="compiled") == [1, 2]


def test_an_exit_is_a_tail_call_even_from_a_loop():
    text = "(define (f n) (escape r (forever (exit r (if (= n 0) 7 (f (- n 1))))))) (f 5000)"
    assert evaluate(text, Mine, engine="compiled", limits=Limits(max_depth=5)) == 7


@pytest.mark.parametrize("depth", [12, 15, 16, 17, 25, 300])
@pytest.mark.parametrize(
    "layer",
    ["(forever {})", "(+ 1 (escape in (if (= n 9) (exit in 0) {})))", "(try {} itself)"],
)
def test_exits_nest_deeper_than_python_can(layer, depth):
    body = "(exit out (+ 1 ((itself itself) n)))"
    for _ in range(depth):
        body = layer.format(body)
    text = f"(define (f n) (if (> n 4) (f (- n 1)) (+ 1 (escape out {body})))) (f 5)"
    assert evaluate(text, Mine, engine="compiled") == 6
