from hypothesis import given
from hypothesis import strategies as st
from subjects import Subject

numbers = st.integers(-5, 5)


@given(value=numbers, state=numbers)
def test_unit_yields_its_value(subject: Subject, value: int, state: int) -> None:
    assert subject.run(subject.unit(value), state)[0] == value


@given(value=numbers, state=numbers)
def test_right_identity(subject: Subject, value: int, state: int) -> None:
    m, effect = subject, subject.modify(lambda n: n + value)
    assert m.run(m.bind(effect, m.unit), state) == m.run(effect, state)


@given(value=numbers, state=numbers)
def test_left_identity(subject: Subject, value: int, state: int) -> None:
    m = subject
    assert m.run(m.bind(m.unit(value), m.put), state) == m.run(m.put(value), state)


@given(first=numbers, second=numbers, state=numbers)
def test_the_last_put_wins(subject: Subject, first: int, second: int, state: int) -> None:
    m = subject
    assert m.run(m.then(m.put(first), m.then(m.put(second), m.get())), state) == (second, second)
