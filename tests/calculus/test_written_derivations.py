"""``derive --check``: what `derive` prints is right, and a change to it is found."""

import re
from typing import Protocol, TypeVar

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sizes import sizes
from support import ROOT, cli

from tagless import parse, show
from tagless.algebras import Procedures
from tagless.languages import Pure
from tagless.testing import typed_terms

T = TypeVar("T")

SEMANTICS = ["substitution", "environment", "optimized", "typing"]
FACT = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 2)"
EVEN = """(define (even n) (if0 n #t (odd (- n 1)))) (define (odd n) (if0 n #f (even (- n 1))))
(even 3)"""
MANY_LETS = "".join(f"(let ((x{i} {i})) " for i in range(45)) + "(+ x0 x44)" + ")" * 45
MANY_PARAMETERS = "".join(f"(lambda (x{i}) " for i in range(60)) + "x0" + ")" * 60
LONG = "a (b ⇓ " * 20
PROGRAMS = [
    FACT,
    EVEN,
    MANY_LETS,
    MANY_PARAMETERS,
    "1 (let ((x 2)) x) (let ((y 3)) (lambda (z) y)) 4",
    r'(let ((s "a ⇓ b  [VAL] ⟨;, |- \" ) => ⊢ : … #%x")) (string-append s "where\n"))',
    f'(let ((s "{LONG}")) (string-length (string-append s s)))',
    f"(let ((xs '({'1234 ' * 40}))) (car (cdr xs)))",
    "(let ((⇓ 1) (|a b;| 2) (=> 3) (η1 4) (a:b 5)) (+ ⇓ |a b;| => η1 a:b))",
    "(let ((list 1) (first 2)) (let ((list first) (first list)) (begin 0 (- list first))))",
    "((lambda (f) (f 1 2)) +)",
    "((lambda (p) (fst p)) (tuple 1/2 (lambda (x) x)))",
    "((car (list (lambda (x) (+ x 1)))) -1)",
    "(either (inl 1) (lambda (x) x) (lambda (y) y))",
    "(fold 0 (lambda (x) (+ x 1)) 1)",
    "(let ((id (lambda (x) x))) (tuple (id 1) (id ((lambda () (and #t (cond (else #t))))))))",
    "((fix (lambda (f) (lambda ([n : int]) (if0 n 0 (f (- n 1)))))) 1)",
]


def derived(source, *options):
    result = cli("derive", *options, "-e", source)
    assert result.exit_code == 0, result.stderr
    return result.stdout


def check(text, *options):
    return cli("derive", "--check", *options, "-", input=text)


def complaint(text, *options):
    result = check(text, *options)
    assert result.exit_code == 1, result.stdout
    return result.stderr.removeprefix("<stdin>:")


def assert_right(text, *options):
    result = check(text, *options)
    assert (result.exit_code, result.stderr) == (0, ""), text
    return result.stdout


def in_infix(source):
    return show(parse(source), syntax="infix")


@pytest.mark.parametrize("semantics", SEMANTICS)
@pytest.mark.parametrize("source", PROGRAMS, ids=range(len(PROGRAMS)))
def test_what_derive_prints_is_right_and_has_no_inner_name(source, semantics):
    for strategy, syntax in ("value", "sexp"), ("name", "infix"):
        options = "--semantics", semantics, "--strategy", strategy, "--syntax", syntax
        program = source if syntax == "sexp" else in_infix(source)
        text = derived(program, *options, "--values", syntax)
        assert_right(text, *options)
        tree, _, _ = text.partition("program =")
        assert not re.search(r"%\d|#%(?!x)|\|\| 0|TYPED", tree)


@pytest.mark.parametrize(
    ("language", "source"),
    [
        ("F1WAE", "{deffun {f x} {+ x 1}} {f 2}"),
        ("RCFAE", "{rec {f {fun {n} {if0 n 1 {f {- n 1}}}}} {f 1}}"),
        ("Racket", "(define (f x y) (if (= x 0) y (f (- x 1) y))) (f 1 2)"),
        ("Racket", "(map (lambda (x) ((lambda (a b) a) x 2)) '(1))"),
    ],
)
def test_other_languages(language, source):
    for semantics in "substitution", "optimized":
        text = derived(source, "--language", language, "--semantics", semantics)
        assert "%" not in text
        assert_right(text, "--language", language)


