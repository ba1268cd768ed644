from hypothesis import given
from hypothesis import strategies as st
from subjects import Stateful, Subject

numbers = st.integers(-2, 2)


def add(m: Subject, amount: int) -> Stateful[int]:
    """It reads the state and changes it, so it shows a lost effect and a repeated one."""
    return m.bind(m.get(), lambda old: m.then(m.put(old + amount), m.get()))


@given(value=numbers, state=numbers)
def test_left_and_right_identity(subject: Subject, value: int, state: int) -> None:
    m = subject
    plain = m.run(add(m, value), state)
    assert m.run(m.bind(m.unit(value), lambda n: add(m, n)), state) == plain
    assert m.run(m.bind(add(m, value), m.unit), state) == plain


@given(value=numbers, state=numbers)
def test_associativity(subject: Subject, value: int, state: int) -> None:
    m = subject
    to_the_left = m.bind(m.bind(add(m, value), lambda n: add(m, n)), m.put)
    to_the_right = m.bind(add(m, value), lambda n: m.bind(add(m, n), m.put))
    assert m.run(to_the_left, state) == m.run(to_the_right, state)


@given(first=numbers, second=numbers)
def test_get_sees_the_last_put(subject: Subject, first: int, second: int) -> None:
    m = subject
    assert m.run(m.then(m.put(first), m.then(m.put(second), m.get())), 0) == (second, second)
    assert m.run(m.bind(m.get(), m.put), first) == (None, first)
