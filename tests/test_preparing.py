"""`prepare`, and the quick ways in which a host calls a compiled function."""

import functools
import io
import runpy
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from support import ROOT, cases

from tagless import Limits, TaglessError, evaluate, parse, prepare
from tagless.core import LimitExceeded, UnboundVariable
from tagless.engines import ENGINES
from tagless.interpreters import Monadic
from tagless.languages import Racket
from tagless.runtime._host_function import ANY_NUMBER, arity_of

RULE = "(if (and member (> (* price qty) limit)) (- (* price qty) 10) (* price qty))"
ORDER = {"price": 25, "qty": 6, "member": True, "limit": 100}


def outcome(action):
    try:
        return action()
    except TaglessError as error:
        return type(error), str(error)


@pytest.mark.parametrize("engine", [None, *ENGINES])
@pytest.mark.parametrize(
    "changes",
    [{}, {"member": False}, {"price": Fraction(1, 4)}, {"qty": "six"}, {"member": 1}, {"qty": [1]}],
)
def test_a_run_gives_what_evaluate_gives(engine, changes):
    env = ORDER | changes
    expected = outcome(lambda: evaluate(RULE, env=env))
    assert outcome(lambda: prepare(RULE, engine=engine).run(env)) == expected


@pytest.mark.parametrize("case", cases("programs", lambda case: "lazy" not in case))
def test_each_run_of_a_whole_program_starts_anew(case):
    def twice(run, output):
        return [(repr(outcome(run)), output.getvalue()) for _ in range(2)]

    ours, theirs = io.StringIO(), io.StringIO()
    source = case["source"]
    expected = twice(lambda: evaluate(source, output=theirs, engine="compiled"), theirs)
    prepared = outcome(lambda: prepare(source, output=ours))
    if isinstance(prepared, tuple):  # it cannot be read
        assert repr(prepared) == expected[0][0]
    else:
        assert twice(prepared.run, ours) == expected


class Row(Mapping):
    def __init__(self):
        self.fetched = []

    def __getitem__(self, name):
        self.fetched.append(name)
        return ORDER[name]

    def __iter__(self):
        raise AssertionError("a row has too many names to list")

    def __len__(self):
        raise AssertionError("or to count")


def test_only_the_names_that_it_uses_are_fetched():
    row = Row()
    rule = prepare("(let ((limit 2)) (* price limit qty))")
    assert (rule.run(row), row.fetched, rule.names) == (300, ["price", "qty"], ("price", "qty"))
    assert "unbound variable: rebate" in outcome(lambda: prepare("rebate").run(row))[1]
    assert "expected a pair" in outcome(lambda: prepare("(car price)").run(row))[1]


@pytest.mark.parametrize("count", [0, 1, 2, 16, 17, 300])
def test_any_number_of_names(count):
    env = {f"x{number}": number for number in range(count)}
    assert prepare(f"(list {' '.join(env)})").run(env) == list(range(count))


def test_a_missing_name_matters_only_where_it_is_needed():
    rule = prepare("(if member (- price rebate) price)")
    assert rule.run({"member": False, "price": 5}) == 5
    with pytest.raises(UnboundVariable, match=r"1:21: unbound variable: rebate.*rebat\b"):
        rule.run({"member": True, "price": 5, "rebat": 1})
    assert rule.run({"member": True, "price": 5, "rebate": 1}) == 4


@pytest.mark.parametrize("read", [str, parse])
def test_a_bound_name_hides_a_built_in_one(read):
    program = read("(* length width)")
    assert prepare(program, bound=["length", "other"]).run({"length": 2, "width": 3}) == 6
    with pytest.raises(TaglessError) as raised:
        prepare(program).run({"length": 2, "width": 3})
    assert "`length` is read as the built-in one" in raised.value.__notes__[-1]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_functions_of_two_runs_share_nothing(engine):
    counter = prepare("(define n 0) (lambda (by) (set! n (+ n by)) (+ n base))", engine=engine)
    one, other = counter.run({"base": 10}), counter.run({"base": 20})
    assert [one(1), one(1), other(5), one(1)] == [11, 12, 25, 13]


def test_each_run_has_the_limits_anew():
    loop = prepare("(let f ((i n)) (if0 i 0 (f (- i 1))))", limits=Limits(max_steps=50))
    assert [loop.run({"n": 40}) for _ in range(3)] == [0, 0, 0]
    with pytest.raises(LimitExceeded):
        loop.run({"n": 60})
    square = prepare("(* x x)", limits=Limits(max_steps=1000, max_size=5000))
    assert all(square.run({"x": 10**2000}) == 10**4000 for _ in range(2000))
    with pytest.raises(LimitExceeded, match="1:1: size limit"):
        square.run({"x": 10**3000})


