import pytest
from sizes import sizes
from support import cases, check_case, cli, error_of

from tagless import Statistics, evaluate
from tagless.machines import SECDH, Collector, MarkAndSweep, NoCollection, SemiSpace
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
