import pytest
from sizes import sizes
from support import cases, check_case, cli, error_of

from tagless import Statistics, evaluate
from tagless.algebras import ClosureRecord
from tagless.core import Pair
from tagless.machines import (
    SECD,
    SECDH,
    Code,
    Collector,
    Instruction,
    MarkAndSweep,
    NoCollection,
    SemiSpace,
    read_code,
)
from tagless.machines._secd import NO_VALUES
from tagless.runtime import Record
from tagless.testing import assert_agree

BOXES = "(let loop ((i {})) (if (= i 0) 0 (begin (box i) (loop (- i 1)))))"


@pytest.mark.parametrize("collector", [MarkAndSweep(), SemiSpace(), NoCollection()])
@sizes("examples", 30, 100)
def test_collecting_at_every_allocation_changes_nothing(collector, examples):
    assert_agree("monadic", SECDH(collector=collector, stress=True), max_examples=examples)


@pytest.mark.parametrize("collector", ["mark-sweep", "copying"])
@pytest.mark.parametrize("case", cases("programs", lambda c: c["tier"] in ("control", "mixed")))
def test_a_small_heap_keeps_what_continuations_hold(case, collector):
    check_case(case, "run", "--heap-size", "400", "--collector", collector)


def test_the_five_cell_store():
    cells = {1: [], 2: [], 3: [1], 4: [2], 5: [3]}
    assert sorted(MarkAndSweep().collect(cells, [5], range(1, 6))) == [1, 3, 5]


@sizes("boxes", 10**4, 10**6)
def test_many_boxes_fit_a_thousand_cells(boxes):
    statistics = Statistics()
    assert evaluate(BOXES.format(boxes), engine=SECDH(heap_size=1000), statistics=statistics) == 0
    assert statistics.allocations > boxes
    assert statistics.collections > boxes // 1000


def test_a_full_heap_is_a_clear_error():
    engine = SECDH(heap_size=100, collector=NoCollection())
    error = error_of(BOXES.format(1000), engine=engine)
    assert "heap is full" in error.message
    assert error.span is not None


def test_a_collector_that_frees_live_cells_is_noticed():
    class OnlyRoots(Collector):
        def collect(self, cells, roots, space):
            return {root: root for root in roots}

    engine = SECDH(collector=OnlyRoots(), stress=True)
    assert (
        "still in use" in error_of("(car (cdr (cons 1 (list (box 1) 2))))", engine=engine).message
    )


def test_the_command_line_reports_the_counts():
    result = cli("run", "--heap-size", "20", "--stats", "-e", BOXES.format(100))
    assert "allocations: 203, collections: 11" in result.stderr


class Apply(Instruction):
    """Replaces the top of the stack with what a Python function makes of it."""

    word = "apply"

    def __init__(self, function):
        self.function = function

    def step(self, s, e, c, d):
        top, s = s
        return (self.function(top), s), e, c, d


PLACES = {
    "stack": (lambda items: items, lambda items: items),
    "tuple": (lambda items: (0, 0, items), lambda outer: outer[2]),
    "pair": (lambda items: Pair(items, 0), lambda pair: pair.car),
    "record": (lambda items: Record([("a", items)]), lambda record: record["a"]),
    "closure record": (lambda items: ClosureRecord(0, items), lambda record: record.fields[0]),
}


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("length", range(1, 8))
@pytest.mark.parametrize("meanwhile", ["0 primbox pop", "(x, (y, y) 0 ap pop x) swap ap"])
def test_a_users_tuple_is_no_frame_and_keeps_what_it_holds(place, length, meanwhile):
    wrap, unwrap = PLACES[place]
    for index in range(length):
        padding = (0,) * index, (0,) * (length - index - 1)
        code = Code(
            read_code("42 primbox"),
            Apply(lambda box, padding=padding: wrap((*padding[0], box, *padding[1]))),
            read_code(meanwhile),
            Apply(lambda held, index=index: unwrap(held)[index]),
            read_code("primunbox"),
        )
        assert SECD().run(code) == SECDH(stress=True).run(code) == 42


def test_an_instruction_may_push_the_registers_themselves():
    class Save(Instruction):
        word = "save"

        def step(self, s, e, c, d):
            return ((s, e, c, d), NO_VALUES), e, c, d

    class Restore(Instruction):
        word = "restore"

        def step(self, s, e, c, d):
            (saved, *_), _ = s
            return saved, e, c, d

    text = "42 primbox save 0 primbox pop restore primunbox"
    assert SECDH(stress=True).run(read_code(text, instructions=[Save, Restore])) == 42
