from hypothesis import given
from hypothesis import strategies as st
from subjects import Subject

lists = st.lists(st.integers(-5, 5))


@given(items=lists)
def test_it_invents_no_item(subject: Subject, items: list[int]) -> None:
    assert set(subject(items)) <= set(items)
