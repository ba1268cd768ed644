"""``--syntax secd``."""

import json

import pytest
from sizes import sizes
from support import ROOT, cli

from tagless.machines import SECD, read_code

MACHINES = pytest.mark.parametrize("machine", [[], ["--engine", "secdh"], ["--textbook"]])
EXERCISE = "(f, (x, (y, f x ap y ap))) (a, (b, a b prim_+)) ap 23 ap 42 ap"

LANGUAGES = """
from abc import abstractmethod
from typing import Protocol, TypeVar
from tagless.algebras import Numbers
from tagless.core import NUMBER, Primitive, ValueKind, sexp, values
from tagless.interpreters import Evaluator
from tagless.languages import Full
from tagless.machines import Compiler, Instruction
from tagless.syntax import Syntax, syntaxes

T = TypeVar("T")
TRIPLE = Primitive("triple()", [NUMBER], lambda n: 3 * n)

class Sugared(Full[T], Protocol[T]):
    @sexp("(thrice n)")
    def thrice(self, n: T, /) -> T:
        return self.prim(TRIPLE, [n])

    @sexp("(impostor n)")
    def impostor(self, n: T, /) -> T:
        return self.prim(Primitive("add1", [NUMBER], lambda n: n + 2), [n])

class Squaring(Full[T], Protocol[T]):
    @abstractmethod
    def square(self, n: T) -> T: ...

class Dup(Instruction):
    word = "dup"

    def step(self, s, e, c, d):
        return (s[0], s), e, c, d

class SquareCompiler(Compiler, Squaring):
    def square(self, n):
        return self.mul(n, self.code(Dup()))

class Repeating(Full[T], Protocol[T]):
    @abstractmethod
    def twice(self, body: T) -> T: ...

class RepeatingEvaluator(Evaluator, Repeating):
    def twice(self, body):
        return self.monad.bind(body, lambda _: body)

@values(ValueKind(float, "real", write=lambda x: f"{x:g}", literal=("[0-9]+", float)))
class OnlyFloats(Full[T], Protocol[T]):
    pass

@syntaxes(Syntax("secd", lambda source, g: g.num(len(source.text))))
class Lengths(Numbers[T], Protocol[T]):
    pass
"""


@pytest.fixture
def languages(tmp_path):
    (file := tmp_path / "with_code.py").write_text(LANGUAGES)
    return file


def run(code, *options):
    return cli("run", "--syntax", "secd", *options, "-e", code)


@MACHINES
def test_code_comes_from_a_file_an_argument_or_stdin(machine, tmp_path):
    (file := tmp_path / "a.secd").write_text(f"; Übung\r\n{EXERCISE}; done", "utf-16")
    assert cli("run", "--syntax", "secd", *machine, str(file)).output == "65\n"
    assert cli("run", "--syntax", "secd", *machine, "-", input=EXERCISE).output == "65\n"
    assert run(EXERCISE, *machine).output == "65\n"


def test_a_trace_of_code_is_that_of_its_program():
    def states(*arguments):
        lines = cli("trace", "--format", "jsonl", *arguments).stdout.splitlines()
        return list(map(json.loads, lines))

    of_code = states("--syntax", "secd", "-e", "(x, (y, x y prim+)) 1 ap 2 ap")
    assert len(of_code) == 12
    assert of_code == states("-e", "(((lambda (x) (lambda (y) (+ x y))) 1) 2)")


def test_each_step_has_the_place_of_its_instruction():
    states = list(SECD().states(read_code("(x, x) #t ap sel[1][2]")))
    places = [state.span.text for state in states if state.span]
    assert places == ["(x, x)", "#t", "ap", "x", "sel[1][2]", "1"]


@pytest.mark.parametrize(
    ("code", "output"),
    [
        ("1 2 prim_{+} 3 prim * 2 prim\N{MINUS SIGN} 1 prim₊", "8"),
        ("true prim_!", "#f"),
        ("(true, true) 1 ap", "1"),
        ("(prime, prime) 1 ap", "1"),
        ("(prim, prim 1 prim+) 1 ap", "2"),
        ('"a;b" ; ) [', '"a;b"'),
    ],
)
def test_the_textbooks_spellings_are_read(code, output):
    assert run(code).output == f"{output}\n"


