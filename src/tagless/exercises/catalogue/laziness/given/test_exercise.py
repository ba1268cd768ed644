from answer import Interpreter
from language import Stuck, read

OMEGA = "((lambda (w) (w w)) (lambda (w) (w w)))"
Y = "(lambda (f) ((lambda (w) (f (w w))) (lambda (w) (f (w w)))))"


def check(strategy: str, program: str, expected: object, log: list[int]) -> None:
    interpreter = Interpreter(by_need=strategy == "need")
    found: object
    try:
        found = interpreter.evaluate(read(program), {})
    except Stuck:
        found = "Stuck"
    except RecursionError:
        found = "an endless recursion"
    subject = f"by {strategy}, {program}"
    assert found == expected, f"{subject} should give {expected}, but gives {found}"
    assert interpreter.log == log, f"{subject} should log {log}, but logs {interpreter.log}"


def test_by_name() -> None:
    check("name", "(+ (note 1 2) (note 3 4))", 6, [1, 3])
    check("name", "((lambda (x) 5) (note 1 2))", 5, [])
    check("name", "(with (x (note 1 2)) (+ x x))", 4, [1, 1])
    check("name", "(with (x (note 1 2)) (note 3 x))", 2, [3, 1])
    check("name", f"((lambda (x) (if0 0 5 x)) {OMEGA})", 5, [])
    check("name", "(1 2)", "Stuck", [])


def test_by_need() -> None:
    check("need", "((lambda (x) 5) (note 1 2))", 5, [])
    check("need", "(with (x (note 1 2)) (+ x x))", 4, [1])


def test_lazy_pairs() -> None:
    numbers = f"({Y} (lambda (from n) (cons n (from (+ n 1)))) 0)"
    for strategy in "name", "need":
        check(strategy, "(car (cons (note 1 2) (note 3 4)))", 2, [1])
        check(strategy, f"(car (cdr (cdr (cdr {numbers}))))", 3, [])
