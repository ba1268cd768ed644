"""The limits bound all the work of a run: its steps, its time and the memory of a recursion."""

import io
import pickle
import threading
import tomllib
from itertools import count
from typing import Protocol, TypeVar

import pytest
from everywhere import ENGINES, LAZY
from support import ROOT, cli, error_of

from tagless import Limits, evaluate, languages, parse, solutions, start
from tagless.core import (
    ANY,
    NUMBER,
    LimitExceeded,
    Primitive,
    Runtime,
    charge,
    primitives,
)
from tagless.embedding import Host
from tagless.machines import CEK, SECD
from tagless.runtime import _depth_guard, _runtime

T = TypeVar("T")

GROUPS = tomllib.loads((ROOT / "tests/greedy_programs.toml").read_text("utf-8"))
GREEDY = [
    pytest.param(getattr(languages, language), group["prelude"] + source, id=name)
    for language, group in GROUPS.items()
    for name, source in group["programs"].items()
]
PRELUDE = GROUPS["Full"]["prelude"]
HOST = {"count": len, "numbers": lambda n: [*range(n)], "letters": lambda n: "😀" * n}
UNTRUSTED = Limits(max_steps=100_000, max_size=10_000)
LOOP = "(let loop () (loop))"
MEGABYTE = 1 << 20


def steps_of(source, engine, language=None, env=HOST):
    runtime = Runtime(Limits(max_steps=10**9), io.StringIO())
    host = Host(engine, runtime)
    host.enter(host.result_of, host.prepare(source, language, env))
    return runtime._steps


# Work


def assert_stopped(language, source, engine, limits):
    with pytest.raises(LimitExceeded, match="step limit"):
        evaluate(source, language, engine=engine, env=HOST, limits=limits, output=io.StringIO())


@pytest.mark.parametrize(("language", "source"), GREEDY)
def test_a_greedy_program_runs_out_of_steps(language, source):
    assert_stopped(language, source, "compiled", UNTRUSTED._replace(max_steps=15_000))


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["monadic", "secdh"])
@pytest.mark.parametrize(("language", "source"), GREEDY)
def test_a_greedy_program_runs_out_of_steps_elsewhere(language, source, engine):
    assert_stopped(language, source, engine, UNTRUSTED._replace(max_steps=15_000))


@pytest.mark.parametrize(
    ("language", "setup", "work", "least"),
    [
        ("Full", "(define x (numbers 9000))", "(length x)", 90),
        ("Full", "(define x (numbers 9000))", "(car (reverse x))", 2000),
        ("Full", "(define x (numbers 9000))", "(count x)", 1000),
        ("Full", "(define x (numbers 9000))", "x", 1000),
        ("Full", "(define x (numbers 2000))", "(display x)", 500),
        ("Full", "(define x (numbers 2000)) (define y (numbers 2000))", "(equal? x y)", 400),
        ("Full", "(define x (letters 9000))", "(string-length (string-append x x))", 70),
        ("Full", f"(define x 1{'0' * 4000} )", "(zero? (* x x))", 10),
        ("Full", f"(define x (/ 1{'0' * 4000} 3))", "(< x x)", 40),
        ("Racket", "(define x (range 9000))", "(member -1 x)", 400),
        ("Racket", "(define x (range 2000))", "(set-count (list->set x))", 1000),
        ("Racket", "(define x (make-vector 9000))", "(vector-length (vector-copy x))", 80),
    ],
    ids=lambda value: str(value)[:30],
)
def test_work_costs_the_same_on_every_engine(language, setup, work, least):
    language = getattr(languages, language)
    engines = [engine for engine in ENGINES if engine != "subst" or language is languages.Full]
    (cost,) = {
        steps_of(f"{setup} {work}", engine, language) - steps_of(f"{setup} 0", engine, language)
        for engine in engines
    }
    assert least <= cost <= 3 * least


@pytest.mark.parametrize("engine", ENGINES)
def test_small_data_costs_no_step(engine):
    work = """(display l) (equal? l (reverse (reverse l))) (length (append l l))
              (string-append s s) (number->string (* n n)) l"""
    env = {"l": [*range(100)], "s": "x" * 100, "n": 10**100}
    assert steps_of(f"((lambda (_) {work}) 0)", engine, env=env) == 1


