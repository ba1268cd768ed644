"""The default evaluator resolves and interprets in one walk, which is recursive only so far."""

import pytest

from tagless import evaluate
from tagless.base import ROOM
from tagless.core import OperandError, UnboundVariable


@pytest.mark.parametrize("depth", [1, ROOM - 1, ROOM, ROOM + 1, 3 * ROOM])
@pytest.mark.parametrize("engine", ["monadic", "cek", "compiled"])
def test_names_are_found_on_both_sides_of_the_last_frame(depth, engine):
    lets = "".join(f"(let ([x{n + 1} (+ x{n} 1)]) " for n in range(depth))
    program = (
        f"(let ([x0 5]) (let ([get (lambda (_) x0)]) {lets} (set! x0 100) (+ x{depth} (get 0))"
    )
    assert evaluate(program + ")" * (depth + 2), engine=engine) == 105 + depth


def test_a_primitive_is_checked_when_it_first_meets_no_integer():
    program = "(define (next n) (+ n 1)) (list (next 1) (next 1/2) (next 1/2) (next #t))"
    with pytest.raises(OperandError) as raised:
        evaluate(program)
    assert raised.value.span.text == "(+ n 1)"


def test_a_name_does_not_outlive_its_let():
    with pytest.raises(UnboundVariable):
        evaluate("(+ (let ([x 1]) x) x)")
