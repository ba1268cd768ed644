from hypothesis import given, settings
from hypothesis import strategies as st
from subjects import Subject, run


def loop(step: str, rounds: int) -> str:
    """In ``step``, CALL stands for the call that begins the next round."""
    return f"(let loop ((n {rounds})) (if (= n 0) 0 {step.replace('CALL', '(loop (- n 1))')}))"


@settings(max_examples=10)
@given(rounds=st.integers(0, 10))
def test_a_loop_ends(subject: Subject, rounds: int) -> None:
    assert run(subject, loop("CALL", rounds)).value == "0"