@MACHINES
@pytest.mark.parametrize(
    ("code", "start"),
    [
        ("1\n prim+", "2:2: the code takes a value from an empty stack"),
        ("1 y prim+", "1:3: unbound variable: y"),
        ("1 2 ap", "1:5: expected a function to call, found 1"),
        ("1 sel[2][3]", "1:3: a condition must be a boolean"),
        ("; nothing", "1:1: the code ends with an empty stack"),
        ("1 primfoo", "1:3: the language Full has no primitive `foo`"),
        ("(+ 1 2)", "1:4: expected the comma of an abstraction"),
        ("(x, x", "1:6: expected `)`, found the end"),
        ("primlist{99999999999}", "1:1: wrong data"),
    ],
)
def test_an_error_has_its_place_in_the_code(machine, code, start):
    result = run(code, *machine)
    assert result.exit_code == 1
    assert result.stderr.startswith(f"<expression>:{start}")


def test_leftover_values_are_a_warning_but_stop_the_textbooks_machine():
    ours, textbook = run("1 2"), run("1 2", "--textbook")
    assert (ours.stdout, ours.exit_code, textbook.exit_code) == ("2\n", 0, 1)
    assert ours.stderr.startswith("<expression>:1:3: warning: the code ends with 2 values")
    assert textbook.stderr.startswith("<expression>:1:3: the code ends with 2 addresses")


def test_each_machine_refuses_the_others_assignment_before_it_runs():
    for result in run("1 primdisplay 2 :="), run("1 primdisplay :={x}", "--textbook"):
        assert (result.stdout, result.exit_code) == ("", 1)
        assert "--textbook" in result.stderr


@MACHINES
@pytest.mark.parametrize("limit", ["--max-steps", "--max-depth", "--max-source"])
def test_the_limits_hold(machine, limit):
    assert limit in run("(x, x x ap) (x, x x ap) ap", *machine, limit, "20").stderr


@MACHINES
@sizes("depth", 1_500, 30_000)
def test_deep_code_needs_no_stack(machine, depth):
    assert run("(x, " * depth + "x" + ") 1 ap" * depth, *machine).output == "1\n"


@pytest.mark.parametrize(
    "command", ["run --engine cek", "trace --engine subst", "type", "compile --to secd", "derive"]
)
def test_what_needs_a_term_refuses_code(command):
    result = cli(*command.split(), "--syntax", "secd", "-e", "1")
    assert result.exit_code == 2
    assert "secd" in result.stderr


@pytest.mark.parametrize(
    ("language", "source"),
    [
        ("Full", "(define (f true) (let/cc k (+ 1 (k true)))) (f 1) (try (raise 'a) box)"),
        ("F1WAE", "(define (f f) (+ f 1)) (f 2)"),
        ("Racket", "(define (f . xs) (map (lambda (x) (* x 3/2)) xs)) (f 1 2) (if 0 'a 'b)"),
        ("{}:Sugared", "(thrice 4)"),
        ("{}:Squaring", "(square 4)"),
        ("{}:OnlyFloats", "(define x 1) (define y 2) (list x y 3)"),
        (f"{ROOT}/examples/miniml/miniml.py:MiniML", "let rec f n = n / 2 in (f 5, [7 mod 2])"),
    ],
)
def test_compiled_code_gives_what_the_program_gives(language, source, languages):
    options = "--language", language.format(languages)
    expected = cli("run", "--engine", "secd", *options, "-e", source)
    code = cli("compile", "--to", "secd", *options, "-e", source)
    assert (expected.exit_code, code.stderr) == (0, "")
    assert run(code.stdout, *options).output == expected.stdout


@pytest.mark.parametrize(
    ("language", "source"),
    [("{}:Sugared", "(impostor 1)"), ("{}:Repeating", "(twice 1)"), ("Racket", "(map + '(1))")],
)
def test_compile_warns_of_code_that_does_not_read_back(language, source, languages):
    result = cli("compile", "--to", "secd", "--language", language.format(languages), "-e", source)
    assert result.exit_code == 0
    assert "warning: --syntax secd cannot run this code" in result.stderr


def test_a_language_keeps_its_own_syntax_of_that_name(languages):
    assert run("1 2 prim+", "--language", f"{languages}:Lengths").output == "9\n"


def test_the_textbooks_machine_runs_a_clause_and_refuses_an_instruction(languages):
    def on_textbook(language, source):
        return cli("run", "--textbook", "--language", f"{languages}:{language}", "-e", source)

    assert on_textbook("Repeating", "(let ((x 1)) (twice (set! x (* x 3))) x)").output == "9\n"
    refusal = on_textbook("Squaring", "1 (square 2)").output
    assert refusal.startswith("<expression>:1:3: the textbook's SECDH machine does not support")
