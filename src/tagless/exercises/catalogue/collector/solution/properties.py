from hypothesis import given
from subjects import Heap, Subject, heaps


@given(heap=heaps())
def test_exactly_the_reachable_cells_stay(subject: Subject, heap: Heap) -> None:
    reachable = set(heap.roots)
    for _ in heap.cells:
        reachable |= {target for address in reachable for target in heap.cells[address]}
    assert subject.collect(heap.cells, heap.roots, heap.space).keys() == reachable


@given(heap=heaps())
def test_each_cell_has_a_place_of_its_own(subject: Subject, heap: Heap) -> None:
    places = list(subject.collect(heap.cells, heap.roots, heap.space).values())
    assert len(set(places)) == len(places)
    assert all(place in heap.space for place in places)
