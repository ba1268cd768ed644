"""Try each command of the `tagless` that this Python has, and check what it prints."""

import json
import os
import pty
import select
import shlex
import subprocess
import sys
import tempfile
import traceback
from contextlib import chdir
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

_TAGLESS = [sys.executable, "-m", "tagless"]
_PATIENCE = 300
_TAIL_CALL = "-e '(lambda (f) (f 1))'"
_SUM = '(+ (read-number "First:") (read-number "Second:"))'


def tagless(arguments: str, typed: str = "", status: int = 0) -> str:
    """Its standard output, and for a failure its standard error too."""
    command = [*_TAGLESS, *shlex.split(arguments)]
    ended = subprocess.run(
        command, input=typed, capture_output=True, encoding="utf-8", timeout=_PATIENCE
    )
    said = ended.stdout + ended.stderr
    assert ended.returncode == status and "Traceback" not in said, f"{arguments}\n{said}"
    return said if status else ended.stdout


def has(text: str, *parts: str) -> None:
    for part in parts:
        assert part in text, f"no {part!r} in:\n{text}"


def usage() -> None:
    has(tagless("--help"), "run", "trace", "exercise")
    has(tagless("--version"), "tagless")
    has(tagless("run --help"), "--max-steps", "(off)")
    has(tagless("run --engine none -e 1", status=2), "--engine")
    has(tagless("compile -e 1", status=2), "--to")


def run() -> None:
    assert tagless("run -", "(define (f x) (* x 2)) (f 21)") == "42\n"
    assert tagless("run --syntax infix -e 'let x = 6 in x * 7'") == "42\n"
    assert tagless("run --values infix -e '(list 1 #t)'") == "[1, true]\n"
    assert tagless("run --engine secdh --heap-size 50 --stats -e '(add1 41)'") == "42\n"
    assert tagless("run --strategy need -e '((lambda (x) 42) (car 1))'") == "42\n"
    assert tagless("run --language Racket -e '(for/sum ([i 4]) i)'") == "6\n"
    has(tagless("run -e '(+ 1 (car 2))'", status=1), "<expression>:1:6: car")
    has(tagless("run --syntax infix -e '1 + * 2'", status=1), "<expression>:1:5")
    has(tagless("run --max-steps 9 -e '(define (f) (f)) (f)'", status=1), "step limit")


def tail_calls() -> None:
    for command in "compile --to secd", "trace --format jsonl":
        has(tagless(f"{command} {_TAIL_CALL}"), "tailap")
        assert "tailap" not in tagless(f"{command} --no-tail-calls {_TAIL_CALL}")
    has(tagless(f"compile --to python {_TAIL_CALL}"), "def ")
    has(tagless(f"compile --to python --no-tail-calls {_TAIL_CALL}", status=2), "--no-tail-calls")


def trace() -> None:
    for word in "abcdefghijklmnopqrstuvwxyz0123456789", "一二三四五六七八九十百千万東西南北":
        _, _, *lines = tagless(f"trace -e '\"{word}\"'").splitlines()
        stacks = [line.split("│")[2].strip() for line in lines if "│" in line]
        assert word not in max(stacks, key=len), "the word is too short to be wrapped"
        has("".join(stacks), word)
    *_, last = tagless("trace --engine cek --format jsonl -e '(add1 41)'").splitlines()
    has(json.loads(last)["control"], "42")
    has(tagless("trace --format html -e '(add1 41)'"), "<html", "42")


def theory() -> None:
    assert tagless("normalize -e '((lambda (x) x) y)'") == "y\n"
    has(tagless("derive -e '((lambda (x) x) 1)'"), "⇓ 1  [BETA-V]")
    assert tagless("type -e '(lambda (x) x)'") == "'a -> 'a\n"
    has(tagless("type --explain -e '(lambda (x) (+ x 1))'"), "eliminate", "int -> int")
    transformed = tagless("transform --pass cps --pass lift -e '((lambda (x) (+ x 1)) 41)'")
    assert tagless("run -", transformed) == "42\n"


def repl() -> None:
    typed = "(define (double x) (* 2 x))\n:type double\n(double 21)\n"
    assert tagless("repl", typed) == "int -> int\n42\n"


def _read_until(terminal: int, wanted: bytes) -> None:
    seen = b""
    while wanted not in seen:
        is_ready, _, _ = select.select([terminal], [], [], _PATIENCE)
        assert is_ready, f"no {wanted!r} in {seen!r}"
        seen += os.read(terminal, 4096)


def repl_on_a_terminal() -> None:
    """Only there does it use prompt_toolkit."""
    ours, its = pty.openpty()
    with subprocess.Popen([*_TAGLESS, "repl"], stdin=its, stdout=its, stderr=its) as process:
        os.close(its)
        try:
            _read_until(ours, b"\x1b[?2004h")  # the prompt turns bracketed paste on
            os.write(ours, b"(* 111\r 111)\r")
            _read_until(ours, b"12321")
        finally:
            process.kill()
            os.close(ours)


def serve() -> None:
    command = [*_TAGLESS, "serve", "--host", "127.0.0.1", "--port", "0", "-e", _SUM]
    browser = build_opener(ProxyHandler({}))
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().removeprefix("Serving on ").strip()
            assert address.startswith("http://127.0.0.1:"), address
            for form, expected in (
                (None, "First:"),
                (b"number=12000", "Second:"),
                (b"number=345", "12345"),
            ):
                with browser.open(address, form, _PATIENCE) as page:
                    has(page.read().decode(), expected)
                    address = page.url
        finally:
            server.kill()


def exercises() -> None:
    has(tagless("exercise list"), "multiplication")
    tagless("exercise start multiplication class/ada --solution")
    tagless("exercise start multiplication class/bob")
    assert tagless("exercise hint class/bob").strip()
    tagless("exercise check class/ada")
    tagless("exercise check class/bob", status=1)
    has(tagless("exercise grade class"), "ada,multiplication,pass", "bob,multiplication,fail")
    tagless("exercise start monad-laws laws --solution")  # one that uses `tagless.testing`
    tagless("exercise check laws")
    tagless("exercise new own --kind properties")
    tagless("exercise verify own")
    tagless("exercise handout own handout.zip")
    assert Path("handout.zip").stat().st_size > 0


CHECKS = [usage, run, tail_calls, trace, theory, repl, repl_on_a_terminal, serve, exercises]


def main(names: list[str]) -> None:
    """Without ``names``, every check."""
    by_name = {check.__name__: check for check in CHECKS}
    failed = []
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ.update(
            COLUMNS="100",
            TERM="xterm",
            PYTHONUTF8="1",
            XDG_STATE_HOME=folder,
            XDG_CACHE_HOME=folder,
        )
        for name in names or by_name:
            try:
                by_name[name]()
            except Exception:
                traceback.print_exc()
                failed.append(name)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
