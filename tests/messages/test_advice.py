"""Errors that say what was meant, and warnings about programs that run."""

import warnings
from typing import Protocol, TypeVar

import pytest
from support import ROOT, cli, error_of

from tagless import evaluate, parse
from tagless.core import OperandError, UnboundVariable, fresh, nearest_name, sexp
from tagless.engines import ENGINES
from tagless.languages import FAE, WAE, Full

T = TypeVar("T")

INFIX = ["--syntax", "infix"]
RACKET = ["--language", "Racket"]
LOX = ["--language", f"{ROOT}/examples/lox/lox.py:Lox"]
MINIML = ["--language", f"{ROOT}/examples/miniml/miniml.py:MiniML"]
RULES = ["--language", f"{ROOT}/examples/rules/rules.py:Rules"]
HALF = "(define (half x) (/ x 2)) "
ADD = "(define (add a b) (+ a b)) "


def said(result):
    """The messages, without the lines of source that they quote."""
    lines = result.stderr.splitlines()
    return [line.split(":", 1)[1] for line in lines if line.startswith(("<expression>", "<input>"))]


def messages(source, *options):
    return [line.split(": ", 1)[1] for line in said(cli("run", *options, "-e", source))]


@pytest.mark.parametrize(
    ("name", "known", "meant"),
    [
        ("lenght", ["left", "length"], "length"),
        ("Total", ["totals", "total"], "total"),
        ("my_list", ["my-list"], "my-list"),
        ("fact", ["factorial"], "factorial"),
        ("xss", ["xs", "yss"], "xs"),
        ("y", ["x", "yy"], None),
        ("total", ["total", "other"], None),
    ],
)
def test_the_nearest_name(name, known, meant):
    assert nearest_name(name, known) == meant


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("(let ((total 1)) (+ totl 1))", "unbound variable: totl: did you mean total?"),
        ("(let ((total 1)) (set! totl 1))", "unbound variable: totl: did you mean total?"),
        ("(begin (let ((total 1)) 1) totl)", "unbound variable: totl"),
        ("(lenght '(1))", "unbound variable: lenght: did you mean length?"),
        ("(lamda (x) x)", "unbound variable: lamda: did you mean lambda?"),
        (HALF + "(half 4 5)", "too many arguments: the function half takes 1, but was given 2"),
        (HALF + "(half 4 5 6)", "too many arguments: the function half takes 1, but was given 3"),
        (HALF + "((half 4) 5)", "expected a function to call, found 2"),
        ("((lambda (x) x) 1 2)", "too many arguments: this function takes 1, but was given 2"),
        ("((lambda (f) (f 1 2)) add1)",
         "too many arguments: the function f takes 1, but was given 2"),
        ("((lambda (f) (f 1 2)) 7)", "expected a function to call, found 7"),
        ("((lambda (f) (f 1 2 3)) add1)",
         "expected a function to call, found 2: does f take fewer than 3 arguments?"),
        (ADD + "(* 2 (add 1))",
         "*: expected a number, found #<procedure>: "
         "the function add takes 2 arguments, but is given only 1"),
        ("(fold 0 + (list 1 2))", "fold: expected a number, found (1 2)"),
        ("(if0 #t 1 2)", "if0: expected a number, found #t"),
        ("(set-box! 1 2)", "set-box!: expected a box, found 1"),
    ],
)  # fmt: skip
def test_every_engine_gives_the_advice(source, message, engine):
    assert messages(source, "--engine", engine) == [message]
    assert error_of(source, engine=engine).message == message


OWN_NAME = "does not see its own name: use"