def test_many_small_operations_are_not_free_for_ever():
    loop = "(let loop ((n {})) (if (= n 0) 0 (begin (reverse l) (loop (- n 1)))))"
    env = {"l": [*range(100)]}
    assert steps_of(loop.format(100), "cek", env=env) == 101
    assert steps_of(loop.format(2000), "cek", env=env) > 30_000


def test_looking_at_one_place_of_long_data_costs_no_step():
    setup = "(define s (make-string 9000 #\\a)) (define v (make-vector 9000 s))"
    work = "(string-length (vector-ref v 5)) (string-ref s 8000) (substring s 1 3) 0"
    before = steps_of(f"{setup} 0", "cek", languages.Racket)
    assert steps_of(f"{setup} {work}", "cek", languages.Racket) == before


@pytest.mark.parametrize("engine", [engine for engine in ENGINES if engine != "subst"])
def test_returning_from_the_same_calls_again_is_counted(engine):
    down = "(let down ((n 2000)) (if (= n 0) (shift k k) (+ 1 (down (- n 1)))))"
    assert 1500 < steps_of(f"(let ((k (reset {down}))) {'(k 0) ' * 10})", engine) - 2000 < 2500


def test_going_back_to_a_deep_choice_is_counted():
    down = "(let down ((n 2000)) (if (= n 0) (pick 0) (+ 1 (down (- n 1)))))"
    source = f"(define (pick n) (amb n (pick (+ n 1)))) (begin {down} (fail))"
    with pytest.raises(LimitExceeded, match="step limit"):
        next(solutions(source, limits=Limits(max_steps=5000)))


@pytest.mark.parametrize("engine", LAZY.values(), ids=LAZY)
def test_looking_for_delayed_parts_is_counted(engine):
    source = f"(let ((l '({'1 ' * 2000}))) {'(equal? l l) ' * 10})"
    assert "step limit" in error_of(source, engine=engine, limits=Limits(max_steps=1000)).message


def test_each_way_in_counts_the_conversion_of_the_result():
    source = PRELUDE + GROUPS["Full"]["programs"]["all the suffixes"]
    limits = Limits(max_steps=30_000)
    function = evaluate(f"{PRELUDE} (lambda (_) (list (long) (long)))", limits=Limits(5000))
    for run in (
        lambda: next(solutions(source, limits=limits)),
        lambda: start(source, limits=limits),
        lambda: function(0),
    ):
        with pytest.raises(LimitExceeded, match="step limit"):
            run()


@pytest.mark.parametrize("command", ["run", "trace"])
def test_printing_a_shared_graph_ends_without_a_size_limit(command):
    graph = "(let* ((x 1) " + "(x (cons x x)) " * 40 + ") (display x))"
    result = cli(command, "--max-steps", "1000", "-e", graph)
    assert result.exit_code == 1 and "step limit" in result.stderr


def _spin(rounds):
    for _ in range(rounds):
        charge(100)
    return 0


@primitives(Primitive("size", [ANY], len), Primitive("spin", [NUMBER], _spin))
class Own(languages.Full[T], Protocol[T]):
    pass


@pytest.mark.parametrize("engine", ENGINES)
def test_a_users_primitive_pays_for_conversion_and_for_what_it_charges(engine):
    assert steps_of("(size l)", engine, Own, {"l": [*range(9000)]}) > 1000
    assert steps_of("(spin 1005)", engine, Own) == 1000
    error = error_of(
        "(+ 1 (spin 1000000000000))", language=Own, engine=engine, limits=Limits(max_steps=50)
    )
    assert (type(error), error.span.text) == (LimitExceeded, "(spin 1000000000000)")


# Time


class Clock:
    """It moves on by a hundredth of a second whenever it is read."""

    def __init__(self):
        self.now = 0.0

    def __call__(self):
        self.now += 0.01
        return self.now

    def wait(self, seconds):
        self.now += seconds


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(_runtime, "monotonic", Clock())
    return _runtime.monotonic


SECOND = Limits(max_seconds=1)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("source", [LOOP, "(spin 1000000000000)", "(wait 2)"])
def test_time_alone_stops_a_run(clock, engine, source):
    error = error_of(source, language=Own, engine=engine, env={"wait": clock.wait}, limits=SECOND)
    assert type(error) is LimitExceeded
    assert error.message == "time limit exceeded: more than 1 s (--max-seconds, max_seconds)"


