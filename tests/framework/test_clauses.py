"""A form with only a monadic clause runs on every engine."""

import pickle
from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import Annotated, Protocol, TypeVar

import pytest
from everywhere import ENGINES, OTHER_MODES, assert_cek_agrees, everywhere, result_of
from sizes import sizes
from support import error_of

from tagless import Limits, evaluate, parse, show, solutions, start, transforms
from tagless.algebras import Choice
from tagless.calculus import Substitution, normalize
from tagless.core import (
    NUMBER,
    Binds,
    Box,
    DomainError,
    Environment,
    Pair,
    Procedure,
    Raised,
    Refers,
    UnsupportedFeature,
    sexp,
)
from tagless.interpreters import Computation, Evaluator, Monadic
from tagless.languages import Full, Imperative
from tagless.machines import CEK, SECD, SECDH
from tagless.monads import do, perform

T = TypeVar("T")


class Forms(Protocol[T]):
    @abstractmethod
    @sexp("(repeat (index count) body)")
    def repeat(self, index: Annotated[str, Binds("body")], count: T, body: T) -> T: ...

    @abstractmethod
    def counting(self, name: Annotated[str, Binds("test", "step")], test: T, step: T) -> T: ...

    @abstractmethod
    def forever(self, body: T) -> T: ...

    @abstractmethod
    def unless_zero(self, number: T, then: T) -> T: ...

    @abstractmethod
    def gather(self, items: Sequence[T]) -> T: ...

    @abstractmethod
    def twice(self, function: T, argument: T) -> T: ...

    @abstractmethod
    def adder(self, amount: T) -> T: ...

    @abstractmethod
    def bump(self, name: Annotated[str, Refers()]) -> T: ...

    @abstractmethod
    def knot(self, body: Callable[[T], T]) -> T: ...

    @abstractmethod
    def later(self, body: T) -> T: ...

    @abstractmethod
    def now(self, promise: T) -> T: ...

    @abstractmethod
    def binding(self, state: T) -> T: ...

    @abstractmethod
    def sneak(self, body: T) -> T: ...

    @abstractmethod
    def undo(self, body: T) -> T: ...

    @abstractmethod
    def fill(self, box: T) -> T: ...

    @abstractmethod
    def if_function(self, name: Annotated[str, Binds("body")], value: T, body: T) -> T: ...

    @abstractmethod
    def pack(self, first: T, second: T) -> T: ...

    @abstractmethod
    def unpack(self, packed: T) -> T: ...


class Promise:
    def __init__(self, body, env):
        self.body, self.env, self.results = body, env, []


class FormsEvaluator(Evaluator, Forms[Computation]):
    def repeat(self, index, count, body):
        m, span = self.monad, self.span

        def from_round(i, last):
            NUMBER.check("repeat", last, span)
            if i >= last:
                return m.unit(None)
            self.runtime.step(span)
            return m.bind(self.binding(index, i, body), lambda _: from_round(i + 1, last))

        return m.bind(count, lambda last: from_round(0, last))

    def counting(self, name, test, step):
        m = self.monad
        loop = self.if_(test, self.seq(step, m.defer(lambda: loop)), self.var(name))
        return self.binding(name, 0, loop)

    def forever(self, body):
        loop = self.monad.bind(body, lambda _: loop)
        return loop

    def unless_zero(self, number, then):
        return self.monad.bind(number, lambda n: then if n else self.monad.unit("zero"))

    def gather(self, items):
        @do(self.monad)
        def collecting():
            found = []
            for item in items:
                found.append(Pair((yield from perform(item)), None))
            return found[0].car

        return collecting()

    def twice(self, function, argument):
        m, call = self.monad, self.caller()
        return m.bind2(function, argument, lambda f, x: m.bind(call(f, x), lambda y: call(f, y)))

    def adder(self, amount):
        return self.let("#%n", amount, self.fun("#%x", self.add(self.var("#%x"), self.var("#%n"))))

    def bump(self, name):
        return self.assign(name, self.add(self.var(name), self.num(1)))

    def knot(self, body):
        itself = self.monad.defer(lambda: body(itself))
        return itself

    def later(self, body):
        return self.reader.asks(lambda env: Promise(body, env))

    def now(self, promise):
        def force(p):
            if p.results:
                return self.monad.unit(p.results[0])
            running = self.reader.local(lambda _: p.env, p.body)
            return self.monad.fmap(lambda value: p.results.append(value) or value, running)

        return self.monad.bind(promise, force)

    def sneak(self, body):
        return self.reader.local(lambda env: Environment("it", 1, env), body)

    def undo(self, body):
        m = self.monad

        def go_back(old):
            old.restore()
            return self.state.put(old)

        return m.bind(self.state.get(), lambda old: m.bind(body, lambda _: go_back(old)))

    def fill(self, box):
        return self.setbox(box, self.num(9))

    def if_function(self, name, value, body):
        def go_on(v):
            return self.binding(name, 1, body) if isinstance(v, Procedure) else body

        return self.monad.bind(value, go_on)

    def pack(self, first, second):
        return self.monad.bind2(first, second, lambda a, b: self.monad.unit((a, b)))

    def unpack(self, packed):
        return self.monad.fmap(lambda both: both[1], packed)