def test_a_run_can_begin_inside_another():
    total = prepare("(if0 n 0 (+ n (again (- n 1))))")

    def again(n):
        return total.run({"n": n, "again": again})

    assert again(10) == 55
    with pytest.raises(LimitExceeded, match="nest 40 deep"):
        again(100)


def test_threads_can_share_one():
    rule = prepare("(let f ((i n)) (if0 i 0 (+ 1 (f (- i 1)))))", limits=Limits(max_steps=4000))
    sizes = range(2000, 2016)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda n: rule.run({"n": n}), sizes)) == list(sizes)


def test_other_languages_syntaxes_and_engines():
    assert prepare("price * qty", syntax="infix").run(ORDER) == 150
    assert prepare("(map add1 xs)", Racket).run({"xs": [1, 2]}) == [2, 3]
    assert prepare("(+ a (let/cc k (* 2 (k b))))").run({"a": 1, "b": 2}) == 3
    lazy = prepare("((lambda (x) a) (car b))", engine=Monadic(strategy="need"))
    assert lazy.run({"a": 1, "b": 2}) == 1


def example(path, name):
    return runpy.run_path(str(ROOT / "examples" / path))[name]


def test_a_users_language_keeps_its_checks():
    lox, output = example("lox/lox.py", "Lox"), io.StringIO()
    prepare("fun f(x) { return x + n; } print f(1);", lox, output=output).run({"n": 2.0})
    assert output.getvalue() == "3\n"
    refused = outcome(lambda: evaluate("return n;", lox, env={"n": 1.0}))
    assert isinstance(refused, tuple) and outcome(lambda: prepare("return n;", lox)) == refused
    rules = example("rules/rules.py", "Rules")
    assert prepare("member and price * qty > limit", rules).run(ORDER) is True


FUNCTIONS = [
    "(lambda (a b) (- a b))",
    "(define (f a b) (- a b)) f",
    "(define k 2) (define (f a b) (list a (/ k b))) f",
    "(define (f a b) (display a) (/ a b)) f",
    "(define (f a b) (- a b)) (set! f (lambda (a b) (display a) (/ a b))) f",
    "(define k 1) (lambda (a b) (set! k (+ k 1)) (/ k b))",
    "(let ((k 1)) (let ((k (box 1))) (lambda (a b) (unbox k))))",
    "(define (f a b) (set! a (+ a b)) a) f",
    "(lambda (a) (display a) (lambda (b) (/ a b)))",
    "(lambda (a b c) (- a b c))",
    "(lambda (a) (- a 1))",
    "(lambda (a b) (+ a unknown))",
    "(define (f a b) (if0 b a (f (+ a 1) (- b 1)))) f",
    "(lambda (a b) " + "(+ 1 " * 300 + "(/ a b)" + ")" * 301,
]


@pytest.mark.parametrize("source", FUNCTIONS, ids=range(len(FUNCTIONS)))
def test_a_compiled_function_does_what_an_evaluated_one_does(source):
    def calls(engine):
        output = io.StringIO()
        function = evaluate(source, engine=engine, output=output)
        arguments = [(6, 3), (6, 0), (6,), (6, 3, 1), (), ("6", 3), (Fraction(1, 2), 2)]
        return [
            repr(outcome(lambda each=each: function(*each))) for each in arguments
        ], output.getvalue()

    assert calls("compiled") == calls("monadic")


def _wrapped(*arguments):
    return arguments


@pytest.mark.parametrize(
    ("function", "arity"),
    [
        (lambda: 0, (0, 0)),
        (lambda a, /, b, c=1, *, d=2, **others: 0, (2, 3)),
        (lambda a, b=1, *rest: 0, (1, ANY_NUMBER)),
        (functools.wraps(lambda a, b: 0)(_wrapped), (2, 2)),
        (divmod, (2, 2)),
        (max, (1, ANY_NUMBER)),
        ({}.get, (1, 2)),
    ],
)
def test_how_many_arguments_a_host_function_takes(function, arity):
    assert arity_of(function) == arity


@pytest.mark.parametrize("engine", ENGINES)
def test_the_names_take_no_steps(engine):
    rule = prepare("((lambda (x) (+ x b c)) a)", engine=engine, limits=Limits(max_steps=1))
    assert rule.run({"a": 1, "b": 2, "c": 3}) == 6
    with pytest.raises(LimitExceeded):
        prepare("((lambda (x) x) a)", engine=engine, limits=Limits(max_steps=0)).run({"a": 1})


def test_compiling_does_not_count_as_time():
    rule = prepare("(define (f x) (+ x n)) (f 1)", limits=Limits(max_seconds=0))
    with pytest.raises(LimitExceeded, match="time limit"):
        rule.run({"n": 1})


def test_a_language_remembers_nothing_of_the_run_before():
    symbol = prepare("(symbol->string (gensym))", Racket)
    assert symbol.run() == symbol.run(None) == evaluate("(symbol->string (gensym))", Racket)
