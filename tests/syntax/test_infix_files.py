"""Infix as people write it: definitions, several terms, and habits from other notations."""

import warnings
from functools import partial
from typing import Protocol, TypeVar

import pytest
from support import cli

from tagless import evaluate, parse, show
from tagless.core import IncompleteInput, ParseError, ProgramWarning, infix
from tagless.languages import Full

T = TypeVar("T")
read = partial(parse, syntax="infix")

CHURCH = """
-- booleans
let True = λx y. x;;
let False = λx y. y;;
let if b t e = b t e
let not b = if b False True
let omega = (λx. x x) (λx. x x);;
not True;;
if (not False) yes no
"""


def command(name, text, *options):
    return cli(name, "--syntax", "infix", *options, "-e", text)


def printed(text, *options):
    result = command("run", text, *options)
    assert (result.stderr, result.exit_code) == ("", 0)
    return result.stdout.splitlines()


def warnings_of(text):
    with warnings.catch_warnings(record=True, action="always", category=ProgramWarning) as caught:
        read(text)
    return [record.message for record in caught]


@pytest.mark.parametrize("engine", ["monadic", "secd", "secdh", "cek", "compiled"])
@pytest.mark.parametrize(
    ("text", "output"),
    [
        ("let double x = 2 * x;; double 1;; double 2;;", "2 4"),
        (";; 1 ;; ;; 2", "1 2"),
        ("let x = 1", ""),
        ("let { a = 1, b = a + 1 };; let c = 3; d = c;; a + b + d", "6"),
        ("let a = 1\nlet b = 2\nlet c = 3 in a + b + c", "6"),
        ("let a = 1 in a;; let a = 2;; a", "1 2"),
        ("let fact n = if n == 0 then 1 else n * fact (n - 1);; fact 5", "120"),
        ("let f x = g x;; let g x = x + 1;; f 1", "2"),
        ("letrec e n = n == 0 || o (n - 1); o n = n /= 0 && e (n - 1);; e 4", "#t"),
        ("let x = 1;; let f y = x;; let x = x + 1;; f 0;; x", "1 2"),
        ("let f x = x + 1;; let f x = 2 * f x;; f 1", "4"),
        ("let f x = 0;; let rec f n = if n == 0 then 7 else f (n - 1);; f 3", "7"),
        ("let n = 0;; let up u = n := n + 1;; let n = 9;; up ();; n", "9"),
        ("abs (-1);; let abs x = 5;; abs (-1)", "1 5"),
    ],
)
def test_a_file_has_definitions_and_terms(text, output, engine):
    assert printed(text, "--engine", engine) == output.split()


@pytest.mark.parametrize("language", ["FAE", "F1WAE"])
def test_a_small_language_has_definitions_too(language):
    assert printed("let f x = x + x;; f 1;; f 2", "--language", language) == ["2", "4"]


def test_a_language_without_let_has_none():
    assert (
        "a definition is not part of AE" in command("run", "let x = 1", "--language", "AE").stderr
    )


def test_church_encodings_normalize():
    result = command("normalize", CHURCH)
    assert (result.stdout, result.stderr) == ("\\x -> \\y -> y\nyes\n", "")


def test_a_derivation_has_only_the_definitions_that_it_needs():
    text = "let omega = (λx. x x) (λx. x x);; let a = 1;; let a = a + 1;; a;; 3"
    lines = command("derive", text).stdout.splitlines()
    roots = [line.partition("  [")[0] for line in lines if line[0] not in " │├└"]
    assert roots == ["let a1 = 1 in let a = a1 + 1 in a ⇓ 2", "3 ⇓ 3"]


