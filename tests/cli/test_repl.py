import os
import signal
import subprocess
import sys

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput
from support import ROOT, cli

from tagless import Limits, parse
from tagless.cli import _reader
from tagless.cli._conversation import Conversation
from tagless.cli._prompt import line_editor
from tagless.engines import ENGINES
from tagless.languages import Full


def repl(*lines, options=()):
    return cli("repl", *options, input="\n".join(lines))


@pytest.mark.parametrize("engine", ENGINES)
def test_definitions_persist_through_errors_and_redefinition(engine):
    lines = "(define (f x)", "  (g x))", "(f 1)", "(define g add1) (car 1)", "(f 1)"
    result = repl(*lines, "(define (g x) (* x 10))", "(f 2)", options=["--engine", engine])
    assert result.stdout == "2\n20\n"
    assert "unbound variable: g" in result.stderr


def test_changing_the_engine_keeps_data_and_functions():
    switches = [f":engine {name}\n(bump)" for name in ENGINES]
    result = repl("(define n (begin (display 7) 0)) (define (bump) (set! n (+ n 1)) n)", *switches)
    assert result.stdout == "7" + "".join(f"engine: {e}\n{i}\n" for i, e in enumerate(ENGINES, 1))


def test_a_continuation_outlives_its_input():
    lines = "(define (twice f) (f (f 1)))", "(define k (reset (* 3 (shift k k))))", "(twice k)"
    assert repl(*lines, options=["--engine", "compiled"]).stdout == "9\n"


def test_the_commands(tmp_path):
    (file := tmp_path / "a.rkt").write_text("(define (id x) x)")
    result = repl(
        f":load {file}", ":type (id id)", ":syntax infix", "let twice f x =", "  f (f x)",
        ":type twice", "twice (\\n -> n * n) 3", ":trace id 1",
        ":oops", ":engine steam", ":quit", "1",
    )  # fmt: skip
    lines = result.stdout.splitlines()
    assert lines[:4] == ["'_weak1 -> '_weak1", "syntax: infix", "('a -> 'a) -> 'a -> 'a", "81"]
    assert ("dump" in lines[4], lines[-1] != "1", result.exit_code) == (True, True, 0)
    assert ":oops" in result.stderr and "steam" in result.stderr


@pytest.mark.parametrize("line", ["(+ 1 2)", ")", ":type (+ 1 2)", ":trace (+ 1 2)"])
def test_an_input_is_parsed_once(line, monkeypatch):
    parsed = []

    def counting_parse(text, *arguments, **options):
        parsed.append(text)
        return parse(text, *arguments, **options)

    monkeypatch.setattr(_reader, "parse", counting_parse)
    assert repl(line, "").output
    assert len(parsed) == 1


def test_the_same_text_is_read_anew_after_a_definition():
    lines = "(abs -1)", "(define (abs n) 7)", "(abs -1)"
    assert repl(*lines, "").stdout == "1\n7\n"


def test_running_out_of_memory_while_reading_does_not_end_the_repl(monkeypatch):
    def greedy_parse(text, *arguments, **options):
        if "huge" in text:
            raise MemoryError
        return parse(text, *arguments, **options)

    monkeypatch.setattr(_reader, "parse", greedy_parse)
    result = repl("huge", "42")
    assert (result.stdout, "memory" in result.stderr) == ("42\n", True)


def test_a_users_language_is_loaded_with_its_evaluator():
    language = "--language", f"{ROOT}/examples/own_language.py:Maths"
    assert repl("(sum (i 3) (* i i))", options=language).stdout == "14\n"
    assert cli("run", *language, "-e", "(sum (i 4) i)").stdout == "10\n"


def test_ctrl_c_stops_a_loop_and_keeps_the_definitions():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(
        [sys.executable, "-m", "tagless", "repl"],
        env=os.environ | {"PYTHONUNBUFFERED": "1"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        text=True,
        **pipes,
    ) as process:
        print("(define x 42) 'looping (let loop () (loop))", file=process.stdin, flush=True)
        assert process.stdout.readline() == "looping\n"
        process.send_signal(signal.SIGINT)
        assert process.communicate("x\n", timeout=60) == ("42\n", "interrupted\n")


def test_the_editor_has_multiple_lines_history_and_completion(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    conversation = Conversation(Full, "sexp", "monadic", Limits())
    conversation.respond("(define string-thing 1)")
    with create_pipe_input() as keys, create_app_session(keys, DummyOutput()):
        editor = line_editor(conversation)
        keys.send_text("(+ 1\r2)\r")
        assert editor.prompt() == "(+ 1\n2)"
        assert list(line_editor(conversation).history.load_history_strings()) == ["(+ 1\n2)"]
    found = editor.completer.get_completions(Document("(f (string-"), CompleteEvent())
    assert [each.text for each in found] == ["string-append", "string-length", "string-thing"]


@pytest.mark.parametrize("is_typed", [False, True])
@pytest.mark.parametrize(
    ("lines", "output"),
    [
        (["let { a = 1, b = 2 }", "in a + b"], "3"),
        (["let a = 1;", "b = 2", "-- now", "", "  in a +", "b"], "3"),
        (["let x = 1", "let f y = x", "let { x = 2 }", "in f 0 + x", "x"], "3 1"),
        (["let { x = 4 }", "in let { f y = x * y }", "in let { x = 5 }", "in f x"], "20"),
        (["let x = 1", "let x = x + 1", "let inc n = n + x", "inc x"], "4"),
        (["let { abs x = abs x + 1 }", "in abs (-1)", "abs (-1)"], "2 1"),
        (["let True x y = x", "let if b = b", "if True 1 2"], "1"),
    ],
)
def test_an_infix_let_is_a_definition_unless_its_in_follows(lines, output, is_typed, monkeypatch):
    if is_typed:  # the next line is not there before the answer
        monkeypatch.setattr("tagless.cli._input.StandardInput.line_ahead", lambda _: "")
    result = repl(*lines, options=["--syntax", "infix"])
    assert (result.stdout.split(), result.stderr) == (output.split(), "")


def test_a_let_that_got_its_in_defines_nothing():
    result = repl("let a = 1", "", "in a", "a", options=["--syntax", "infix"])
    assert (result.stdout, "unbound variable: a" in result.stderr) == ("1\n", True)


def test_a_reader_warns_once():
    result = repl("λxy.x", "+ 1", options=["--syntax", "infix", "--values", "infix"])
    assert (result.stdout, result.stderr.count("is one parameter")) == ("<function>\n", 1)