def test_racket_procedures_are_shown_as_functions_and_still_count():
    source = "(define (f x y) (if (= x 0) y x)) (f 1 2)"
    first = derived(source, "--language", "Racket").splitlines()[0]
    assert first == "(let ((f (lambda (x) (lambda (y) (if (= x 0) y x))))) ((f 1) 2)) ⇓ 1  [LET-V]"
    assert cli("derive", "--language", "Racket", "-e", source.replace(" 2)", ")")).exit_code == 1


class Counting(Procedures[T], Pure[T], Protocol[T]):
    pass


@pytest.mark.parametrize(
    ("language", "source", "expected"),
    [
        (
            f"{__file__}:Counting",
            "(let ((k (lambda (a b) a))) (k (k 1 #t) (lambda () 2)))",
            "Γ1 ⊢ a : 'a",
        ),
        (f"{ROOT}/examples/miniml/miniml.py:MiniML", "type t = A | B of int;; B 1", "[T-NUM]"),
    ],
)
def test_typing_in_other_languages(language, source, expected):
    text = derived(source, "--language", language, "--semantics", "typing")
    assert expected in text
    assert not re.search("procedure|counted|callee|right-to-left|QUOTE", text)
    assert_right(text, "--language", language)


def test_a_wrong_list_in_infix():
    text = derived("[1, 2]", "--syntax", "infix").replace("(1 2)", "(1 3)")
    assert "the result is '(1 2), not '(1 3)" in complaint(text)


def test_mutual_recursion_has_only_the_programs_names():
    first = derived(EVEN).splitlines()[0]
    assert set(re.findall(r"[a-z]\w*", first)) == {
        "let", "rec", "lambda", "if", "zero", "even", "odd", "n", "t", "f"
    }  # fmt: skip
    assert first.endswith("⇓ #f  [LET-V]")


OPTIONS = st.tuples(
    st.sampled_from(SEMANTICS),
    st.sampled_from(["value", "name"]),
    st.sampled_from(["sexp", "infix"]),
)


def random_derivation(term, choice):
    semantics, strategy, syntax = choice
    options = "--semantics", semantics, "--strategy", strategy, "--syntax", syntax
    result = cli("derive", *options, "--max-steps", "500", "-e", show(term, syntax=syntax))
    assume(result.exit_code == 0)
    return result.stdout, options


@settings(max_examples=60)
@given(term=typed_terms(Pure, size=25), choice=OPTIONS)
def test_any_derivation_reads_back(term, choice):
    text, options = random_derivation(term, choice)
    assert_right(text, *options)
    assert_right(text)


@settings(max_examples=60)
@given(term=typed_terms(Pure, "int", size=20), choice=OPTIONS, data=st.data())
def test_a_changed_step_is_blamed(term, choice, data):
    text, options = random_derivation(term, choice)
    lines = text.partition("\nwhere")[0].splitlines()
    index = data.draw(st.integers(0, len(lines) - 1))
    line, changed = lines[index], text.splitlines()
    indent = re.match(r"[ │├└─]*", line)[0]
    match data.draw(st.sampled_from(["rule", "result", "premise"])):
        case "rule":
            changed[index] = re.sub(r"\[[^[]*$", "[T-REC]" if "⊢" in line else "[UNFOLD]", line)
        case "result" if "⊢" in line:
            assume(line.endswith(("[T-NUM]", "[T-ADD]", "[T-IF]", "[T-APP]", "[T-LET]")))
            changed[index] = re.sub(r": [^:]*(?=  \[)", ": nonsense", line)
        case "result":
            changed[index] = re.sub(r" ⇓ .*(?=  \[)", " ⇓ 987654321", line)
        case "premise":
            extra = "∅ ⊢ 987654321 : int  [T-NUM]" if "⊢" in line else "987654 ⇓ 987654  [VAL]"
            changed.insert(index + 1, " " * (len(indent) + 3) + extra)
    assume(changed != text.splitlines())
    assert complaint("\n".join(changed), *options).startswith(f"{index + 1}:{len(indent) + 1}: ")


@settings(max_examples=30)
@given(numbers=st.lists(st.integers(0, 9), min_size=1, max_size=4), data=st.data())
def test_a_changed_environment_is_blamed_where_it_first_matters(numbers, data):
    source = (
        "".join(f"(let ((x{i} {n})) " for i, n in enumerate(numbers)) + "#t" + ")" * len(numbers)
    )
    text = derived(source, "--semantics", "environment")
    i = data.draw(st.integers(0, len(numbers) - 1))
    wrong = text.replace(f"η{i + 1} = x{i}: ", f"η{i + 1} = x{i}: 1")
    # The next let builds on the changed environment, and is a premise of the let that made it.
    blamed = min(i + 1, len(numbers) - 1)
    assert re.match(rf"{2 * blamed + 1}:\d+: .* must have the environment", complaint(wrong))


