"""The Lox example, and its generators."""

import ast
import io
import pickle
import re
import subprocess
import sys
import tomllib

import pytest
from sizes import slow_except
from support import ROOT, cli

from tagless import Limits, TaglessError, evaluate, parse, show
from tagless.cli._loading import load_attribute
from tagless.engines import ENGINES
from tagless.machines import SECDH

FOLDER = ROOT / "examples/lox"
LOX = "--language", f"{FOLDER}/lox.py:Lox"
GENERATORS = "--language", f"{FOLDER}/generators.py:Generators"
Lox = load_attribute(LOX[1], "--language")
Generators = load_attribute(GENERATORS[1], "--language")
CASES = tomllib.loads((ROOT / "tests/lox_programs.toml").read_text("utf-8"))
WITH_CONTROL = [name for name in ENGINES if name != "subst"]


def run(source, engine="compiled", language=Lox, **options):
    """The lines that it prints, and its error after the name of the file."""
    output = io.StringIO()
    engine = SECDH(stress=True) if engine == "stress" else engine
    try:
        evaluate(source, language, engine=engine, output=output, **options)
    except TaglessError as error:
        return output.getvalue().splitlines(), str(error).removeprefix("<string>:")
    return output.getvalue().splitlines(), None


@pytest.mark.parametrize("engine", slow_except([*ENGINES, "stress"], "compiled", "cek"))
@pytest.mark.parametrize("name", CASES)
def test_programs(name, engine):
    case = CASES[name]
    lines, error = run(case["source"], engine)
    assert lines == case.get("prints", [])
    if "error" in case:
        assert error and error.startswith(case["error"])
        assert not re.search(r"#[%<tf]|%\d", error)
    else:
        assert error is None


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "prints" in case])
def test_a_program_reads_back_from_its_text_and_its_pickle(name):
    term = parse(CASES[name]["source"], Lox)
    assert parse(show(term, syntax="notation"), Lox) == term
    assert pickle.loads(pickle.dumps(term)) == term


@pytest.mark.parametrize(
    "template",
    ["fun f(\n{0}) {{ print a1; }} f({1});", "class A {{ m(\n{0}) {{ print a1; }} }} A().m({1});"],
)
def test_255_parameters_and_no_more(template):
    def program(count):
        names = ", // a0, a1\n".join(f"a{n}" for n in range(count))
        return template.format(names, ", ".join(map(str, range(255))))

    assert run(program(255)) == (["1"], None)
    assert run(program(256)) == ([], "257:1: a function takes at most 255 parameters")


@pytest.mark.parametrize("callee", ["f", "a.m"])
def test_256_arguments(callee):
    source = f"print 1; {callee}(" + "1,\n" * 255 + "1);"
    assert run(source) == ([], "256:1: a call takes at most 255 arguments")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "source",
    ["fun f() { f(); } f();", "fun f() { return f(); } f();", "class A { init() { A(); } } A();"],
)
def test_a_runaway_recursion_is_an_error(source, engine):
    _, error = run(source, engine, limits=Limits(max_depth=100))
    assert re.match(r"1:\d+: depth limit exceeded", error)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("var a = 0;" + "a = a + 1;" * 5000 + "print a;", "5000"),
        ("{" + "".join(f"var a{n} = {n};" for n in range(5000)) + "print a4999; }", "4999"),
        ("{" * 3000 + "print 1;" + "}" * 3000, "1"),
        ("print " + "(1 + " * 3000 + "0" + ")" * 3000 + ";", "3000"),
        ("fun f(n) { if (n == 0) return 0; return 1 + f(n - 1); } print f(100000);", "100000"),
    ],
    ids=["statements", "locals", "blocks", "brackets", "recursion"],
)
def test_large_programs(source, printed):
    assert cli("run", *LOX, "-e", source).stdout == printed + "\n"


def test_the_host_can_give_functions():
    assert run("print hypot(3, 4); print hypot;", env={"hypot": lambda a, b: abs(a + b * 1j)}) == (
        ["5", "<native fn>"],
        None,
    )


def test_the_command_keeps_the_output_before_an_error(tmp_path):
    (tmp_path / "a.lox").write_text('print "before";\n  nil();\nprint "after";')
    result = cli("run", *LOX, str(tmp_path / "a.lox"))
    assert (result.stdout, result.exit_code) == ("before\n", 1)
    assert "a.lox:2:3: " in result.stderr


def test_the_repl_keeps_declarations():
    lines = ["fun f() { return a.n; }", "class A {", "}", "var a = A();", "b;", "a.n = 41;"]
    result = cli("repl", *LOX, input="\n".join([*lines, "print f() + 1;", ""]))
    assert "42" in result.stdout


def test_the_repl_says_which_objects_a_change_of_engine_makes_anew():
    typed = "class A { m() {} }\nfun f() {}\nvar a = A();\na.x = 1;\n:engine cek\n"
    assert cli("repl", *LOX, input=typed).stderr.endswith("are gone: a\n")


def test_a_piped_else_joins_its_if_and_an_open_pipe_is_answered_at_once():
    command = [sys.executable, "-m", "tagless", "repl", *LOX]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as repl:
        repl.stdin.write(b"if (false) print 1;\nelse print 2;\n")
        repl.stdin.flush()
        assert repl.stdout.readline() == b"2\n"
        assert repl.communicate(b"print 3;")[0] == b"3\n"


@pytest.mark.parametrize("engine", ["secd", "cek", "subst"])
def test_a_trace_shows_each_state_of_a_field(engine):
    source = "class A {} var a = A(); a.n = 1; a.n = 2; print a;"
    table = cli("trace", *LOX, "--engine", engine, "--format", "jsonl", "-e", source).stdout
    assert table.index("A{}") < table.index("A{n: 1}") < table.index("A{n: 2}")


@pytest.mark.parametrize("engine", [*WITH_CONTROL, pytest.param("stress", marks=pytest.mark.slow)])
@pytest.mark.parametrize(("name", "lines"), [("primes", "2 3 5 7 11 13"), ("tree", "1 2 3 4 nil")])
def test_generators(name, lines, engine):
    source = (FOLDER / f"programs/{name}.lox").read_text("utf-8")
    assert run(source, engine, Generators) == (lines.split(), None)


@pytest.mark.parametrize("source", ["yield 1;", "generator { fun f() { yield 1; } };"])
def test_a_stray_yield(source):
    lines, error = run("print 1;" + source, language=Generators)
    assert (lines, error.partition(" ")[2]) == ([], "`yield` is outside a generator's own body")


@pytest.mark.parametrize(("name", "most_lines"), [("lox.py", 600), ("generators.py", 40)])
def test_it_is_short_and_uses_only_public_names(name, most_lines):
    text = (FOLDER / name).read_text("utf-8")
    assert len(text.splitlines()) <= most_lines
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("tagless"):
            public = __import__(node.module, fromlist=["__all__"]).__all__
            assert {alias.name for alias in node.names} <= set(public)
