import pytest
from answer import Done, Evaluate, Return, complement, contains, multiples, step, union
from test_exercise import check, run, saved_and_loaded

from tagless import parse

TWICE = "(lambda (f) (lambda (x) (f (f x))))"


def test_other_sets() -> None:
    threes, fives = multiples(3), multiples(5)
    both = saved_and_loaded(complement(union(complement(threes), complement(fives))))
    assert [n for n in range(-20, 40) if contains(both, n)] == [-15, 0, 15, 30]
    assert contains(both, 15 * 10**20), "a set is infinite"
    assert contains(complement(complement(threes)), 9)
    assert not contains(threes, 5), "making a new set changed an old one"


def test_other_programs() -> None:
    check(
        "((lambda (x) (- ((lambda (x) x) 1) x)) 10)",
        "((lambda (x) (((lambda (x) (lambda (y) (- y x))) 1) x)) 10)",
        "((lambda (x) ((lambda (f) ((lambda (x) (f 0)) 2)) (lambda (y) x))) 1)",
        f"((({TWICE} {TWICE}) (lambda (n) (- n 3))) 0)",
        "((lambda (f) ((lambda (a) ((lambda (b) (- (a 0) (b 0))) (f 2))) (f 1)))"
        " (lambda (x) (lambda (y) x)))",
    )
    state: object = Evaluate(parse("(- 9 ((lambda (x) (- x 1)) 3))"), {}, Done())
    for _ in range(100):
        if isinstance(state, Evaluate | Return):
            state = step(saved_and_loaded(state))
    assert state == 7, "a run should go on from a state that was saved and loaded"


def test_left_to_right() -> None:
    for source in "(- early late)", "(early late)", "((lambda (x) late) early)":
        with pytest.raises(KeyError) as caught:
            run(source)
        assert "early" in str(caught.value), f"{source} should fail at the variable early"
