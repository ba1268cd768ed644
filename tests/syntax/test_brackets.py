"""Brackets that do not match get a hint from the indentation."""

import re

import pytest

from tagless import TaglessError, parse
from tagless.languages import Full, Racket

PROGRAM = """\
(define (total items)
  (cond [(null? items) 0]
        [else (+ (car items)
                 (total (cdr items)))]))

; a comment with a stray (
(define twice (lambda (f)
  (let ([g (lambda (x) (f (f x)))]
        [text "a (
b"])
    (display text)
    (if (procedure? f)
        (list g g)
        '(1
          2)))))
(total (list 1 2))
"""
LINES = PROGRAM.splitlines()
ENDING_IN_A_BRACKET = [n for n, line in enumerate(LINES, 1) if line.endswith((")", "]"))]


def message_for(source, language=Full):
    with pytest.raises(TaglessError) as caught:
        parse(source, language)
    return caught.value.message


def with_line(number, line):
    return "\n".join([*LINES[: number - 1], line, *LINES[number:]])


@pytest.mark.parametrize("language", [Full, Racket])
@pytest.mark.parametrize("number", ENDING_IN_A_BRACKET[:-1])
def test_a_missing_bracket_is_found(number, language):
    message = message_for(with_line(number, LINES[number - 1][:-1]), language)
    assert re.search(rf"lacks its . at the end of line {number}\b", message), message


@pytest.mark.parametrize("number", [1, 3, 10, 11, 12, 13])
def test_an_extra_bracket_is_found(number):
    message = message_for(with_line(number, LINES[number - 1] + ")"))
    assert f"line {number} ends in one ) too many" in message


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("(+ 1 2", "expected ) to close the parenthesis (, found the end"),
        ("(f\n 1))", "unexpected ): no parenthesis is open"),
        ("(cond [(= 1 2 3])", "unexpected ]: expected ) to close the parenthesis ( at 1:8"),
    ],
)
def test_no_hint_without_a_reason(source, message):
    assert message_for(source) == message


def test_tabs_count_as_they_are_shown():
    assert "at the end of line 3" in message_for("(f  (g\n\t1\n\t2\n    3)")


@pytest.mark.parametrize(
    ("source", "end"),
    [
        ("2 * (1 + [2]", "the ( at 1:5 is still open"),
        ("let f x = (x +\n    1\nin f 2", "the ( at 1:11 is still open"),
        ("f (g 1\n  2\nh 3 ;;", "the ( at 1:3 lacks its ) at the end of line 2, before line 3"),
        ("(1 +", "expected an expression, found the end"),
        ("[(1, 2]) ", "the ( at 1:2 is still open"),
        ("(1 then 2)", "found `then`"),
    ],
)
def test_infix_names_the_open_bracket(source, end):
    with pytest.raises(TaglessError) as caught:
        parse(source, syntax="infix")
    assert caught.value.message.endswith(end)


@pytest.mark.parametrize(
    ("source", "end"),
    [
        ("1\n(if (= n 0\n    1\n    2))", "at 2:5 lacks its ) at the end of line 2, before line 3"),
        (
            "(let ((a 1)\n  (+ a 1)))",
            "the ( at 1:6 lacks its ) at the end of line 1, before line 2",
        ),
        ("(define (f)\n  1\n(define g 2))", "at the end of line 2, before line 3"),
        ("(if (= n 0)\n    1)", "expected (if condition then otherwise)"),
        ("(if (= n 0)\n1)", "expected (if condition then otherwise)"),
    ],
)
def test_a_bracket_that_was_added_at_the_very_end(source, end):
    assert message_for(source).endswith(end)
