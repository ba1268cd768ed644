"""The example language MiniML, against what OCaml prints and rejects."""

from runpy import run_path

import pytest
from everywhere import ENGINES
from sizes import sizes, slow_except
from support import ROOT, cases, check_case, cli

from tagless import parse, show

FOLDER = ROOT / "examples/miniml"
MiniML = run_path(str(FOLDER / "miniml.py"))["MiniML"]
LANGUAGE = ("--language", f"{FOLDER / 'miniml.py'}:MiniML")
OUTPUTS = {
    "derivative": "2 * x + 5\n",
    "primes": "2, 3, 5, 7, 11, 13, 17, 19, 23, 29 after 69 divisions\n",
    "trees": "-4 9 15 26 31 \napple fig pear \n",
}


def run(source, *options):
    return cli("run", *LANGUAGE, *options, "-e", source)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", cases("miniml"))
def test_conformance(case, engine):
    check_case(case, "run", *LANGUAGE, "--engine", engine)


@pytest.mark.parametrize("engine", slow_except(ENGINES, "compiled"))
@pytest.mark.parametrize("case", cases("more_miniml"))
def test_it_does_what_ocaml_does(case, engine):
    result = run(case["source"], "--engine", engine)
    assert (result.stdout, result.exit_code) == (case["output"], int("error" in case))
    assert case.get("error", "") in result.stderr


@pytest.mark.parametrize("path", sorted((FOLDER / "programs").glob("*.ml")), ids=lambda p: p.stem)
def test_a_sample_program(path):
    result = cli("run", *LANGUAGE, str(path))
    assert (result.stdout, result.stderr) == (OUTPUTS[path.stem], "")


def test_a_missing_case_is_one_warning():
    result = run("let f = function [] -> 0 | [Some x] -> x\nlet () = print_int (f [])")
    assert (result.stdout, result.exit_code) == ("0", 0)
    assert result.stderr.count("warning") == 1
    assert (
        "1:9: warning: this match is not exhaustive: it has no case for None :: _" in result.stderr
    )


def test_type_lists_the_definitions():
    source = "type 'a t = T of 'a let wrap x = T x, 1, [x] let r, n = ref [], None let () = ()"
    lines = cli("type", *LANGUAGE, "-e", source).stdout.splitlines()
    assert lines == ["wrap : 'a -> 'a t * int * 'a list", "r : '_weak1 list ref", "n : 'a option"]


def test_type_gives_that_of_a_last_expression():
    assert cli("type", *LANGUAGE, "-e", "let id x = x ;; id, 1").stdout == "('a -> 'a) * int\n"


@sizes("length", 3_000, 100_000)
def test_long_lists_and_deep_calls(length):
    source = f"""
        let rec upto n = if n = 0 then [] else n :: upto (n - 1)
        let rec count sofar = function [] -> sofar | _ :: rest -> count (sofar + 1) rest
        let () = if upto {length} = upto {length} then print_int (count 0 (upto {length}))
    """
    assert run(source).stdout == str(length)


@pytest.mark.parametrize("case", cases("more_miniml", lambda case: "error" not in case))
def test_a_printed_program_reads_back(case):
    term = parse(case["source"], MiniML)
    assert parse(show(term), MiniML) == term


def test_the_repl_keeps_types_and_definitions():
    typed = ["type t = A | B of int", "let f (B n) = [n > 1]", "f (B 2);;", ":type f", "f 1"]
    result = cli("repl", *LANGUAGE, input="\n".join(typed))
    assert result.stdout == "[true]\nt -> bool list\n"
    assert result.stderr.count("no case for A") == 1
    assert "expected t, found int" in result.stderr


def test_the_repl_writes_values_as_ocaml_does():
    value = '(Some (Some (-1)), [Some (1, "a"); None], Some [true])'
    assert cli("repl", *LANGUAGE, input=value).stdout == f"{value}\n"


def test_a_run_can_be_traced():
    result = cli("trace", *LANGUAGE, "-e", "print_int (match [6] with [n] -> n * 7 | _ -> 0)")
    assert "42" in result.stdout


def test_it_is_short():
    assert len((FOLDER / "miniml.py").read_text("utf-8").splitlines()) <= 400


def test_the_repl_remembers_what_a_failed_input_stored_but_not_what_it_declared():
    typed = ["let r = ref []", 'let n = 1 let () = r := [n / 1; n]; failwith "no"', "n"]
    result = cli("repl", *LANGUAGE, input="\n".join([*typed, 'r := ["a"]', "!r"]))
    assert result.stdout == "[1; 1]\n"
    assert "unbound" in result.stderr
    assert "type error: expected int, found string" in result.stderr


def test_a_piped_line_that_can_only_continue_an_input_does():
    typed = "let f x = match x with\n  | 0 -> 1\n  | _ -> 2;;\nlet y = f 3\nin y * 4\n"
    result = cli("repl", *LANGUAGE, input=typed)
    assert (result.stdout, result.stderr) == ("8\n", "")
