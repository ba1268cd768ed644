import io
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import ClassVar, NamedTuple, Protocol, TypeVar

import pytest
from support import error_of

from tagless import evaluate, parse, show, transforms
from tagless.algebras import Records
from tagless.core import Box, DomainError, HostError, OperandError
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.machines import SECDH

T = TypeVar("T")

ENGINES = {name: name for name in ("monadic", "secd", "secdh", "cek", "subst", "compiled")}
ENGINES |= {"stress": SECDH(stress=True), "need": Monadic(strategy="need")}
everywhere = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


class WithRecords(Full[T], Records[T], Protocol[T]): ...


@dataclass
class Order:
    total: int
    lines: list
    _secret: int = 0
    rate: ClassVar[int] = 1

    @property
    def double(self):
        return 2 * self.total

    def cancel(self): ...


class Point(NamedTuple):
    x: int
    y: int


@everywhere
def test_a_record_is_made_read_compared_and_written(engine):
    text = """(define r (record (b (list 1 (+ 1 1))) (a (lambda (x) (+ x 1)))))
              (fold '() (lambda (xs) (cons 1 xs)) 5)
              ((field r a) (car (field r b)))
              (equal? (record (a 1) (b '(2))) (record (b '(2)) (a 1)))
              (equal? (record (a 1)) (record (b 1)))
              r (record) (void)"""
    evaluate(text, WithRecords, engine=engine, output=(output := io.StringIO()))
    assert output.getvalue().splitlines()[1:] == [
        *("2", "#t", "#f"),
        *("(record (b (1 2)) (a #<procedure>))", "(record)"),
    ]


@everywhere
def test_the_fields_of_the_hosts_objects_are_read(engine):
    env = {
        "o": Order(3, [{"at": Point(4, 5)}]),
        "m": MappingProxyType({"t": (1, 2), "f": lambda x: x + 1, "b": Box([1])}),
    }
    text = """(define (call f) (f 0))
              (list (field o total) (field (field (car (field o lines)) at) y)
                    (call (lambda (_) (field m t))) (call (field m f)) (unbox (field m b))
                    (unbox (field m b)))"""
    assert evaluate(text, WithRecords, env=env, engine=engine) == [3, 5, (1, 2), 1, [1], [1]]


@pytest.mark.parametrize("name", ["_secret", "__class__", "double", "cancel", "rate", "keys"])
def test_only_data_is_in_reach(name):
    for thing in Order(1, []), {"_secret": 1}, Point(1, 2), (counts := defaultdict(int)):
        error = error_of(f"(field x {name})", language=WithRecords, env={"x": thing})
        assert isinstance(error, DomainError)
    assert not counts


@everywhere
def test_a_missing_field_has_a_position_and_a_suggestion(engine):
    env = {"o": Order(1, []), "d": {"total": 1, 2: 3}}
    for record in "o", "d", "(record (total 1))":
        error = error_of(
            f"(+ 1 (field {record} totl))", language=WithRecords, env=env, engine=engine
        )
        assert error.message == "there is no field totl: did you mean total?"
        assert error.span.column == 6


def test_other_mistakes():
    class Failing(dict):
        def __contains__(self, key):
            raise RuntimeError("no")

    options = {"language": WithRecords, "env": {"x": object(), "f": Failing()}}
    assert isinstance(error_of("(field x a)", **options), OperandError)
    assert isinstance(error_of("(field f a)", **options), HostError)
    assert "twice" in error_of("(record (a 1) (a 2))", **options).message


@everywhere
def test_a_record_is_a_mapping_in_python(engine):
    record = evaluate("(record (xs (list 1 (+ 1 1))) (f add1))", WithRecords, engine=engine)
    assert isinstance(record, Mapping)
    assert (list(record), record["xs"], record["f"](1)) == (["xs", "f"], [1, 2], 2)
    assert evaluate("(car (field r xs))", WithRecords, env={"r": record}, engine=engine) == 1


@pytest.mark.parametrize("name", ["cps", "lambda_lift", "defunctionalize", "desugar"])
def test_records_pass_through_the_transformations(name):
    term = parse("(define r (record (f add1))) (record (n ((field r f) 1)))", WithRecords)
    transformed = getattr(transforms, name)(term)
    assert evaluate(transformed, WithRecords) == {"n": 2}
    assert evaluate(show(transformed, WithRecords), WithRecords) == {"n": 2}


@pytest.mark.parametrize("syntax", ["sexp", "infix"])
def test_records_are_printed_as_they_are_read(syntax):
    term = parse("(field (record (a 1) (|b c| 2)) a)", WithRecords)
    assert parse(show(term, syntax=syntax), WithRecords, syntax=syntax) == term
