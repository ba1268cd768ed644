"""Checks, and the commands and the REPL on languages with statements."""

import warnings
from typing import Protocol, TypeVar

import pytest
from everywhere import ENGINES
from statement_languages import Imp
from support import ROOT, cli

from tagless import TaglessError, evaluate, parse, solutions, start
from tagless.algebras import Blocks, Loops
from tagless.compiler import Compiled
from tagless.core import ProgramWarning, checks, subterms
from tagless.languages import Amb, Full
from tagless.machines import CEK, SECD
from tagless.transforms import cps
from tagless.typecheck import infer

T = TypeVar("T")
SEEN = []


def no_thirteen(term):
    SEEN.append(term)
    for node in subterms(term):
        if node.name == "num" and node.args == (13,):
            raise TaglessError("unlucky", node.span)
        if node.name == "num" and node.args == (7,):
            warnings.warn(ProgramWarning("lucky", node.span), stacklevel=1)


@checks(no_thirteen)
class Careful(Imp[T], Protocol[T]):
    pass


@checks(no_thirteen)
class CarefulAmb(Amb[T], Protocol[T]):
    pass


@checks(no_thirteen)
class CarefulFull(Full[T], Protocol[T]):
    pass


@checks(infer)
class Typed(Imp[T], Protocol[T]):
    pass


@checks(lambda term: SEEN.extend(node.name for node in subterms(term)), desugared=True)
class Looking(Imp[T], Protocol[T]):
    pass


class Plain(Blocks[T, T], Loops[T, T], Full[T], Protocol[T]):
    pass


class WithLibrary(Imp[T], Protocol[T]):
    def main(self, statements: list[T]) -> T:
        library = self.define("answer", self.num(42))
        return self.let("one", self.num(1), self.reset(self.script([library, *statements])))


@pytest.fixture(autouse=True)
def nothing_seen():
    SEEN.clear()


WAYS = {
    **{name: lambda term, name=name: evaluate(term, engine=name) for name in ENGINES},
    "start": start,
    "compile": SECD().compile,
    "secd states": lambda term: list(SECD().states(term)),
    "cek states": lambda term: list(CEK().states(term)),
    "source": Compiled().source,
    "transformed": lambda term: evaluate(cps(term)),
}


@pytest.mark.parametrize("way", WAYS)
def test_checks_run_once_before_the_program(way, capsys):
    term = parse("(+ 1 2)" if way == "subst" else "(reset (shift k (k 1)))", Careful)
    WAYS[way](term)
    assert [term] == SEEN
    with pytest.raises(TaglessError, match="1:20: unlucky"):
        WAYS[way](parse("(begin (display 1) 13)", Careful))
    assert capsys.readouterr().out == ""


def test_solutions_are_checked_once():
    assert list(solutions("(amb 1 2)", CarefulAmb)) == [1, 2]
    assert len(SEEN) == 1


def test_a_warning_has_its_position():
    with pytest.warns(ProgramWarning, match="<string>:1:6: lucky"):
        assert evaluate("(+ 1 7)", Careful) == 8


def test_a_check_may_infer_types_of_the_hosts_values():
    assert evaluate("(+ n 1)", Typed, env={"n": 1}) == 2
    with pytest.raises(TaglessError, match="bool"):
        evaluate("(if #t 1 (+ n 1))", Typed, env={"n": True})


def test_a_check_may_see_through_sugar():
    evaluate("(block (function (f) 1))", Looking)
    assert {"block", "define_recursive"} <= set(SEEN)
    assert "function" not in SEEN


@pytest.mark.parametrize(
    "command",
    [
        "run",
        "trace",
        "compile --to secd",
        "compile --to python",
        "transform --pass cps --pass lift",
    ],
)
def test_commands_check_once_and_print_warnings(command):
    program = "(program (define i 7) (while #t (break)))"
    result = cli(*command.split(), "--language", f"{__name__}:Careful", "-e", program)
    assert result.stderr.splitlines()[:2] == ["<expression>:1:20: warning: lucky", program]
    assert (result.exit_code, len(SEEN)) == (0, 1)


def repl(language, *lines, engine="monadic"):
    options = ["--language", f"{__name__}:{language}", "--engine", engine]
    return cli("repl", *options, input="\n".join(lines) + "\n")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("top", "expected"), [("program", "1 3 3\n"), ("script", "3 3 3\n")])
def test_the_repl_keeps_declarations(engine, top, expected):
    statements = [
        "(define-both x y (tuple 1 2))",
        "(function (f) (loop (return x)))",
        "(define x (+ x 1)) (set! x (+ x 1)) 5",
        '(display (f)) (display " ") (display x) (display " ")',
    ]
    result = repl("Careful", *(f"({top} {line})" for line in statements), "x", engine=engine)
    assert (result.stdout, result.stderr) == (expected, "")


def test_a_script_may_use_a_name_of_a_later_input():
    lines = ["(script (function (f) (return (g))))", "(f)", "(script (function (g) (return 1)))"]
    result = repl("Careful", *lines, "(f)")
    assert result.stdout == "1\n"
    assert "1:32: unbound variable: g" in result.stderr


def test_an_input_of_a_program_that_fails_declares_nothing():
    result = repl("Typed", "(program (define x 1))", "(program (define x #t) (/ 1 0))",
                  "(program (display (+ x 1)))", "(program (if x 1 2))")  # fmt: skip
    assert result.stdout == "2"
    assert "division by zero" in result.stderr
    assert "bool" in result.stderr


def test_the_repl_warns_once():
    result = repl("Careful", "(program (define x 7))", "(program x)", "(program 7)")
    assert result.stderr.count("warning: lucky") == 2
    result = repl("CarefulFull", "(define x 7)", "x", "(+ x 13)")
    assert (result.stdout, result.stderr.count("lucky")) == ("7\n", 2)


def test_functions_follow_to_another_engine():
    lines = ["(function (f) (return 1))", "(function (g) (return (f)))", "(function (f) 2)"]
    result = repl("Careful", *(f"(program {line})" for line in lines), ":engine secd", "(g)")
    assert (result.stdout, result.stderr) == ("engine: secd\n1\n", "")


def test_a_library_does_not_undo_a_declaration():
    use = "(main ((display (+ answer one))))"
    result = repl("WithLibrary", use, "(main ((define answer 0) (define one 2)))", use)
    assert (result.stdout, result.stderr) == ("432", "")


def test_the_repl_shows_a_bare_expression_and_its_type():
    language = f"{ROOT}/examples/miniml/miniml.py:MiniML"
    lines = ["let x = 1", "let f y = x + y", 'let x = "a"', "f 2;;", ":type f", ":type let z = x"]
    result = cli("repl", "--language", language, input="\n".join(lines) + "\n")
    assert (result.stdout, result.stderr) == ("3\nint -> int\nz : string\n", "")


@pytest.mark.parametrize(
    "program", ["(program (while #f 1))", f"(script {'(display 1)' * 1500})"], ids=["short", "long"]
)
def test_run_compiles_a_program_with_statements(program, monkeypatch):
    opened = []
    open_session = Compiled.open
    monkeypatch.setattr(Compiled, "open", lambda *args: opened.append(1) or open_session(*args))
    assert cli("run", "--language", f"{__name__}:Plain", "-e", program).exit_code == 0
    assert opened == [1]


def test_a_refused_program_gets_no_warnings():
    result = cli("run", "--language", f"{__name__}:Careful", "-e", "(+ 7 13)")
    assert result.stderr.splitlines() == ["<expression>:1:6: unlucky", "(+ 7 13)", "     ^"]
