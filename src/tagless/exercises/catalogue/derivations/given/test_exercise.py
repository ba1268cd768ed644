from answer import BALANCED, derive, follows
from language import evaluates


def test_step_1_brackets() -> None:
    found = BALANCED.search("()()")
    assert found is not None, "()() is balanced"
    assert [step.rule for step in found] == ["EMPTY", "WRAP", "EMPTY", "WRAP", "JOIN"]
    assert BALANCED.search(")(") is None, ")( is not balanced"


def test_step_2_derive() -> None:
    goal = evaluates("(with (x 1) (+ x 2))", 3)
    assert [(step.rule, step.conclusion) for step in derive({}, goal.term)] == [
        ("NUM", evaluates("1", 1)),
        ("VAR", evaluates("x", 1, x=1)),
        ("NUM", evaluates("2", 2, x=1)),
        ("ADD", evaluates("(+ x 2)", 3, x=1)),
        ("WITH", goal),
    ]


def test_step_3_follows() -> None:
    premises = [evaluates("1", 5), evaluates("2", 2)]
    assert follows("ADD", evaluates("(+ 1 2)", 7), premises), "the premises need not be true"
    assert not follows("ADD", evaluates("(+ 1 2)", 3), premises), "5 + 2 is not 3"
    assert not follows("NUM", evaluates("1", 5), [])