@pytest.mark.parametrize(
    ("options", "source", "end"),
    [
        ([], "(let ((f (lambda (n) (f n)))) (f 1))", f"`let` {OWN_NAME} `letrec`"),
        ([], "(let ((a 1) (f (lambda (n) (f n)))) (f 1))", f"`let` {OWN_NAME} `letrec`"),
        ([], "(let* ((a (lambda () b)) (b 1)) (a))", "does not see a later one: use `letrec`"),
        ([], "(let ((a 1) (b a)) b)", "use `let*` to see a"),
        (INFIX, "let f n = f n in f 1", f"`let` {OWN_NAME} `letrec`"),
        (INFIX, "if ture then 1 else 2", "did you mean true?"),
        (INFIX, "let half x = x / 2 in half 4 5", "the function half takes 1, but was given 2"),
        (INFIX, "car [1] 2", "the function car takes 1, but was given 2"),
        (RACKET, "(let ([f (λ (n) (f n))]) (f 1))", f"`let` {OWN_NAME} `letrec`"),
        (RACKET, "#lang racket\n(let ([f (λ (n) (f n))]) (f 1))", f"`let` {OWN_NAME} `letrec`"),
        (RACKET, "(fodlr + 0 '(1))", "did you mean foldr?"),
        (MINIML, "let f n = f n", f"`let` {OWN_NAME} `let rec`"),
        (MINIML, "let x = let f n = f n in 1", f"`let` {OWN_NAME} `let rec`"),
        (MINIML, "let () = print_itn 1", "did you mean print_int?"),
        (MINIML, "type t = Leaf let x = Laef", "did you mean Leaf?"),
        (LOX, "print clok();", "did you mean clock?"),
        (RULES, "let a = a in 1", "does not see its own name"),
        (["--language", "F1WAE"], "(define (twice x) x) (twcie 1)", "did you mean twice?"),
        (["--language", "WAE"], "(wiht (x 1) x)", "did you mean with?"),
        (["--language", "FAE"], "(with (f (lambda (n) (f n))) (f 1))",
         "`letrec`, which --language RCFAE has"),
    ],
)  # fmt: skip
def test_advice_in_each_language(options, source, end):
    (message,) = messages(source, *options)
    assert message.endswith(end)


@pytest.mark.parametrize(
    ("language", "source", "other"),
    [
        ("AE", "(+ x 1)", "AEId"),
        ("WAE", "(* 2 3)", "RCFAE"),
        ("F1WAE", "(* 2 3)", "Pure"),
        ("WAE", "(define (f x) x)", "F1WAE"),
        ("FAE", "(define (f x) x)", "RCFAE"),
        ("WAE", "{fun {x} x}", "FAE"),
        ("FAE", "{newbox 1}", "BCFAE"),
        ("FAE", "(let/cc k 1)", "FAELetcc"),
        ("RCFAE", "(and 1 2)", "Pure"),
        ("Pure", "(display 1)", "Imperative"),
        ("Full", "(amb 1)", "Amb"),
        ("WAE", "(map 1)", "Racket"),
        *(("Full", source, "Racket") for source in [
            "(foldl + 0 '(1))", "(struct p (x))", "(match 1 [_ 2])", "1.5", "#\\a", "#(1)", "`(1)",
            "(lambda xs 1)", "(define (f . xs) 1)", "(lambda ([x 1]) x)", "(if 1 2 3)", "null",
        ]),
    ],
)  # fmt: skip
def test_the_language_that_has_it_is_named(language, source, other):
    (message,) = messages(source, "--language", language)
    assert f"--language {other}" in message


def test_an_else_that_a_late_bracket_has_swallowed():
    (message,) = messages("(cond (#f 1 (else 2)))")
    assert message.endswith("a clause of `cond`, so is a ) missing before it?")


def test_advice_in_infix_holds_in_infix():
    assert messages("foldl", *INFIX) == [
        "unbound variable: foldl: --language Racket has it, but only in s-expressions"
    ]
    assert messages("n = 5", *INFIX) == ["unbound variable: n: a definition starts with `let`"]
    assert messages("n == 5", *INFIX) == ["unbound variable: n"]
    assert messages("newbox 1", *INFIX) == ["unbound variable: newbox: did you mean box?"]