class NamedAsHelpers(Evaluator, Forms[Computation]):
    def binding(self, state):
        return self.let("#%x", state, self.add(self.var("#%x"), self.num(1)))


class Control(Protocol[T]):
    @abstractmethod
    def loop(self, body: T) -> T: ...

    @abstractmethod
    def leave(self, value: T) -> T: ...

    @abstractmethod
    def attempt(self, body: T, name: Annotated[str, Binds("recovery")], recovery: T) -> T: ...

    @abstractmethod
    def throw(self, value: T) -> T: ...

    @abstractmethod
    def refuse(self) -> T: ...

    @abstractmethod
    def doubly(self, value: T) -> T: ...


class ControlEvaluator(Evaluator, Control[Computation]):
    def loop(self, body):
        again = self.monad.bind(body, lambda _: again)
        return self.letcc("#%leave", again)

    def leave(self, value):
        return self.app(self.var("#%leave"), value)

    def attempt(self, body, name, recovery):
        def recover(error):
            value = error.value if isinstance(error, Raised) else error.message
            return self.binding(name, value, recovery)

        return self.errors.catch(body, recover)

    def throw(self, value):
        span = self.span
        return self.monad.bind(value, lambda v: self.errors.throw(Raised(v, span)))

    def refuse(self):
        return self.errors.throw(DomainError("refused", self.span))

    def doubly(self, value):
        m = self.monad
        return m.bind(value, lambda v: self.delimited.shift(lambda k: m.bind(k(v), k)))


class Plain(Full[T], Forms[T], Protocol[T]):
    pass


class Jumping(Plain[T], Control[T], Protocol[T]):
    pass


PLAIN_CASES = [
    ("(repeat (i 3) (display i))", (None, "012")),
    ("(repeat (i 2) (repeat (j i) (display (list i j))))", (None, "(1 0)")),
    ("(let ((i 2)) (repeat (i i) (let ((i (* i 5))) (display i))) i)", (2, "05")),
    ("(counting n (< n 5) (set! n (+ n 2)))", 6),
    ("(counting n (< n 5) (bump n))", 5),
    ("(define fs '()) (repeat (i 2) (set! fs (cons (lambda () i) fs))) ((car fs))", 1),
    ("(car (gather ((cons 1 2) (cons 3 4) (list 5 6))))", 1),
    ("(twice (lambda (x) (cons 0 x)) '())", [0, 0]),
    ("(twice (adder 10) 1)", 21),
    ("(let ((x 1)) (bump x) (bump x) x)", 3),
    ("((knot (lambda (f) (lambda (n) (if (= n 0) 1 (* n (f (- n 1))))))) 5)", 120),
    ("(let ((p (later (list (display 1))))) (now p) (cons 1 2) (length (now p)))", (1, "1")),
    ("(let ((x 5)) (binding x))", 6),
    ("(let ((b (box 1))) (fill b) (unbox b))", 9),
    ("(define (f) (pack abs (list 1))) (let ((p (list (f)))) (list 2) (unpack (car p)))", [1]),
    ("(let ((x 9)) (list (if-function x abs x) (if-function x 0 x)))", [1, 9]),
    ("(let ((x 9)) (if-function x abs (set! x 2)) (if-function x 0 (bump x)) x)", 10),
    ("(repeat (i #t) 0)", "OperandError: repeat: expected a number, found #t"),
    ("(twice 1 2)", "OperandError: expected a function to call, found 1"),
    ("(bump x)", "UnboundVariable: unbound variable: x"),
]


