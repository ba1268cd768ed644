from answer import Sweet

from tagless import Limits, evaluate, parse


def expect(program: str, wanted: int) -> None:
    found = evaluate(parse(program, Sweet), limits=Limits(max_steps=2000))
    assert found == wanted, f"{program} is {wanted}, but your sugar makes it {found}"


def test_step_1_bindings() -> None:
    expect("(bind (x 2) (* x x))", 4)
    expect("(bind (x 1) (bind* ((x 2) (y x)) y))", 2)
    expect("(bind (x 1) (bind-all ((x 2) (y x)) y))", 1)


def test_step_2_choices() -> None:
    expect("(first-nonzero 0 7 (/ 1 0))", 7)
    expect("(switch (+ 1 1) ((1 10) (2 20)) 30)", 20)


def test_step_3_swap() -> None:
    expect("(bind (x 1) (bind (y 5) (begin (swap! x y) (- x y))))", 4)