def test_an_infix_sign_has_its_language_too():
    assert messages("2 * 3", "--language", "WAE", *INFIX) == [
        "`*` is not part of WAE: --language RCFAE has it"
    ]


def test_no_language_is_named_in_vain():
    class Own(WAE[T], Protocol[T]): ...

    assert error_of("(* 2 3)", language=Own).message == "`*` is not part of Own"
    assert messages("(define-syntax a 1)") == ["Racket's `define-syntax` is not part of Full"]
    assert messages("print length;", *LOX) == ["unbound variable: length"]


PARTIAL = "the function add takes 2 arguments, but is given only 1, so the result is a function"
MISSPELT = "unbound variable: totl: did you mean total?"


@pytest.mark.parametrize(
    ("options", "source", "output", "warning"),
    [
        ([], "(define total 1) (if #t 1 (+ totl totl))", "1\n", MISSPELT),
        (INFIX, "let total = 1 in if true then 1 else totl", "1\n", MISSPELT),
        (RACKET, "(define total 1) (if 0 1 totl)", "1\n", MISSPELT),
        (LOX, "var total = 1; if (clock() < 0) print totl;", "", MISSPELT),
        (RULES, "let total = 1 in true ? 1 : totl", "1\n", MISSPELT),
        (["--scope", "dynamic"], "(define (f) y) (define (g y) (f)) (if #t (g 1) z)", "1\n",
         "unbound variable: z"),
        ([], ADD + "(add 1)", "#<procedure>\n", PARTIAL),
        ([], ADD + "(let ((x 1)) (add x)) 2", "#<procedure>\n2\n", PARTIAL),
        ([], ADD + "(cond (#f 0) (else (add 1)))", "#<procedure>\n", PARTIAL),
        ([], ADD + "(define sum (add 1)) sum sum", "#<procedure>\n" * 2, PARTIAL),
        ([], "(define (add a b) (if0 a b (add (- a 1)))) (add 2 3)", "#<procedure>\n", PARTIAL),
        ([], "(let add ((a 1) (b 2)) (if (= a 0) b (add 0)))", "#<procedure>\n", PARTIAL),
        ([], ADD + "(display (add 1))", "#<procedure>", PARTIAL),
        (INFIX, "let add a b = a + b in add 1", "#<procedure>\n", PARTIAL),
        ([], "(define (f) 1) (f 2)", "1\n",
         "too many arguments: the function f takes 0, but is given 1"),
    ],
)  # fmt: skip
def test_a_warning_leaves_the_run_as_it_was(options, source, output, warning):
    result = cli("run", *options, "-e", source)
    assert (result.stdout, result.exit_code) == (output, 0)
    assert [line.split(": ", 1)[1] for line in said(result)] == [f"warning: {warning}"]


@pytest.mark.parametrize(
    "source",
    [
        ADD + "(define inc (add 1)) (inc 2)",
        ADD + "((add 1) 2)",
        ADD + "(define (adder a) (add a)) (adder 1 2) ((adder 1) 2) adder",
        "(define (two a b) a) (define one (two 1)) (one)",
        ADD + "(define sum (add 1)) (set! sum 2) sum",
        ADD + "(set! add add1) (add 1)",
        ADD + "(let ((add add1)) (add 1))",
        "(define (adder a) (lambda (b) (+ a b))) (adder 1)",
        "(define (f) (g)) (define (g) 1) (f)",
        "(define (ignore x) 1) (ignore)",
    ],
)
def test_no_warning_about_a_correct_program(source):
    result = cli("run", "-e", source)
    assert (result.stderr, result.exit_code) == ("", 0)


