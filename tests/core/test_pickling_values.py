"""Errors and values survive pickling and copying, however deep, shared or circular."""

import copy
import pickle
from typing import Protocol, TypeVar

import pytest

from tagless import TaglessError, evaluate
from tagless.algebras import Tuples
from tagless.core import NIL, Box, Pair, Product, Raised, Record, Sum, make_list
from tagless.derivations import Derivation, WrongStep
from tagless.languages import Full, Racket

DEPTH = 3000
T = TypeVar("T")


class WithTuples(Tuples[T], Full[T], Protocol[T]):
    pass


@pytest.fixture(
    params=[
        pytest.param(lambda value: pickle.loads(pickle.dumps(value)), id="pickle"),
        pytest.param(lambda value: pickle.loads(pickle.dumps(value, 2)), id="protocol 2"),
        pytest.param(lambda value: pickle._loads(pickle._dumps(value)), id="pickle in Python"),
        pytest.param(copy.deepcopy, id="deepcopy"),
    ]
)
def again(request):
    return request.param


@pytest.mark.parametrize(
    ("wrap", "unwrap"),
    [
        (lambda x: Pair(1, x), lambda x: x.cdr),
        (lambda x: Pair(x, NIL), lambda x: x.car),
        (lambda x: Product(x, 1), lambda x: x.first),
        (lambda x: Sum(True, x), lambda x: x.value),
        (Box, lambda x: x.value),
        (lambda x: Record([("a", [x])]), lambda x: x["a"][0]),
        (Raised, lambda x: x.value),
    ],
)
def test_any_depth(again, wrap, unwrap):
    value = "bottom"
    for _ in range(DEPTH):
        value = wrap(value)
    copied = again(value)
    for _ in range(DEPTH):
        assert type(copied) is type(value) and copied is not value
        copied, value = unwrap(copied), unwrap(value)
    assert copied == "bottom"


@pytest.mark.parametrize(
    ("language", "cell"),
    [(None, "(cons n x)"), (WithTuples, "(tuple-of n n x)"), (Racket, "(vector n (mcons n x))")],
)
def test_what_a_program_raised(again, language, cell):
    source = f"(define (f n x) (if (= n 0) x (f (- n 1) {cell}))) (raise (f 1000 0))"
    with pytest.raises(Raised) as caught:
        evaluate(source, language)
    copied = again(caught.value)
    assert copied.report() == caught.value.report()
    assert copied.args[0] is copied.value


def test_a_long_circle_that_the_root_is_not_on(again):
    box = Box(None)
    box.value = make_list([*range(DEPTH), box])
    copied = again(Pair(box, NIL)).car
    last = copied.value
    for _ in range(DEPTH):
        last = last.cdr
    assert last.car is copied is not box


def test_sharing_with_the_surroundings(again):
    box, hosts = Box(1), []
    items = make_list([box, hosts, box])
    hosts.append(items)
    rest, whole, own = again([items.cdr, items, box])
    assert whole.cdr is rest and whole.car is rest.cdr.car is own
    assert rest.car[0] is whole


def test_each_cell_is_stored_once():
    suffixes = [NIL]
    for n in range(1000):
        suffixes.append(Pair(n, suffixes[-1]))
    assert len(pickle.dumps(suffixes)) < 200 * len(suffixes)


def test_a_shallow_copy_shares_the_fields():
    items = make_list([1, 2])
    assert copy.copy(items) is not items and copy.copy(items).cdr is items.cdr


def test_an_error_whose_class_takes_other_arguments(again):
    tree = Derivation("ZERO", 0)
    for n in range(DEPTH):
        tree = Derivation("STEP", n, [tree])
    error = WrongStep(tree, (1, 2), "no")
    error.add_note("a note")
    copied = again(error)
    assert (str(copied), copied.path, copied.__notes__) == (str(error), (1, 2), ["a note"])
    assert len(list(copied.step)) == DEPTH + 1


def test_a_pickle_from_before_the_fields_were_filled_afterwards():
    error = pickle.loads(OLD)
    assert isinstance(error, TaglessError) and error.value == make_list([1, Box(2)])


OLD = (
    b"\x80\x04\x95\xa5\x00\x00\x00\x00\x00\x00\x00\x8c\x0ctagless.core\x94\x8c\x06Raised\x94\x93\x94\x8c\x17t"
    b"agless.runtime._values\x94\x8c\x04Pair\x94\x93\x94)\x81\x94N}\x94(\x8c"
    b"\x03car\x94K\x01\x8c\x03cdr\x94h\x05)\x81\x94N}\x94(h\x08h\x03\x8c\x03Box\x94\x93\x94)\x81\x94N}\x94"
    b"\x8c\x05value\x94K\x02s\x86\x94bh\th\x03\x8c\x03NIL\x94\x93\x94u\x86\x94bu\x86\x94b\x85\x94R\x94}\x94"
    b"(h\x10h\x06\x8c\x04span\x94Nub."
)