def test_a_program_cannot_catch_the_time_limit(clock):
    source = f"(with-handlers ([void void]) {LOOP})"
    assert "time limit" in error_of(source, language=languages.Racket, limits=SECOND).message


def test_a_hopeless_multiplication_is_not_begun():
    error = error_of("(expt 7 90000000)", language=languages.Racket, limits=Limits(max_seconds=60))
    assert "time limit" in error.message


@pytest.mark.parametrize("engine", ENGINES)
def test_each_call_has_the_time_anew(clock, engine):
    double = evaluate("(lambda (n) (* 2 n))", engine=engine, limits=SECOND)
    clock.wait(5)
    assert double(4) == 8


def test_the_time_limit_works_in_a_thread():
    errors = []
    thread = threading.Thread(
        target=lambda: errors.append(error_of(LOOP, limits=Limits(max_seconds=0.01)))
    )
    thread.start()
    thread.join()
    assert "time limit" in errors[0].message


def test_waiting_for_input_is_not_counted(clock):
    def ask(_prompt):
        clock.wait(60)
        return "20"

    session = SECD().open(Runtime(SECOND, ask=ask))
    assert session.run(parse('((lambda (n) (+ n 1)) (read-number "n?"))')) == 21


def test_a_trace_has_a_time_limit(clock):
    with pytest.raises(LimitExceeded, match="time limit"):
        list(CEK().states(LOOP, limits=SECOND))


@pytest.mark.parametrize("command", ["run", "trace", "derive", "normalize", "type"])
def test_the_commands_take_a_time_limit(command):
    source = "(let ((id (lambda (x) x))) (id (id 1)))"
    assert cli(command, "--max-seconds", "60.5", "-e", source).exit_code == 0
    result = cli(command, "--max-seconds", "0", "-e", source)
    assert result.exit_code == 1 and "time limit exceeded" in result.stderr


@pytest.mark.parametrize("seconds", ["-1", "nan"])
def test_a_bad_time_is_refused(seconds):
    result = cli("run", "--max-seconds", seconds, "-e", "1")
    assert result.exit_code == 2 and "0 seconds or more" in result.stderr
    with pytest.raises(ValueError, match="max_seconds must be 0 or more"):
        evaluate("1", limits=Limits(max_seconds=float(seconds)))


def test_limits_that_were_stored_with_four_fields_still_load():
    stored = b"\x80\x02ctagless\nLimits\n(K\x01K\x02K\x03K\x04t\x81."
    assert pickle.loads(stored) == Limits(1, 2, 3, 4, None)


# The memory of a recursion


class Memory:
    """A process's memory, and the processor time of the thread that runs the program."""

    def __init__(self):
        self.resident = 0
        self.seconds = 0.0

    def fill(self, megabytes):
        self.resident += megabytes * MEGABYTE
        self.seconds += megabytes / 1000


@pytest.fixture
def memory(monkeypatch):
    fake = Memory()
    monkeypatch.setattr(_depth_guard, "_resident_bytes", lambda: fake.resident)
    for module in (_depth_guard, _runtime):
        monkeypatch.setattr(module, "thread_time", lambda: fake.seconds)
    return fake


DOWN = "(let down ((n 0)) (if (= n 4000) 0 (let ((held (visit n))) (+ 1 (down (+ n 1))))))"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("who", ["a function at once", "a function bit by bit", "another thread"])
def test_the_hosts_memory_does_not_stop_a_recursion(memory, engine, who):
    def visit(level):
        if who == "another thread":
            memory.resident += MEGABYTE
        elif who == "a function bit by bit":
            memory.fill(1)
        elif level == 1000:
            memory.fill(3000)
            return "done"  # which the level might be holding
        return None

    assert evaluate(DOWN, engine=engine, env={"visit": visit}) == 4000


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("period", [1, 100])
def test_a_recursion_whose_levels_hold_much_is_stopped(memory, engine, period):
    levels = count()

    def visit(_):
        if next(levels) % period == 0:
            memory.fill(period)
        return "data"

    error = error_of(DOWN, engine=engine, env={"visit": visit})
    assert "deep has taken" in error.message
    assert memory.resident < 2600 * MEGABYTE
