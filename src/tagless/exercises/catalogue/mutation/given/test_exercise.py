from answer import interpret
from language import Box, Store, Stuck, read


def check(program: str, expected: object) -> None:
    found: object
    try:
        found, _ = interpret(read(program), {}, Store())
    except Stuck:
        found = "Stuck"
    except LookupError as error:
        found = repr(error)
    assert found == expected, f"{program} should give {expected}, but gives {found}"


def test_threading() -> None:
    check("(with (x 1) (begin x (+ x 2)))", 3)
    check("(((lambda (x) (lambda (y) (+ x y))) 1) 20)", 21)
    check("(1 2)", "Stuck")


def test_boxes() -> None:
    check("(unbox (box 1))", 1)
    check("(with (b (box 1)) (+ (begin (setbox b 20) 300) (unbox b)))", 320)
    box, store = interpret(read("(box 7)"), {}, Store())
    assert isinstance(box, Box), "(box 7) should give a Box"
    assert store.read(box.address) == 7, "(box 7) should give a store with 7 at the box's address"


def test_variables() -> None:
    check("(with (x 1) (begin (set! x 2) x))", 2)
    check("(with (x 1) (with (f (lambda (y) x)) (begin (set! x 2) (f 0))))", 2)


def test_undo() -> None:
    check("(with (b (box 1)) (+ (preview (setbox b 20)) (unbox b)))", 21)
