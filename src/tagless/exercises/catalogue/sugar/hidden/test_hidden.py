import re
from contextlib import suppress
from pathlib import Path

import answer
from test_exercise import expect

from tagless import TaglessError, parse


def noting(digit: int, value: int) -> str:
    """An expression that appends a digit to the variable `log`."""
    return f"(begin (set! log (+ (* log 10) {digit})) {value})"


def expect_log(program: str, digits: int) -> None:
    expect(f"((lambda (log) (begin {program} log)) 0)", digits)


def tempting_names() -> list[str]:
    """Sugar that forgets `fresh` captures a name that is written somewhere in the answer."""
    source = Path(answer.__file__).read_text("utf-8")
    stems = {"spare", "z8", *re.findall(r"""["']([^\s"'(){}]+)["'{]""", source)}
    names = []
    for name in sorted(stem + ending for stem in stems for ending in ("", "0", "1", "z8")):
        with suppress(TaglessError):
            if parse(name, answer.Sweet).name == "var":
                names.append(name)
    return [name for name in names if name != "z8"]


def test_bindings_in_general() -> None:
    expect("(bind (x 1) (bind (x (+ x 1)) x))", 2)
    expect("(+ (bind* () 1) (bind-all () 2))", 3)
    expect("(bind* ((a 1) (b (+ a 1)) (c (* b 5))) (- c a))", 9)
    expect("(bind* ((a 1) (b 5)) (bind-all ((a b) (b a) (c a)) (* (- a b) c)))", 4)
    expect_log(f"(bind (x {noting(1, 0)}) (+ x x))", 1)
    for form in "bind*", "bind-all":
        values = f"((a {noting(1, 0)}) (b {noting(2, 0)}) (c {noting(3, 0)}))"
        expect_log(f"({form} {values} {noting(4, 0)})", 1234)


def test_choices_in_general() -> None:
    expect("(+ (first-nonzero) (first-nonzero 0 0))", 0)
    expect("(first-nonzero (first-nonzero 0) -2 3)", -2)
    expect_log(f"(first-nonzero {noting(1, 0)} {noting(2, 5)} {noting(3, 5)})", 12)
    expect("(switch 1 ((0 (/ 1 0)) (1 10) (1 20)) (/ 1 0))", 10)
    expect("(switch -3 ((3 10)) (switch 0 ((0 20)) 30))", 20)
    expect_log(f"(switch {noting(1, 7)} ((5 0) (6 0) (7 {noting(2, 0)})) {noting(3, 0)})", 12)
    expect_log(f"(switch {noting(1, 7)} () {noting(2, 0)})", 12)


def test_no_name_is_captured() -> None:
    expect("(bind (x 3) (+ (swap! x x) x))", 3)
    for name in tempting_names():
        for program, wanted in (
            (f"(bind (z8 1) (begin (swap! {name} z8) (- z8 {name})))", 6),
            (f"(bind (z8 1) (begin (swap! z8 {name}) (- z8 {name})))", 6),
            (f"(first-nonzero 0 0 {name})", 7),
            (f"(+ (switch 1 ((1 {name})) 0) (switch 1 ((2 0)) {name}))", 14),
            (f"(bind-all ((z8 1) (z9 {name})) (+ z9 {name}))", 14),
        ):
            expect(f"(bind ({name} 7) {program})", wanted)
