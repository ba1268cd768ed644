"""Files as they are really saved, and terminals and disks as they really are."""

import errno
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput
from support import ROOT, cli, error_of

from tagless import Limits
from tagless.cli._conversation import Conversation
from tagless.cli._prompt import line_editor, prompting
from tagless.core import Source, Span
from tagless.languages import Full

TAGLESS = [sys.executable, "-m", "tagless"]
both_readers = pytest.mark.parametrize("command", [("run", "-"), ("repl",)], ids=["run", "repl"])

# Encodings


@both_readers
@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("stray", [b"\xe9", b"\x81", b"\xff", b"\xe2\x80", b"\x93\xe4\xf6\xfc\x94"])
def test_a_stray_byte_garbles_no_string(command, mark, stray):
    data = mark + '"café"\n; it'.encode() + stray + '\n"“λ”"\n'.encode()
    result = cli(*command, input=data)
    assert (result.stdout, result.exit_code) == ('"café"\n"“λ”"\n', 0)
    assert f":5: warning: the byte 0x{stray[0]:02X} is not text in utf-8" in result.stderr


@both_readers
def test_a_file_that_two_editors_saved(command):
    result = cli(*command, input='"größe"\n'.encode("cp1252") + '"café"\n'.encode())
    assert result.stdout == '"größe"\n"café"\n'


