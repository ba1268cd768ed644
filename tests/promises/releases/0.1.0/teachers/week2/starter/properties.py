from hypothesis import given
from subjects import Heap, Subject, heaps


@given(heap=heaps())
def test_no_cell_is_invented(subject: Subject, heap: Heap) -> None:
    assert subject.collect(heap.cells, heap.roots, heap.space).keys() <= heap.cells.keys()
