from hypothesis import given
from hypothesis import strategies as st
from subjects import Subject

numbers = st.integers(-2, 2)


@given(value=numbers, state=numbers)
def test_unit_yields_its_value(subject: Subject, value: int, state: int) -> None:
    assert subject.run(subject.unit(value), state)[0] == value