@pytest.mark.parametrize(("text", "result"), PLAIN_CASES)
def test_a_clause_runs_everywhere(text, result):
    assert everywhere(text, Plain) == result


def test_a_clause_takes_each_step_once_by_name():
    assert everywhere("(repeat (i 3) (display i))", Plain, lazily=True) == (None, "012")
    given = Monadic(type("Given", (Evaluator,), {}), strategy="name")
    assert result_of(parse("(repeat (i 3) (display i))", Plain), given) == (None, "012")


JUMPING_CASES = [
    ("(let/cc k (repeat (i 9) (if (= i 2) (k i) (display i))))", (2, "01")),
    (
        "(reset (repeat (i 2) (display (shift k (begin (k 'a) (k 'b))))))",
        (None, "aabbab"),
    ),
    ("(reset (gather ((shift k (list (k 1) (k 2))) 0)))", [1, 2]),
    ("(try (repeat (i 9) (raise i)) (lambda (e) (list e)))", [0]),
    ("(let ((n 0)) (loop (begin (bump n) (when (> n 3) (leave n)))))", 4),
    ("(loop (leave (+ 1 (loop (leave 1)))))", 2),
    ("(attempt (+ 1 (raise 5)) e (* e 2))", 10),
    ("(try (throw 5) (lambda (e) (* e 2)))", 10),
    ("(attempt (try (refuse) (lambda (e) 0)) e e)", "refused"),
    ("(try (refuse) (lambda (e) 0))", "DomainError: refused"),
    ("(throw '(1))", "Raised: uncaught exception: (1)"),
    ("(reset (* 3 (doubly 2)))", 18),
]


@pytest.mark.parametrize(("text", "result"), JUMPING_CASES)
def test_control_passes_through_a_clause_and_comes_from_one(text, result):
    assert everywhere(text, Jumping, control=True) == result


LAZY_CLAUSES = [
    "(define ones (cons 1 ones)) (car (cdr (gather (ones (cons 2 (/ 1 0))))))",
    "(define (f) (display i)) (repeat (i 3) (f))",
    "(binding (begin (display 1) 2))",
    "(let ((x (begin (display 1) 2))) (bump x) x)",
    "(attempt (car (cons (raise 1) 2)) e (list e))",
    "(let ((x (doubly 2))) (reset (+ x x)))",
]


@pytest.mark.parametrize("mode", OTHER_MODES, ids=str)
def test_clauses_on_the_cek_machine_are_as_lazy_and_as_dynamic_as_on_the_evaluator(mode):
    for text in [text for text, _ in PLAIN_CASES + JUMPING_CASES] + LAZY_CLAUSES:
        # A function that a clause makes keeps the clause's own variables, whatever the scope.
        if not ("adder" in text and mode["scope"] == "dynamic"):
            assert_cek_agrees(parse(text, Jumping), mode)


@pytest.mark.parametrize("engine", ENGINES)
def test_an_error_in_a_clause_has_its_place(engine):
    assert str(error_of("(+ 1\n (repeat (i #t) 0))", language=Plain, engine=engine).span) == (
        "<string>:2:2"
    )
    if engine != "subst":
        assert error_of("(+ 1 (throw 2))", language=Jumping, engine=engine).span.column == 6


def test_a_last_subterm_is_in_tail_position():
    text = "(define (down n) (unless-zero n (down (- n 1)))) (down 300)"
    assert everywhere(text, Plain, limits=Limits(max_depth=20)) == "zero"
    term = parse(text, Plain)
    assert evaluate(term, engine=SECDH(heap_size=40)) == "zero"


