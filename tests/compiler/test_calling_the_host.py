"""The host's code is held to Python's usual recursion limit, however deep the program has been."""

import sys

import pytest
from support import python

from tagless import evaluate

DEEP = "(define (deep n k) (if0 n (k 0) (+ 0 (deep (- n 1) k)))) "


def room(*_):
    """How many more calls Python allows."""
    try:
        return room() + 1
    except RecursionError:
        return 0


@pytest.mark.parametrize(
    "program",
    [
        "(deep 20000 (lambda (x) x)) (room 0)",
        "(deep 20000 room)",
        "(deep 20000 (lambda (x) (back (lambda (y) (deep 30000 room)))))",
        "(let/cc k (deep 20000 room))",
    ],
)
def test_a_host_function_has_about_the_usual_room(program):
    usual = sys.getrecursionlimit()
    env = {"room": room, "back": lambda call: max(call(0), room())}
    assert 200 < evaluate(DEEP + program, engine="compiled", env=env) < usual + 100
    assert sys.getrecursionlimit() == usual


def test_a_recursion_goes_on_after_each_call_of_the_host():
    source = "(define (f n) (if0 n 0 (+ (same 1) (f (- n 1)) (same 1)))) (+ (f 5000) (f 9000))"
    assert evaluate(source, engine="compiled", env={"same": lambda x: x}) == 28_000


SCRIPT = """
import json, threading
from typing import Protocol, TypeVar
from tagless import evaluate
from tagless.core import ANY, HostError, Primitive, primitives
from tagless.languages import Full

T = TypeVar("T")
@primitives(Primitive("dump", [ANY], json.dumps))
class Dumping(Full[T], Protocol[T]): ...

NEST = "(define (nest n k) (if0 n (k '()) (list (nest (- n 1) k)))) (define (same x) x) "

def dump(program):
    try:
        evaluate(NEST + program, Dumping, engine="compiled", env={"dumps": json.dumps})
    except HostError:
        print("refused")

dump("(dumps (nest 100000 same))")
dump("(dump (nest 100000 same))")
dump("(nest 100000 (lambda (x) (dumps (nest 100000 same))))")

def meanwhile(_):
    thread = threading.Thread(target=dump, args=["(dumps (nest 100000 same))"])
    thread.start()
    thread.join()

evaluate(NEST + "(nest 150000 meanwhile) 0", engine="compiled", env={"meanwhile": meanwhile},
         output=type("Nowhere", (), {"write": lambda self, text: None})())
"""


def test_deep_data_does_not_crash_python(tmp_path):
    (script := tmp_path / "deep.py").write_text(SCRIPT)
    result = python(script)
    assert (result.returncode, result.stdout) == (0, "refused\n" * 4), result.stderr
