import json
from abc import abstractmethod
from itertools import islice
from typing import Protocol, TypeVar

import pytest
from hypothesis import given, settings
from sizes import sizes
from support import cli, error_of

from tagless import Limits, evaluate, parse, show
from tagless.core import ParseError, TaglessError, UnsupportedFeature, alpha_equivalent
from tagless.languages import Full
from tagless.machines import CEK, SECD, SECDH, Compiler, Instruction, decompile, read_code
from tagless.testing import assert_agree, closed_terms

T = TypeVar("T")
ADDITION = "(((lambda (x) (lambda (y) (+ x y))) 1) 2)"
OMEGA = "((lambda (x) (x x)) (lambda (x) (x x)))"


def test_the_textbook_run_has_twelve_states():
    states = list(SECD(tail_calls=False).states(ADDITION))
    assert [(state.rule, len(state["stack"]), len(state["dump"])) for state in states] == [
        ("start", 0, 0), ("abstraction", 1, 0), ("literal", 2, 0), ("ap", 0, 1),
        ("abstraction", 1, 1), ("return", 1, 0), ("literal", 2, 0), ("ap", 0, 1),
        ("variable", 1, 1), ("variable", 2, 1), ("prim", 1, 1), ("return", 1, 0),
    ]  # fmt: skip
    assert states[0]["code"] == "(x, (y, x y prim+)) 1 ap 2 ap"
    assert states[7]["env"] == {"x": "1", "y": "2"}
    assert states[-1]["stack"] == ["3"]


def test_omega_grows_its_dump_only_without_tail_calls():
    def deepest(tail_calls):
        return max(len(s["dump"]) for s in islice(SECD(tail_calls=tail_calls).states(OMEGA), 100))

    assert deepest(True) == 1
    assert deepest(False) > 30


def test_code_is_read_run_and_decompiled():
    code = read_code("(f, (x, (y, f x ap y ap))) (a, (b, a b prim+)) ap 23 ap 42 ap")
    assert SECD().run(code) == 65
    source = (
        "((((lambda (f) (lambda (x) (lambda (y) ((f x) y)))) (lambda (a) (lambda (b) (+ a b))))"
    )
    assert alpha_equivalent(decompile(code), parse(source + " 23) 42)"))
    assert evaluate(show(decompile(code))) == 65


@settings(max_examples=150)
@given(closed_terms())
def test_code_reads_back(term):
    try:
        code = SECD().compile(term)
    except TaglessError as error:
        assert "arity" in error.message
    else:
        assert read_code(str(code)) == code


@pytest.mark.parametrize("text", ["(x, x", "1 ]", "sel[1]", "bind{1 2}", "(1, x)", '"a'])
def test_bad_code_is_a_parse_error(text):
    with pytest.raises(ParseError):
        read_code(text)


@pytest.mark.parametrize("text", ["ap", "1 prim+", "", "unbind", "1 2 ap"])
def test_code_that_cannot_run_is_an_error(text):
    with pytest.raises(TaglessError):
        SECD().run(read_code(text))


@pytest.mark.parametrize("engine", [SECD(), SECD(tail_calls=False), CEK()])
@sizes("examples", 40, 150)
def test_a_machine_agrees_with_the_evaluator(engine, examples):
    assert_agree("monadic", engine, max_examples=examples)


@pytest.mark.parametrize("engine", [SECD(), SECDH(heap_size=12), CEK()])
def test_later_steps_do_not_change_a_state(engine):
    source = "(define b (box 0)) (let loop ((i 0)) (when (< i 9) (set-box! b i) (loop (+ i 1))))"
    at_the_time = [(state, state.registers()) for state in engine.states(source)]
    assert all(state.registers() == registers for state, registers in at_the_time)
    assert len({str(registers) for _, registers in at_the_time}) > 50


class Squares(Protocol[T]):
    @abstractmethod
    def square(self, operand: T) -> T: ...


class WithSquares(Full[T], Squares[T], Protocol[T]): ...


class Dup(Instruction):
    word = "dup"

    def step(self, s, e, c, d):
        top, _ = s
        return (top, s), e, c, d


class SquareCompiler(Compiler):
    def square(self, operand):
        return self.mul(self.code(operand, Dup()), self.code())


def test_a_user_adds_an_instruction():
    term = parse("(square (+ 1 2))", WithSquares)
    code = SECD(SquareCompiler).compile(term)
    assert str(code) == "1 2 prim+ dup prim*"
    assert SECD().run(read_code(str(code), instructions=[Dup])) == 9
    assert evaluate(term, engine=SECDH(SquareCompiler)) == 9
    assert isinstance(error_of(term, engine="cek"), UnsupportedFeature)


def test_trace_as_json_lines():
    result = cli(
        "trace", "--engine", "secd", "--no-tail-calls", "--format", "jsonl", "-e", ADDITION
    )
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert len(lines) == 12
    assert (lines[-1]["stack"], lines[-1]["dump"], lines[-1]["code"]) == (["3"], [], "ε")


@pytest.mark.parametrize("engine", ["secd", "secdh", "cek", "subst"])
@pytest.mark.parametrize("columns", [40, 80, 132])
def test_a_table_fits_the_terminal_and_ends_on_cycles(engine, columns, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(columns))
    source = '(define (f n) (if (= n 0) (display "done") (f (- n 1)))) (f 2)'
    result = cli("trace", "--engine", engine, "-e", source)
    assert result.exit_code == 0
    assert max(map(len, result.stdout.splitlines())) <= columns
    assert "output: 'done'" in result.stdout


def test_a_trace_prints_its_states_before_it_reaches_the_limit():
    result = cli("trace", "--format", "jsonl", "--max-steps", "20", "-e", OMEGA)
    assert (len(result.stdout.splitlines()), result.exit_code) == (21, 1)
    assert "--max-steps" in result.stderr
    with pytest.raises(TaglessError, match="step limit"):
        list(CEK().states(OMEGA, Limits(max_steps=20)))


def test_compile_prints_the_code():
    source = "(lambda (f) (f 1))"
    assert cli("compile", "--to", "secd", "-e", source).stdout == "(f, f 1 tailap)\n"
    assert cli("compile", "--to", "secd", "--no-tail-calls", "-e", source).stdout == "(f, f 1 ap)\n"
