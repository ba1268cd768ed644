"""The table of a trace, and the short names in it."""

import re

import pytest
from rich.cells import cell_len
from support import ROOT, cli

from tagless import Limits
from tagless.calculus import Substitution
from tagless.machines import CEK, SECD, SECDH, SemiSpace, read_code
from tagless.views import table_lines

FACT = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 3)"
PROGRAMS = [
    FACT,
    "(+ 1 (let/cc k (let ((f (lambda (x) (k x)))) (* 2 (f 10)))))",
    "(+ 1 (reset (* 2 (shift k (k (k 3))))))",
    "(try (+ 1 (raise 2)) (lambda (e) (list e (lambda (x) e))))",
    "(let ((b (box 1))) (set-box! b b) (unbox b))",
]
MACHINES = [SECD(), SECD(tail_calls=False), SECDH(), CEK()]
NAME = r"(?<![\w@])[ECDBOλκ@]\d+"


def table(engine, program, width=80):
    return list(table_lines(engine.states(program), width))


def said(lines, label):
    """What the lines between the rows say after ``label``, as pairs of a name and its text."""
    notes = re.findall(rf"^    {label} (.*(?:\n     .*)*)", "\n".join(filter(is_note, lines)), re.M)
    return [pair for note in notes for pair in re.findall(rf"({NAME}) = ([^;\n]*)", note)]


def is_note(line):
    return "│" not in line


def test_factorial_takes_three_lines_a_state_and_shows_n():
    lines = table(SECD(), FACT)
    rows = re.split(r"(?m)^(?=\d)", "\n".join(line for line in lines if not is_note(line)))[1:]
    assert len(rows) == 51 and len(lines) <= 3 * 51
    assert max(len(row.splitlines()) for row in rows) <= 3
    shown = [re.search(r"n ↦ (\d)", row)[1] for row in rows[7:49]]
    assert "".join(dict.fromkeys(shown)) == "3210" and shown[-1] == "3"


@pytest.mark.parametrize("engine", MACHINES)
@pytest.mark.parametrize("program", PROGRAMS)
def test_each_name_is_explained_once_and_in_time(engine, program):
    lines = table(engine, program, width=400)
    explained = [name for name, _ in said(lines, "where")]
    assert explained and len(explained) == len(set(explained))
    starts = [index for index, line in enumerate(lines) if re.match(r"\d", line)]
    for end in [*starts[1:], len(lines)]:
        so_far = [line for line in lines[:end] if not line.startswith("    ↓")]
        assert set(re.findall(NAME, "\n".join(so_far))) <= dict(said(so_far, "where")).keys()


def test_an_assignment_explains_a_name_anew():
    lines = table(SECD(), "(let ((b (box 1))) (let ((same b)) (set-box! same 2) (set! b 3)))")
    assert ("B1", "#&1") in said(lines, "where") and ("E2", "E1[same ↦ B1]") in said(lines, "where")
    assert said(lines, "now") == [("B1", "#&2"), ("E1", "{b ↦ 3}")]


def test_the_programs_own_words_are_no_names():
    lines = table(SECD(), '(let ((E1 "C1 λ1")) (lambda (x) E1))')
    assert (
        dict(said(lines, "where")).items() >= {"E2": '{E1 ↦ "C1 λ1"}', "λ2": "(x, E1, E2)"}.items()
    )


@pytest.mark.parametrize("engine", [*MACHINES, Substitution()])
@pytest.mark.parametrize("width", [44, 60, 80, 133])
def test_no_line_is_wider_than_the_terminal(engine, width):
    program = f'(define (名前 {"long" * 20}) (display "{"界" * 50}\\e[31m")) (名前 {9**99})'
    lines = table(engine, program, width)
    assert max(map(cell_len, lines)) <= width and all(line.isprintable() for line in lines)


def test_the_number_of_a_state_is_never_broken():
    lines = table(SECD(), "(let loop ((i 200)) (if0 i 0 (loop (- i 1))))")
    numbers = [int(found[0]) for line in lines if (found := re.match(r"\d+", line))]
    assert numbers == list(range(len(numbers))) and len(numbers) > 1000