LET = """\
(let ((x 1)) (+ x 2)) ⇓ 3  [LET-V]
├─ 1 ⇓ 1  [VAL]
└─ ⟨(+ x 2), η1⟩ ⇓ 3  [OP]
   ├─ ⟨x, η1⟩ ⇓ 1  [ID]
   │  └─ 1 ⇓ 1  [VAL]
   └─ ⟨2, η1⟩ ⇓ 2  [VAL]
where
  η1 = x: 1
"""
TYPED = derived("(let ((id (lambda (x) x))) (id 1))", "--semantics", "typing")


@pytest.mark.parametrize(
    ("text", "old", "new", "expected"),
    [
        (LET, "⇓ 2", "⇓ 5", "6:7: wrong step [VAL]: the result is 2, not 5"),
        (LET, "⇓ 3", "⇓ 4", "3:4: wrong step [OP]: the result is 3, not 4"),
        (LET, "[OP]", "[BETA-V]", "3:4: wrong step [BETA-V]: the rule for this step is OP"),
        (
            LET,
            "⟨2, η1⟩ ⇓ 2",
            "5 ⇓ 5",
            "3:4: wrong step [OP]: premise 2 (line 6) must be about ⟨2, η1⟩",
        ),
        (LET, "⟨2, η1⟩", "2", "3:4: wrong step [OP]: premise 2 (line 6) must have the environment"),
        (LET, "   └─ ⟨2, η1⟩ ⇓ 2  [VAL]\n", "", "3:4: wrong step [OP]: a premise about ⟨2, η1⟩ is"),
        (LET, "x: 1", "x: 7", "4:7: wrong step [ID]: premise 1 (line 5) must be about 7, not 1"),
        (LET, "x: 1", "y: 1", "4:7: wrong step [ID]: no rule applies: unbound variable: x"),
        (LET, "[LET-V]", "[LET-W]", "1:1: wrong step [LET-W]: the rule for this step is LET-V"),
        (LET, "[ID]\n   │  └─ 1 ⇓ 1  [VAL]", "[VAL]", "4:7: wrong step [VAL]: the rule is only"),
        (TYPED, "1 : int", "1 : …", "6:16: expected a type"),
        (LET, "  [ID]", "", "4:18: a step ends with the name of its rule"),
        (LET, "⇓ 2", "2", "6:7: expected a step"),
        (LET, "(+ x 2), ", "(+ x 2, ", "3:5: this `(` is never closed"),
        (LET, "(+ x 2), ", "(if x), ", "3:5: "),
        (LET, "η1 =", "η2 =", "3:14: η1 is not defined"),
        (LET, "x: 1", "x 1", "8:8: expected a binding"),
        (LET, "x: 1", "x: ⟨1, η1⟩", "8:15: η1 is defined in terms of itself"),
        (LET, "x: 1\n", "x: 1\n  η1 = x: 2", "9:3: η1 is already defined on line 8"),
        (LET, "(+ x 2))", "(+ x …))", "1:19: a part is left out here"),
        (LET, LET, "; nothing", "1:1: there is no derivation here"),
        (TYPED, "1 : int", "1 : bool", "6:7: wrong step [T-NUM]: the type is int, not bool"),
        (TYPED, "1 : int", "1 : 'b", "6:7: wrong step [T-NUM]: the type is int, not 'b"),
        (TYPED, "id : int -> int", "id : int -> bool", "5:7: wrong step [T-VAR]: the type is"),
        (
            TYPED,
            "id : int -> int",
            "id : bool -> bool",
            "4:4: wrong step [T-APP]: premise 2 (line 6)",
        ),
        (TYPED, "∀'a. ", "", "5:7: wrong step [T-VAR]: the type is 'a -> 'a, not int -> int"),
        (
            TYPED,
            "x : 'a\n",
            "x : ∀'a. 'a\n",
            "3:7: wrong step [T-VAR]: the type of x cannot be gen",
        ),
        (TYPED, "Γ1 ⊢", "∅ ⊢", "3:7: wrong step [T-VAR]: the context must give a type to x"),
        (TYPED, "∀'a. 'a -> 'a", "∀'a 'b. 'a -> 'b", "4:4: wrong step [T-APP]: in the context, id"),
        (TYPED, "1 : int", "1 : int ->", "6:16: expected a type"),
    ],
    ids=lambda value: value[:12],
)
def test_the_first_mistake_is_named(text, old, new, expected):
    assert old in text
    assert complaint(text.replace(old, new)).startswith(expected)