def test_types_of_a_file():
    definitions = "let id x = x;; let a = id 1;; let a = id true"
    assert command("type", definitions).stdout == "id : 'a -> 'a\na : int\na : bool\n"
    assert command("type", definitions + ";; a;; [id 1]").stdout == "bool\nint list\n"


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("let a = 1; b = a in b", "let { a = 1; b = a } in b"),
        ("let a = 1, b = a in b", "let { a = 1; b = a; } in b"),
        ("letrec a = 1; b = a; in b", "letrec { a = 1, b = a, } in b"),
        ("(let a = 1; b = 2 in a; b)", "((let { a = 1; b = 2 } in a); b)"),
        (
            "let { a = let b = 1; c = 2 in b; d = 3 } in a",
            "let a = (let b = 1; c = 2 in b), d = 3 in a",
        ),
        ("\\f\\x.f x", "\\f. \\x. f x"),
        ("f $ g $ x + 1", "f (g (x + 1))"),
        ("cons 1 $ f x", "cons 1 (f x)"),
        ("fix $ \\f -> f $ a || b", "fix (\\f -> f (a || b))"),
        ("1 + 2 :: f x :: []", "cons (1 + 2) (cons (f x) [])"),
        ("(::)", "cons"),
        ("f (+ x (* y 2))", "f (x + y * 2)"),
        ("(/ a b c)", "a / b / c"),
        ("(= n 0)", "n == 0"),
        ("(:: a b c)", "a :: b :: c"),
        ("(- 5 3 1)", "5 - 3 - 1"),
        ("(* n (f (- n 1)))", "n * f (n - 1)"),
        ("(λx. λy. (- x y)) 5 3", "(λx. λy. x - y) 5 3"),
        ("let sub x y = (- x y) in sub 5 3", "let sub x y = x - y in sub 5 3"),
        ("let x = 5 in (- x 1)", "let x = 5 in x - 1"),
        ("let f x = x in (- f 1)", "let f x = x in -(f 1)"),
        ("(+ 1 (- abs x))", "1 + -(abs x)"),
        ("(-f x)", "-(f x)"),
        ("(- x)", "-x"),
        ("(λTrue. True) True", "(λ`True`. `True`) true"),
        ("letrec f x = false; false = 1 in f", "letrec { f x = `false`, `false` = 1 } in f"),
        ("λif. if if_ a then if a b else (if)", "λ`if`. (if if_ a then `if` a b else `if`)"),
        ("λif. if (if a b c) then d else e", "λ`if`. if `if` a b c then d else e"),
    ],
)
def test_two_ways_to_write_a_term(text, same):
    assert read(text) == read(same)
    assert warnings_of(text) == []
    assert read(show(read(text), syntax="infix")) == read(text)


def test_a_name_between_backquotes_does_not_hide_a_literal():
    assert evaluate(read("let `true` = 1 in true")) is True
    assert read("`true`").args == ("true",)


def test_a_sign_with_one_operand_waits_for_the_left_one():
    assert printed("let a = 3;; (< a) 2;; (/ 2) 6;; ($) abs (-1)") == ["#t", "3", "1"]


def test_a_feature_keeps_the_signs_that_it_has_taken():
    class Signs(Full[T], Protocol[T]):
        @infix("left $ right", precedence=7)
        def times(self, left: T, right: T) -> T:
            return self.mul(left, right)

        @infix("drop first :: second ;; third")
        def drop(self, first: T, second: T, third: T) -> T:
            return third

    assert evaluate(read("drop 1 :: 2 ;; 1 + 2 $ 3", Signs)) == 7


@pytest.mark.parametrize(
    ("text", "message", "place"),
    [
        ("\\x.x\n\\y.y\n\\z.z", "--each-line", (2, 1)),
        ("let id x = x\n\n-- use it\nid 1", "`;;`", (4, 1)),
        ("1;;\nf\n-1", "continues the term", (3, 1)),
        ("(λxy.x) a", "write `x y`", (1, 2)),
        ("λfx.f(fx)", "write `f x`", (1, 1)),
        ("λa x1x2. x2", "write `x1 x2`", (1, 1)),
        ("λx.xx", "write `x x`", (1, 4)),
        ("λf. (- f 1)", "write f - 1", (1, 5)),
        ("K = λx y. x", "a definition starts with `let`", (1, 1)),
        ("I = λx. x;; I", "a definition starts with `let`", (1, 1)),
        ("let a = 1\nf x = a", "a definition starts with `let`", (2, 1)),
        ("let a = 1\n    f x = a\nin f 2", "write `;` between the definitions", (2, 5)),
        ("let rec f x = g x and g y = y in f", "`;` in place of `and`", (1, 19)),
    ],
)
def test_a_likely_misreading_is_warned_of(text, message, place):
    (warning,) = warnings_of(text)
    assert message in warning.message
    assert (warning.span.line, warning.span.column) == place