@both_readers
@pytest.mark.parametrize("text", ["„Gruß“", "«\u00a0café\u00a0»", "“CAFÉ”", "Spaß… für", "5 € – ½"])
def test_windows_1252_that_partly_passes_for_utf_8(command, text):
    result = cli(*command, input=f'(display "{text}")\n(display "Fuß…")'.encode("cp1252"))
    assert (result.stdout, result.stderr) == (text + "Fuß…", "")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("first_line", ["", "; ä"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_piped_repl_reads_what_run_reads(encoding, first_line, line_end):
    word = "ä€" if encoding == "cp1252" else "上ĀਊĀ不"  # these have the bytes of line ends in them
    lines = [first_line, "(list", f'"{word}")', '(read-number "n?")', "41", ":engine", "(car 1)"]
    result = cli("repl", input=line_end.join(lines).encode(encoding))
    assert result.stdout == f'("{word}")\n41\nengine: monadic\n'
    assert result.stderr.startswith("n? <input>:1:1: car: expected a pair")


def test_a_piped_repl_names_a_byte_that_is_no_text_and_goes_on():
    result = cli("repl", input=b"(+ 1 ; \x81\n 2)\n")
    assert result.stdout == "3\n"
    assert "the byte 0x81" in result.stderr


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-16", "\r\n"), ("utf-8", "\r")])
def test_an_open_pipe_is_answered_at_once(encoding, line_end):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([*TAGLESS, "repl"], **pipes) as repl:
        first = f"1{line_end}".encode(encoding)
        both = f"1{line_end}(+ 1 1){line_end}".encode(encoding)
        for data, answer in (first, b"1\n"), (both.removeprefix(first), b"2\n"):
            for byte in data:
                repl.stdin.write(bytes([byte]))
            assert repl.stdout.readline() == answer


@both_readers
@pytest.mark.parametrize("header", [b'#reader(lib"read.ss""wxme")WXME0108 ## \n', b"WXME0103"])
def test_a_binary_file_of_drracket_is_named(command, header):
    result = cli(*command, input=header + b"\x00\x81\xff 33 7 #\x00\x00\x00\n" * 9)
    assert result.exit_code == 1
    assert re.search(":1:1: .*WXME.*Save Definitions As Text", result.stderr)
    assert result.stderr.count(":1:") == 1


# Control characters

CONTROLS = "\x1b[2J\x07\x08\x7f\x9b\u202e\u2066"
NAME = f"|a{CONTROLS}|"


def has_controls(text):
    return any(not character.isprintable() and character != "\n" for character in text)


@pytest.mark.parametrize(
    "arguments",
    [
        ("run", "-e", NAME),
        ("run", "-e", f"(car '{NAME})"),
        ("run", "-e", f"(raise '{NAME})"),
        ("run", "-e", f"#{CONTROLS}"),
        ("run", "-e", f'(read-number "{CONTROLS}")'),
        ("run", "--syntax", "infix", "-e", f"1 + {CONTROLS}"),
        ("run", f"missing{CONTROLS}.rkt"),
        ("run", "--language", CONTROLS, "-e", "1"),
        ("run", "-e", "1", "file", CONTROLS),
        ("type", "-e", f"(define {NAME} 1)"),
        ("derive", "-e", f"(lambda ({NAME}) 1)"),
        ("trace", "-e", f"(let (({NAME} '{NAME})) (display {NAME}))"),
        ("trace", "--format", "jsonl", "-e", f"(display '{NAME})"),
        ("exercise", "check", f"missing{CONTROLS}"),
    ],
)
def test_no_control_character_reaches_the_terminal(arguments):
    result = cli(*arguments)
    assert result.output
    assert not has_controls(result.output)


@pytest.mark.skipif(os.name != "posix", reason="elsewhere no file has such a name")
def test_the_name_of_a_file_is_escaped(tmp_path):
    (file := tmp_path / "a\x1b\n.rkt").write_bytes("; é ".encode() + b"\xff\n(+ 1 #t)")
    assert cli("run", str(file)).stderr.count("a\\u001B\\u000A.rkt:") == 2
    assert not has_controls(cli("type", "--explain", str(file)).output)


def test_an_error_is_safe_to_print_from_python():
    error = error_of("|a\x1bb|")
    assert error.report() == "<string>:1:1: unbound variable: a\\u001Bb\n|a b|\n^"


def test_json_keeps_its_meaning():
    lines = cli("trace", "--format", "jsonl", "-e", f'(display "{CONTROLS}")').stdout.splitlines()
    assert json.loads(lines[-1])["output"] == CONTROLS


def test_the_repl_escapes_its_answers_but_not_what_is_displayed():
    result = cli("repl", input="'|a\x9b| '|b\x9b|\n(display '|c\x9b|)\n:\x9b")
    assert result.stdout == "a\\u009B\nb\\u009B\nc\x9b"
    assert "no command :\\u009B" in result.stderr
    assert cli("run", "-e", "'|a\x9b|").stdout == "a\x9b\n"


@pytest.mark.parametrize(
    ("before", "indent"),
    [("\x1b\u202e ", "   "), ("\t漢字", "\t    "), ("e\u0301 ", "  "), ("λ", " ")],
)
def test_the_caret_is_under_its_character(before, indent):
    span = Span(Source(before + "x"), len(before), len(before) + 1)
    assert span.excerpt().splitlines()[1] == indent + "^"


# A full disk

needs_a_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
NO_SPACE = os.strerror(errno.ENOSPC)
LONG_OUTPUT = "(let loop ((n 9999)) (display n) (if0 n n (loop (- n 1))))"


@needs_a_full_disk
@pytest.mark.parametrize(
    "arguments",
    [
        ("--help",),
        ("run", "-e", "1"),
        ("run", "-e", LONG_OUTPUT),
        ("run", "-e", "(display 1) (car 1)"),
        ("run", "--language", "tests/test_procedures.py:Scheme", "-e", LONG_OUTPUT),
        ("trace", "-e", "1"),
        ("repl",),
        ("exercise", "list"),
    ],
)
def test_a_full_disk_is_one_line(arguments):
    with open("/dev/full", "w") as full:
        options = {"stdout": full, "stderr": subprocess.PIPE, "text": True, "cwd": ROOT}
        result = subprocess.run([*TAGLESS, *arguments], input="1\n2\n", **options)
    assert result.stderr == f"Error: cannot write the output: {NO_SPACE}\n"
    assert result.returncode == 1


@needs_a_full_disk
def test_the_repl_goes_on_without_its_history(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    with create_pipe_input() as keys, create_app_session(keys, DummyOutput()):
        editor = line_editor(Conversation(Full, "sexp", None, Limits()))
        editor.history.filename = "/dev/full"
        prompt = prompting(editor)
        for text in "1", "2":
            keys.send_text(text + "\r")
            assert prompt() == text
    assert capsys.readouterr().err == f"warning: cannot save the history in /dev/full: {NO_SPACE}\n"


@needs_a_full_disk
def test_an_exercise_is_copied_whole_or_not_at_all(tmp_path, monkeypatch):
    open_path = Path.open

    def open_until_full(path, mode="r", *others, **options):
        file = open_path(path, mode, *others, **options)
        if mode == "xb" and path.name == "exercise.toml":
            file.close()
            return open("/dev/full", "wb")
        return file

    monkeypatch.setattr(Path, "open", open_until_full)
    result = cli("exercise", "start", "exceptions", str(tmp_path))
    assert (result.stderr, result.exit_code) == (f"Error: {tmp_path}: {NO_SPACE}\n", 1)
    assert not list(tmp_path.iterdir())
