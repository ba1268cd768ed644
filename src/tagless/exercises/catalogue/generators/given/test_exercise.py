from answer import ShiftGenerators
from hypothesis import given, settings
from hypothesis import strategies as st

from tagless import evaluate, parse
from tagless.machines import Code, Compiler

WITH_STATE = """
(define items '())
(define (emit v) (set! items (cons v items)))
(define (collect thunk)
  (let ((outer items))
    (set! items '())
    (thunk)
    (let ((own (reverse items))) (set! items outer) own)))
"""
SHAPES = ["(emit {})", "(begin {} {})", "[gather {}]", "(let ((k {})) (emit k) (emit k))"]
bodies = st.recursive(
    st.sampled_from(["1", "2", "(emit 3)"]),
    lambda part: st.builds(str.format, st.sampled_from(SHAPES), part, part),
    max_leaves=6,
)


class Complete(Compiler, ShiftGenerators[Code]):
    """It has no method of its own, so it is complete only if both operations are sugar."""


def test_both_are_sugar() -> None:
    g = Complete()
    assert "shift" in str(g.gather(g.emit(g.num(1))))


@settings(max_examples=40)
@given(bodies)
def test_it_gathers_what_is_emitted(body: str) -> None:
    program = f"[gather {body}]"
    expected = evaluate(
        WITH_STATE + program.replace("[gather", "(collect (λ ()").replace("]", "))")
    )
    assert evaluate(parse(program, ShiftGenerators)) == expected, f"for the program {program}"