@pytest.mark.parametrize(
    "text",
    [
        "f\n x",
        "(f\nx)",
        "1 +\n2",
        "let a = 1\nin\na",
        "if a\nthen f\nx\nelse c",
        "f;;\nx",
        "λxs. xs",
        "λxs. cons x xs",
        "λab. ab (λa. λb. a)",
        "λx. λxy. x",
        "let f xy = x;; let x = 1",
        "λignored. n",
        "let x = 1;; x = 2",
        "x == 2",
        "age = 18 && size xs = 0",
        "length [] = 0;; abs n = 1",
        "λf. λx. f\n  x = 1",
        "if\n  x = 1 then a else b",
        "let f\n  x = 1 in f",
    ],
)
def test_no_warning_without_a_reason(text):
    assert warnings_of(text) == []


@pytest.mark.parametrize("form", ["f\nx", "λxy.x", "(- f x)", "f x = 1"])
def test_only_the_first_ten_of_a_kind_are_warned_of(form):
    found = warnings_of(";;".join([form] * 30))
    assert [warning.span.start // len(form + ";;") for warning in found] == list(range(10))


def test_a_warning_explains_why_definitions_do_not_parse():
    result = command("run", "let a = 1\n    b = 2\n    c = 3\nin c")
    assert result.exit_code == 1
    assert result.stderr.count("write `;` between the definitions") == 2


def test_the_printer_may_start_a_line_with_a_sign():
    text = show(read("alpha * beta - gamma"), syntax="infix", width=14)
    assert (text, warnings_of(text)) == ("alpha * beta\n- gamma", [])


def test_a_warning_leaves_the_output_alone():
    result = command("run", "(\\x.x)\n1")
    assert (result.stdout, result.exit_code) == ("1\n", 0)
    assert result.stderr.startswith("<expression>:2:1: warning:")


@pytest.mark.parametrize(
    ("name", "output"),
    [
        ("run", "#<procedure>\n2\n"),
        ("normalize", "\\x -> x\n2\n"),
        ("type", "'a -> 'a\nint\n"),
    ],
)
def test_each_line(name, output):
    result = command(name, "-- two\n\\x.x -- one\n\nlet a = 1;;\n  a + 1\n", "--each-line")
    assert (result.stdout, result.stderr) == (output, "")


def test_each_line_must_be_whole():
    first, *_ = command("run", "1\n2 +\n3", "--each-line").stderr.splitlines()
    assert (
        first == "<expression>:2:4: syntax error: expected an expression, found the end of the line"
    )


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("1; 2", "`;;`"),
        ("let a = 1;\nlet b = 2", "`;;`"),
        ("let f x = x;\nf 2", "`;;`"),
        ("let a = 1;\na", "`;;`"),
        ("1\nif a then b else c", "`;;`"),
        ("(f :: int -> int)", "(e : int)"),
        ("(* a comment *) 1", "`--`"),
    ],
)
def test_an_error_names_the_right_sign(text, advice):
    with pytest.raises(ParseError) as caught:
        read(text)
    assert advice in caught.value.message


def test_more_bindings_follow_a_semicolon():
    with pytest.raises(IncompleteInput):
        read("let a = 1;")


@pytest.mark.parametrize("line", ["let a = 1 in\n", "let a = a\n", "f $ \\x. x\n", "1 ::\n"])
def test_a_long_file(line):
    with warnings.catch_warnings(action="ignore"):
        assert read(line * 3000 + " 1").span.end > len(line) * 2999


@pytest.mark.parametrize(
    "text",
    [
        "[1, 2]",
        '([true, false], ("a", ()))',
        "[[], [1/2]]",
        "(1 :: 2 :: 3)",
        "inl (inr (-1))",
        "box (1, 2)",
        "`'a`",
        f"{list(range(300))}",
    ],
)
def test_a_value_is_shown_as_it_is_written(text):
    assert printed(text, "--values", "infix") == [text]


def test_a_value_that_contains_itself():
    text = "let b = box 0;; `(set-box! b (list b))`;; b"
    assert printed(text, "--values", "infix")[-1] == "#0=box [#0#]"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[true] == 1", "==: expected a number, found [true]"),
        ("1 /= ()", "/=: expected a number, found ()"),
        ("raise (1, 2)", "uncaught exception: (1, 2)"),
    ],
)
def test_errors_in_infix(text, message):
    assert message in command("run", text, "--values", "infix").stderr


def test_values_are_s_expressions_unless_asked():
    printed("1", "--values", "infix")
    assert printed("[true];; (1, 2)") == ["(#t)", "(tuple 1 2)"]
