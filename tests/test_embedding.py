import copy
import io
import math
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import Protocol, TypeVar

import pytest
from support import error_of, python

from tagless import Builder, Limits, evaluate, parse, show
from tagless.core import NUMBER, HostError, LimitExceeded, Primitive, Raised, Symbol, primitives
from tagless.languages import FAE, Full
from tagless.monads import State

T = TypeVar("T")


def test_the_fixed_names():
    def program(g: FAE[T]) -> T:
        return g.app(g.fun("x", g.add(g.var("x"), g.num(1))), g.num(41))

    assert evaluate(program) == evaluate(parse(show(program))) == 42
    m = State[int]()
    assert m.run(m.bind(m.get(), m.unit), 7) == (7, 7)


@pytest.mark.parametrize(
    "value", [1, True, "s", None, Fraction(1, 3), [1, [2, []]], (1, [True]), Symbol("a")]
)
def test_values_go_in_and_come_back(value):
    result = evaluate("x", env={"x": value})
    assert (result, type(result)) == (value, type(value))


def test_deep_and_shared_data_is_converted():
    assert len(evaluate("(fold '() (lambda (x) (list x x)) 20000)")) == 2


def test_host_names_shadow_primitives():
    assert evaluate("(abs list)", env={"abs": lambda x: x * 2, "list": -4}) == -8


@pytest.mark.parametrize("name", ["open", "__import__", "__builtins__", "eval"])
def test_nothing_of_the_host_is_in_reach(name):
    assert "unbound" in error_of(f"({name} 1)").message


def test_a_python_exception_becomes_an_error_at_the_call():
    error = error_of("(+ 1 (f 0))", env={"f": lambda x: 1 // x})
    assert (type(error), error.span.column) == (HostError, 6)
    assert isinstance(error.__cause__, ZeroDivisionError)


def test_recursion_through_the_host_is_a_limit_error():
    error = error_of("(define (f x) (call f x)) (f 1)", env={"call": lambda f, x: f(x)})
    assert isinstance(error, LimitExceeded)


def test_each_call_of_a_closure_has_its_own_steps():
    count = evaluate("(lambda (n) (fold 0 add1 n))", limits=Limits(max_steps=100))
    assert [count(20) for _ in range(10)] == [20] * 10
    with pytest.raises(LimitExceeded):
        count(100)


def test_an_uncaught_raise_carries_its_value():
    error = error_of("(raise 7)")
    assert (type(error), error.value, error.message) == (Raised, 7, "uncaught exception: 7")


def test_runs_share_nothing_across_threads():
    term = parse("(define n 0) (let loop () (when (< n k) (set! n (+ n 1)) (loop))) (display n)")

    def run(k):
        evaluate(term, env={"k": k}, output=(output := io.StringIO()))
        return int(output.getvalue())

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, range(2000, 2008))) == list(range(2000, 2008))


def test_the_evaluator_leaves_the_recursion_limit_alone(monkeypatch):
    monkeypatch.delattr(sys, "setrecursionlimit")
    assert evaluate("(let f ((n 20000)) (if0 n 0 (+ 1 (f (- n 1)))))") == 20_000


def test_a_language_can_add_primitives():
    @primitives(Primitive("gcd", [NUMBER, NUMBER], math.gcd))
    class WithGcd(Full[T], Protocol[T]): ...

    assert evaluate("(list (gcd 12 18) ((lambda (f) (f 4 6)) gcd))", WithGcd) == [6, 2]
    assert "number" in error_of("(gcd 1 #t)", language=WithGcd).message
    assert "unbound" in error_of("(gcd 12 18)").message


def test_the_builder_keeps_two_variables_of_one_name_apart():
    def constant(b, outer):
        return b.fun(lambda x: outer - x)

    def program(g):
        b = Builder(g)
        return b.build(b.let(10, lambda x: constant(b, 2 * x)(1)))

    assert evaluate(program) == 19


def test_importing_is_light():
    loaded = python("-c", "import sys, tagless; print(*sys.modules)").stdout.split()
    assert "tagless" in loaded
    assert not {"click", "rich", "lark", "flask", "hypothesis", "prompt_toolkit"} & set(loaded)


def test_an_output_that_is_still_empty_gets_the_text(capsys):
    class Lines(list):
        write = list.append

    lines = Lines()
    evaluate("(display 1)", output=lines)
    assert (lines, capsys.readouterr().out) == (["1"], "")


def test_limits_are_still_a_tuple_of_four():
    timed = Limits(5, max_seconds=1.5)
    steps, _, size, _ = timed
    assert (steps, size, timed.max_seconds) == (5, None, 1.5)
    assert Limits(1, 2, 3, 4) == (1, 2, 3, 4) and hash(Limits(1, 2, 3, 4)) == hash((1, 2, 3, 4))
    assert timed != Limits(5) and timed._replace(max_seconds=None) == Limits(5)
    assert timed._replace(max_steps=6) == Limits(6, max_seconds=1.5)
    for same in pickle.loads(pickle.dumps(timed)), copy.copy(timed), eval(repr(timed)):
        assert same == timed == Limits(**timed._asdict())
    with pytest.raises(AttributeError):
        timed.max_seconds = 9


LOADING = """
import gc, threading
from tagless import TaglessError, evaluate, parse

long = " ".join(f"(define a{number} {number})" for number in range(3000))
collections = []
gc.callbacks.append(lambda phase, info: collections.append(phase))

def count():
    collections.clear()
    parse(long)
    return len(collections)

assert count() < 10
for engine in "monadic", "compiled":
    assert evaluate(long + "(enabled)", env={"enabled": gc.isenabled}, engine=engine)
try:
    parse(long + ")")
except TaglessError:
    assert gc.isenabled()
gc.disable()
count()
assert not gc.isenabled()
gc.enable()
threading.Thread(target=threading.Event().wait, daemon=True).start()
assert count() >= 10
"""


def test_the_collector_is_paused_only_while_a_lone_thread_loads_a_long_program(tmp_path):
    (script := tmp_path / "loading.py").write_text(LOADING)
    result = python(script)
    assert (result.returncode, result.stderr) == (0, "")
