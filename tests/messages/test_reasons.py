"""A type error says why the type was expected."""

import pytest
from support import ROOT, cli

MINIML = ["--language", f"{ROOT}/examples/miniml/miniml.py:MiniML"]
RULES = ["--language", f"{ROOT}/examples/rules/rules.py:Rules"]
HALF = "(define (half x) (/ x 2)) "


def complaint(source, *options):
    first_line = cli("type", *options, "-e", source).stderr.splitlines()[0]
    return first_line.removeprefix("<expression>:").replace(" type error:", "")


@pytest.mark.parametrize(
    ("options", "source", "reason"),
    [
        ([], "(+ 1 2 #t)", "it is the third operand of `+`"),
        ([], "(car 1)", "it is the operand of `car`"),
        ([], "(if 1 2 3)", "it is the condition of `if`"),
        ([], "(cond [1 2] [else 3])", "it is a condition"),
        ([], '(if #t 2 "a")', "the other branch, at 1:8, has that type"),
        ([], "(or #t 1)", "`or` gives bool in its other case"),
        ([], "(list 1 #t)", "the items before it have that type"),
        ([], "'(1 #t)", "the first item has that type"),
        ([], "(cons 1 '(#t))", "it is the second operand of `cons` (int was inferred at 1:7)"),
        ([], "(1 2)", "it is called"),
        ([], "(let go ((i 0)) (go #t))", "the body of `go` needs that type for this variable"),
        ([], "(ann 1 bool)", "its annotation says so"),
        ([], "(let ((x 1)) (set! x #t))", "the variable x has that type"),
        ([], "(define (f x) (if (f x) 1 2))", "the uses in its own definition need that type"),
        ([], HALF + "(half 1 2 3)",
         "`half` has too many arguments: its type int -> int takes 1, not 3"),
        ([], HALF + "(half #t)",
         "it is the first argument of `half`, whose type is int -> int (int was inferred at 1:21)"),
        ([], "(lambda (x) (if x (+ x 1) 2))",
         "it is the first operand of `+`; `x` got its type at 1:17"),
        (["--simple"], "((lambda ([x : int]) x) #t)",
         "it is the first argument of `(lambda ([x : int]) x)`, whose type is int -> int"),
        (["--syntax", "infix"], "1 * true", "it is the second operand of `*`"),
        (MINIML, 'let x = "a" ^ 1', "it is the second operand of `^`"),
        (MINIML, "let x = [1; true]", "the items before it have that type"),
        (MINIML, "let f = function 1 -> 1 | true -> 2", "the value that is matched has that type"),
        (MINIML, 'let f = function 1 -> 1 | _ -> "a"', "the cases before it have that type"),
        (MINIML, "let f = function x when 1 -> 1", "it is a guard"),
        (MINIML, "type t = Leaf of int let x = Leaf true", "it is the operand of `Leaf`"),
    ],
)  # fmt: skip
def test_the_reason(options, source, reason):
    assert complaint(source, *options).partition(", because ")[2] == reason


def test_the_branch_that_was_written_is_blamed():
    assert complaint("(when #t 1)") == (
        "1:10: expected unit, found int, because `when` gives unit in its other case"
    )


def test_a_procedure_has_its_parameters_in_brackets():
    assert complaint("let f = 1 in f(1, 2)", *RULES) == (
        "1:14: expected ('a, 'b) -> 'c, found int, because it is called with 2 arguments"
    )
