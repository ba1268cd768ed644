from hypothesis import given
from hypothesis import strategies as st
from subjects import Subject

lists = st.lists(st.integers(-5, 5))


@given(items=lists)
def test_it_invents_no_item(subject: Subject, items: list[int]) -> None:
    assert set(subject(items)) <= set(items)


@given(items=lists)
def test_it_is_in_order(subject: Subject, items: list[int]) -> None:
    result = subject(items)
    assert all(result[i - 1] <= result[i] for i in range(1, len(result)))


@given(items=lists)
def test_it_keeps_every_item(subject: Subject, items: list[int]) -> None:
    assert all(subject(items).count(item) == items.count(item) for item in items)
