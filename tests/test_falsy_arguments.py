"""An argument that is given counts, even if it is empty and so false."""

import pytest

from tagless import evaluate, prepare, solutions, start
from tagless.core import Statistics
from tagless.engines import ENGINES
from tagless.machines import SECDH


class Sink(list):
    write = list.append


class Falsy:
    def __bool__(self):
        return False


class Names(Falsy, dict):
    pass


@pytest.mark.parametrize("engine", ENGINES)
def test_output(engine, capsys):
    sink = Sink()
    evaluate('(display "a")', engine=engine, output=sink)
    assert (sink, capsys.readouterr().out) == (["a"], "")


def test_output_of_a_function_and_of_a_search():
    sink = Sink()
    evaluate("(lambda (x) (display x))", engine="compiled", output=sink)(1)
    assert sink == ["1"]
    sink.clear()
    list(solutions("(display (amb 1 2))", output=sink))
    assert sink == ["1", "2"]


def test_env():
    env = Names(x=1)
    assert evaluate("x", env=env) == start("x", env=env).value == next(solutions("x", env=env)) == 1


def test_statistics_and_engine():
    statistics = type("Counts", (Falsy, Statistics), {})()
    engine = type("Machine", (Falsy, SECDH), {})()
    evaluate("((lambda (x) (box x)) 1)", engine=engine, statistics=statistics)
    assert statistics.allocations > 0


def test_a_prepared_program():
    sink = Sink()
    prepare("(display x)", output=sink).run(Names(x=1))
    assert sink == ["1"]