def test_the_value_restriction_holds():
    text = derived("(let ((b (box (list)))) 1)", "--semantics", "typing")
    assert_right(text)
    assert "cannot be generalised" in complaint(text.replace("b : 'a", "b : ∀'a. 'a"))


@pytest.mark.parametrize(
    "text",
    [
        "; mine\n(let ([x 1]) (+ x  2)) => 3 [let-v] ; done\n\t1=>1 [val]\n\n"
        "\t<(+ x 2), eta1> => 3 [Op]\n\t\t<x,eta1> => 1 [ID]\n\t\t\t1 => 1 [VAL]\n"
        "\t\t<2, {x: 1}> => 2 [VAL]\nwhere eta1 = x:1  -- the only one\n",
        "\ufeff" + LET.replace("\n", "\r\n").translate(str.maketrans("├└─│", "|`-|")),
        "(\\x. x) 1 => 1 [BETA]\n  λy.y => \\z -> z [VAL]\n  1 => 1 [VAL]",
        "[1,2] => [1, 2] [OP]\n  1 => 1 [VAL]\n  2 => 2 [VAL]",
        "let x = 1 in x => 1 [LET-^]\n <x, E> => 1 [ID-^]\n  1 => 1 [VAL]\nE = x: <1, ^>",
        "<y, e2> => 2 [ID]\n 2 => 2 [VAL]\nwhere\n e1 = x: 1\n e2 = y: 2; e1",
        "|- (lambda (x) x) : int -> int [T-FUN]\n  x : int |- x : int [T-VAR]",
        "{} |- \\x. x : α → α [T-FUN]\n  G1 |- x : α [T-VAR]\nwhere\n  Gamma1 = x : α",
        "f : forall 'a. 'a -> 'a, y : bool |- f y : bool [T-APP]\n"
        "  y : bool, f : forall 'b. 'b -> 'b |- f : bool -> bool [T-VAR]\n"
        "  y : bool, f : forall 'b. 'b -> 'b |- y : bool [T-VAR]",
        TYPED.replace("'a", "'z").replace("∅ ⊢ (lambda (x) x)", "∅ ⊢ (lambda (y) y)")
        .replace("x : 'z", "y : 'z"),
    ],
    ids=range(10),
)  # fmt: skip
def test_what_a_student_can_type(text):
    assert assert_right(text).startswith("The derivation is right")


def test_the_rules_are_detected_or_suggested():
    text = derived("let x = 1 in x", "--semantics=optimized", "--strategy=name", "--syntax=infix")
    assert assert_right(text) == (
        "The derivation is right: all 3 steps follow from the optimized semantics by name, "
        "in infix.\n"
    )
    assert "right with --strategy name" in complaint(text, "--strategy", "value")
    assert "right with --syntax infix" in complaint(text, "--syntax", "sexp")
    assert "right with --semantics optimized" in complaint(text, "--semantics", "typing")
    assert "right with --semantics typing" in complaint(TYPED, "--semantics", "environment")


def test_limits_and_options():
    assert "max_steps" in complaint(LET, "--max-steps", "3").replace("-", "_")
    assert "max_source" in complaint(LET, "--max-source", "30").replace("-", "_")
    assert check(LET, "--format", "html").exit_code == 2
    assert cli("derive", "--check").exit_code == 2


@sizes("depth", 100, 1500)
@pytest.mark.parametrize("semantics", ["substitution", "typing"])
def test_a_deep_tree(depth, semantics):
    text = derived("(+ 1 " * depth + "0" + ")" * depth, "--semantics", semantics)
    assert_right(text)
    wrong = text.replace(") 0 ⇓ 0", ") 0 ⇓ 1").replace("⊢ 0 : int", "⊢ 0 : bool")
    assert complaint(wrong).startswith(f"{2 * depth + 1}:")


def test_two_accents_on_a_letter_in_latex():
    latex = derived('"ệế"', "--format", "latex")
    assert r"\d{\^{e}}\shortstack{\'{}\\[-1.6ex]\^{e}}" in latex


def test_accented_letters_are_letters_in_latex():
    latex = derived('(let ((größe "éñčőøåłąíα e\u0301")) größe)', "--format", "latex")
    assert r"gr\"{o}{\ss}e" in latex
    letters = r"\'{e}\~{n}\v{c}\textrm{\H{o}}{\o}\r{a}\textrm{{\l}}"
    assert letters + r"{\fontencoding{T1}\selectfont\k{a}}\'{\i}$\alpha$ \'{e}" in latex
    assert latex.isascii() and "U+" not in latex
