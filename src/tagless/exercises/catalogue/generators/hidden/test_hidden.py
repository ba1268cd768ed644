from answer import ShiftGenerators

from tagless import parse
from tagless.testing import Outcome, outcome


def expect(source: str, result: str, output: str = "") -> None:
    wanted, seen = Outcome(result, output, None), outcome(parse(source, ShiftGenerators))
    assert seen == wanted, f"{source} should give {wanted}, but gives {seen}"


def test_gather_gives_what_was_emitted() -> None:
    expect("(gather 5)", "()")
    expect("(gather (begin (emit 1) (emit 2) (list 9)))", "(1 2)")
    expect("(gather (begin (emit 1) (emit (gather (emit 2))) (emit '())))", "(1 (2) ())")
    expect("(+ 1 (length (gather (emit 0))))", "2")
    expect("(define (up n) (when (< n 3) (emit n) (up (+ n 1)))) (gather (up 0))", "(0 1 2)")
    expect("(let ((k 1) (item 2) (cons 3)) (gather (begin (emit k) (emit item))))", "(1 2)")


def test_emit_evaluates_its_operand_first_and_gives_void() -> None:
    expect("(gather (emit (begin (emit 1) 2)))", "(1 2)")
    expect("(gather (begin (emit (begin (display 1) 7)) (display 2)))", "(7)", output="12")
    expect("(gather (try (emit (raise 1)) (lambda (e) (emit (+ e 1)))))", "(2)")
    expect("(gather (emit (equal? (emit 1) (void))))", "(1 #t)")
