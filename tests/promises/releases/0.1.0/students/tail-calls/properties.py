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


TAIL = [
    "(if #t CALL 1)",
    "(if #f 1 CALL)",
    "(let ((x 1)) CALL)",
    "(letrec ((x 1)) CALL)",
    "(begin 1 CALL)",
]


@settings(max_examples=40)
@given(places=st.lists(st.sampled_from(TAIL), max_size=3))
def test_the_dump_does_not_grow(subject: Subject, places: list[str]) -> None:
    step = "CALL"
    for place in places:
        step = step.replace("CALL", place)
    assert run(subject, loop(step, 8)).deepest == run(subject, loop(step, 2)).deepest


@settings(max_examples=10)
@given(rounds=st.integers(0, 10))
def test_a_call_in_an_operand_returns(subject: Subject, rounds: int) -> None:
    assert run(subject, loop("(+ 1 CALL)", rounds)).value == str(rounds)