def test_the_limits_hold_and_count_alike():
    def with_steps(text, steps):
        return everywhere(text, Plain, limits=Limits(max_steps=steps))

    assert with_steps("(repeat (i 20) (+ i 1))", 20) is None
    assert "step limit" in with_steps("(repeat (i 20) (+ i 1))", 19)
    assert "step limit" in with_steps("(forever 1)", 50)
    deep = "(define (down n) (gather ((down n)))) (down 1)"
    assert "depth limit" in everywhere(deep, Plain, limits=Limits(max_depth=50))


def test_a_program_cannot_get_steps_back():
    free_steps = "(#%clause (forever _) (#%scope) 1) " * 30
    now_and_then = f"(when (zero? (modulo i 20)) {free_steps})"
    text = f"(let loop ((i 0)) (when (< i 2000) {now_and_then} (loop (+ i 1))))"
    assert "step limit" in everywhere(text, Plain, limits=Limits(max_steps=500))


@pytest.mark.parametrize("engine", ENGINES)
@sizes("depth", 300, 1500)
def test_clauses_nest_deeply(engine, depth):
    text = "(unless-zero 1 " * depth + "7" + ")" * depth
    assert evaluate(text, Plain, engine=engine) == 7


@pytest.mark.parametrize("engine", [SECD(), SECDH(), CEK(), Substitution()])
def test_a_clause_is_traced(engine):
    states = list(engine.states(parse("(repeat (i 2) (display i))", Plain)))
    assert "".join(state.output for state in states) == "01"
    assert any("repeat" in str(state.registers()) for state in states)


@pytest.mark.parametrize("name", ["desugar", "cps", "lambda_lift"])
def test_a_transformed_clause_can_be_printed_and_stored(name):
    term = getattr(transforms, name)(parse("(let ((x 0)) (repeat (i 3) (bump x)) x)", Plain))
    assert evaluate(show(term), Plain, engine="cek") == 3
    assert evaluate(pickle.loads(pickle.dumps(term)), engine="cek") == 3


@pytest.mark.parametrize(
    ("text", "value", "reason"),
    [
        ("(let ((it 0)) (sneak it))", 1, "mark the parameter with Binds"),
        ("(let ((b (box 0))) (undo (setbox b 1)) (unbox b))", 0, "an old store"),
    ],
)
def test_what_only_the_evaluator_can_do_is_refused_elsewhere(text, value, reason):
    assert evaluate(text, Plain) == value
    for engine in ENGINES[1:]:
        error = error_of(text, language=Plain, engine=engine)
        assert (type(error), reason in error.message) == (UnsupportedFeature, True)


def test_an_engine_without_control_says_so():
    assert (
        "a clause needs `let/cc`" in error_of("(loop 1)", language=Jumping, engine="subst").message
    )
    with pytest.raises(UnsupportedFeature, match="normalisation does not support `twice`"):
        normalize(parse("(twice f x)", Plain))


class Searching(Imperative[T], Choice[T], Forms[T], Protocol[T]):
    pass


def test_a_search_undoes_what_a_clause_wrote():
    assert list(solutions("(counting n (< n 2) (set! n (+ n (amb 2 1))))", Searching)) == [2, 3, 2]
    text = "(let ((b (box 1))) (amb (fill b) (unbox b)))"
    assert list(solutions(text, Searching)) == [9, 1]


def test_a_dialogue_has_the_clauses():
    question = start('(repeat (i (read-number "?")) (display i))', Plain)
    assert (question.resume(2).output, question.resume(3).output) == ("01", "012")


@pytest.mark.parametrize("engine", ENGINES)
def test_functions_cross_between_clause_and_host(engine):
    assert evaluate("(adder 1)", Plain, engine=engine)(2) == 3
    assert evaluate("(twice f 1)", Plain, engine=engine, env={"f": lambda n: n + 2}) == 5
    evaluate("(fill b)", Plain, engine=engine, env={"b": (box := Box(0))})
    assert box.value == 9
