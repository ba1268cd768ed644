from hypothesis import given
from hypothesis import strategies as st
from subjects import Subject, run


def loop(step: str, rounds: int) -> str:
    """In ``step``, CALL stands for the call that begins the next round."""
    return f"(let loop ((n {rounds})) (if (= n 0) 0 {step.replace('CALL', '(loop (- n 1))')}))"


TAIL = [
    "(if #t CALL 1)",
    "(if #f 1 CALL)",
    "(let ((x 1)) CALL)",
    "(letrec ((x 1)) CALL)",
    "(begin 1 CALL)",
]


@given(step=st.sampled_from(TAIL))
def test_the_dump_does_not_grow(subject: Subject, step: str) -> None:
    assert run(subject, loop(step, 4)).deepest == run(subject, loop(step, 2)).deepest


@given(rounds=st.integers(0, 3))
def test_a_call_in_an_operand_returns(subject: Subject, rounds: int) -> None:
    assert run(subject, loop("(+ 1 CALL)", rounds)).value == str(rounds)