def test_the_error_comes_first_and_is_said_once():
    source = HALF + "(define (f total) (list totl haf)) (half) (f 1)"
    assert said(cli("run", "-e", source)) == [
        "1:18: /: expected a number, found #<void>",
        f"1:51: warning: {MISSPELT}",
        "1:56: warning: unbound variable: haf: did you mean half?",
        "1:62: warning: the function half takes 1 argument, but is given none",
    ]
    assert messages("(if #f x x)") == ["unbound variable: x"]


def test_there_is_an_end_to_the_warnings():
    names = " ".join(f"name{number}" for number in range(500))
    assert len(messages(f"(if #t 1 (list {names}))")) == 10


@pytest.mark.parametrize("command", [["normalize"], ["transform", "--pass", "cps"]])
def test_an_open_term_is_fine_where_nothing_runs(command):
    assert cli(*command, "-e", "(f x)").stderr == ""


def test_the_repl_knows_its_earlier_inputs():
    lines = [
        HALF, "(half 4 5)", "(hlaf 1)", ":type (hlaf 1)", "(define (g y) (haf y))", "(g 1)",
        "(define (h) (later))", ADD, "(add 1)", "(set! add add1)", "(add 1)",
    ]  # fmt: skip
    assert said(cli("repl", input="\n".join(lines) + "\n")) == [
        "1:1: too many arguments: the function half takes 1, but was given 2",
        "1:2: unbound variable: hlaf: did you mean half?",
        "1:2: type error: unbound variable: hlaf: did you mean half?",
        "1:16: warning: haf is not defined yet: did you mean half?",
        "1:16: unbound variable: haf: did you mean half?",
        f"1:1: warning: {PARTIAL}",
    ]


def test_a_host_gets_advice_but_no_warning():
    with warnings.catch_warnings(action="error"):
        assert evaluate("(if #t 1 totl)") == 1
    error = error_of("totl", env={"total": 1})
    assert (type(error), error.message) == (UnboundVariable, MISSPELT)
    function = evaluate(HALF + "(lambda (x) (half x x))")
    with pytest.raises(OperandError, match="half takes 1, but was given 2"):
        function(1)


def test_a_name_that_sugar_binds_is_not_warned_of(tmp_path):
    (tmp_path / "anaphora.py").write_text(
        "from typing import Protocol, TypeVar\n"
        "from tagless.languages import Full\n"
        "T = TypeVar('T')\n"
        "class It(Full[T], Protocol[T]):\n"
        "    def given(self, value: T, body: T) -> T:\n"
        "        return self.let('that', value, body)\n"
    )
    options = ["--language", f"{tmp_path}/anaphora.py:It"]
    assert messages("(let ((what 1)) (given 1 that))", *options) == []
    assert messages("(given 1 (if #t that taht))", *options) == [
        "warning: unbound variable: taht: did you mean that?"
    ]


def test_a_users_language_is_warned_only_of_what_looks_misspelt():
    assert messages("if (false) print elsewhere;", *LOX) == []


def test_a_name_that_sugar_made_up_is_not_shown():
    class Early(Full[T], Protocol[T]):
        @sexp("(early)")
        def early(self) -> T:
            name = fresh("answer")
            return self.letrec([name], [self.add(self.var(name), self.num(1))], self.num(0))

    assert error_of("(early)", language=Early).message == "answer is used before its definition"


def test_an_inner_primitive_is_called_what_the_program_has():
    assert said(cli("type", *RULES, "-e", "a.b")) == ["1:3: `a.b` has no typing rule"]
    assert said(cli("type", "--simple", "-e", "'(1 2)")) == [
        "1:1: the type checker does not support `'(1 2)` (feature Lists)"
    ]


def test_advice_at_any_depth():
    depth = 5_000
    source = "(with (total 1) " * depth + "totl" + ")" * depth
    assert error_of(parse(source, FAE)).message == MISSPELT


def test_a_value_that_looks_like_a_name_of_ours_is_left_alone():
    source = '(car (string-append "a x%" "1 #" "%b"))'
    assert error_of(source).message == 'car: expected a pair, found "a x%1 #%b"'