def test_a_collection_says_where_the_cells_went():
    engine = SECDH(heap_size=4, collector=SemiSpace())
    lines = table(engine, "(let loop ((i 3)) (if0 i 0 (loop (- i 1))))")
    at = lines.index("    collect: 2 kept, 2 freed;  @1 → @5;  @2 → @6")
    assert dict(said(lines[at:], "where"))["@5"] == "{loop ↦ @6}"


def test_a_rule_stands_between_the_terms():
    lines = table(Substitution(), "((lambda (x) (set! x 2)) 1)")[2:]
    assert [line.rpartition("│")[2].strip() for line in lines] == [
        "⟦((lambda (x) (set! x 2)) 1)⟧",
        "↓ beta: (λx. e₁) e₂ → e₁[x := σ], and the new σ holds e₂",
        "⟦(set! x@1 2)⟧",
        "where x@1 = 1",
        "↓ assign: set! σ v → void, and σ holds v",
        "(void)",
        "now x@1 = 2",
    ]


@pytest.mark.parametrize("strategy", ["value", "name"])
def test_later_steps_do_not_change_a_state_of_substitution(strategy):
    trace = Substitution(strategy=strategy).states(
        "(define n 1) (define b (box 1)) (set! n 2) (set-box! b 5) (list (+ n 1) (cons b (+ n 2)))"
    )
    as_they_come = [state.registers() for state in trace]
    assert [state.registers() for state in reversed(list(trace))] == as_they_come[::-1]
    assert list(table_lines(list(trace), 80)) == list(table_lines(trace, 80))


def test_code_without_a_source_is_shown():
    lines = table(SECD(), read_code("(x, x x x x prim* prim* prim*) 2 ap"))
    assert dict(said(lines, "where"))["C1"] == "x x x x prim* prim* prim*"


@pytest.mark.parametrize("engine", MACHINES)
def test_a_huge_program_begins_at_once(engine):
    nested = "(lambda (x) " * 3000 + "x" + ")" * 3000
    definitions = " ".join(f"(define a{number} {number})" for number in range(3000))
    states = iter(engine.states(f"{definitions} {nested}", Limits(max_steps=5)))
    assert len(list(table_lines([next(states) for _ in range(5)], 80))) < 400


@pytest.mark.parametrize("engine", ["secd", "cek"])
def test_the_functions_and_objects_of_a_users_language_are_named(engine):
    source = "fun f(x) { while (x.n < 2) x.n = 2; } class P {} var p = P(); p.n = 1; f(p);"
    lox = f"{ROOT}/examples/lox/lox.py:Lox"
    shown = cli("trace", "--engine", engine, "--language", lox, "-e", source).stdout
    assert re.search(r"O\d = <fn f>, with λ\d", shown)
    (instance,) = re.findall(r"(O\d) = P\{\}", shown)
    assert f"now {instance} = P{{n: 2}}" in shown and f"x ↦ {instance}" in shown
    assert not re.search(r"%\d|#<procedure>", shown)


def test_only_the_changed_binding_of_a_large_environment_is_repeated():
    lines = table(SECD(), "(define a 1) (define b 2) (define c 3) (set! b 4)")
    changes = [line.strip() for line in lines if line.startswith("    now")]
    assert changes == [f"now E1 has {each}" for each in ("a ↦ 1", "b ↦ 2", "c ↦ 3", "b ↦ 4")]


@pytest.mark.parametrize("engine", ["secd", "secdh", "cek", "subst"])
def test_the_constants_of_racket_are_shown_as_what_they_are(engine):
    program = r"(list 1.5 #\a car)"
    shown = cli("trace", "--language", "Racket", "--engine", engine, "-e", program).stdout
    assert "1.5" in shown and "#<primitive:car>" in shown
    assert not re.search("#<(float|Char|Builtin)", shown)
