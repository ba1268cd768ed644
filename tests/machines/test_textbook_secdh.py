"""The textbook's SECDH machine, held to a second implementation of its seven rules."""

import json
import random
from itertools import islice

import pytest
from sizes import sizes
from support import cli, error_of, printed

from tagless import Limits, Statistics, evaluate
from tagless.core import LimitExceeded, OperandError, UnboundVariable, UnsupportedFeature
from tagless.machines import SECDH, SemiSpace, read_code

TEXTBOOK = SECDH(textbook=True)
FACT = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 3)"
COUNTING = "((lambda (x) ((lambda (y) x) (set! x (+ x 1)))) 12)"
OMEGA = "((lambda (x) (x x)) (lambda (x) (x x)))"
OPERATIONS = {"prim+": int.__add__, "prim-": int.__sub__}
VOID = "#<void>"


def compiled(term):
    match term:
        case ["lambda", [v], body]:
            return [(v, compiled(body))]
        case ["set!", v, value]:
            return [v, *compiled(value), ":="]
        case [operator, left, right]:
            return [*compiled(left), *compiled(right), f"prim{operator}"]
        case [function, argument]:
            return [*compiled(function), *compiled(argument), "ap"]
    return [term]


def successor(s, e, c, d, h):
    """``None`` if no rule applies."""
    a = f"@{len(h) + 1}"
    match s, c, d:
        case [top], [], [(s1, e1, c1), *d]:
            return [top, *s1], e1, c1, d, h
        case [a1, a0, *s], [":=", *c], _:
            return [a, *s], e, c, d, {**h, a0: h[a1], a: VOID}
        case [a1, a0, *s], ["ap", *c], _ if type(h[a0]) is tuple:
            v, c1, e1 = h[a0]
            return [], {**e1, v: a}, c1, [(s, e, c), *d], {**h, a: h[a1]}
        case [a2, a1, *s1], ["prim+" | "prim-" as f, *c], _ if type(h[a1]) is type(h[a2]) is int:
            return [a, *s1], e, c, d, {**h, a: OPERATIONS[f](h[a1], h[a2])}
        case _, [int(b), *c], _:
            return [a, *s], e, c, d, {**h, a: b}
        case _, [(v, c1), *c], _:
            return [a, *s], e, c, d, {**h, a: (v, c1, e)}
        case _, [str(v), *c], _ if v in e:
            return [e[v], *s], e, c, d, h
    return None


def code_text(code):
    texts = [f"({it[0]}, {code_text(it[1])})" if type(it) is tuple else str(it) for it in code]
    return " ".join(texts) or "ε"


def assert_shows(text, head, code, env):
    """A closure or a frame: its parts are there, unless the code is long enough to be cut."""
    assert text.startswith(f"({head}, ")
    assert code_text(code)[:60] in text
    assert all(f"{v} ↦ {a}" in text for v, a in env.items())
    assert text.count("↦") == len(env)


def assert_same(state, expected):
    s, e, c, d, h = expected
    shown = state.registers()
    assert (shown["stack"], shown["env"], shown["code"]) == (s, e, code_text(c))
    for text, (s1, e1, c1) in zip(shown["dump"], d, strict=True):
        if len(s1) <= 6:
            assert_shows(text, " ".join(s1) or "ε", c1, e1)
    assert list(shown["heap"]) == list(h)
    for a, w in h.items():
        if type(w) is tuple:
            assert_shows(shown["heap"][a], *w)
        else:
            assert shown["heap"][a] == str(w)


def random_term(chance, scope, depth):
    def part(*bound):
        return random_term(chance, [*scope, *bound], depth - 1)

    v = chance.choice("xyz")
    if depth <= 0:
        return chance.choice([chance.randrange(9), *scope])
    match chance.randrange(9):
        case 0 | 1:
            return [chance.choice("+-"), part(), part()]
        case 2 | 3 if scope:
            return [["lambda", [v], part(v)], ["set!", chance.choice(scope), part()]]
        case 4:
            return [["lambda", ["f"], ["f", part()]], ["lambda", [v], part(v)]]
        case 5 if scope:
            return chance.choice([*scope, ["lambda", [v], part(v)], [part(), part()]])
    return [["lambda", [v], part(v)], part()]


def source_of(term):
    return f"({' '.join(map(source_of, term))})" if type(term) is list else str(term)


@pytest.mark.parametrize("seed", range(60))
def test_each_state_is_the_one_that_the_rules_give(seed):
    term = random_term(random.Random(seed), [], 4)
    expected = [], {}, compiled(term), [], {}
    states = iter(TEXTBOOK.states(source_of(term)))
    for state in islice(states, 150):
        assert_same(state, expected)
        _, _, code, dump, _ = expected
        expected = successor(*expected)
        if expected is None and (code or dump):
            with pytest.raises(OperandError):
                next(states)
            return
        if expected is None:
            assert list(states) == []
            return
    assert state.index == 149


def test_an_addition_ends_with_three_cells():
    result = cli("trace", "--engine", "secdh", "--textbook", "--format", "jsonl", "-e", "(+ 1 2)")
    assert json.loads(result.stdout.splitlines()[-1]) == {
        "step": 3,
        "rule": "prim",
        "stack": ["@3"],
        "env": {},
        "code": "ε",
        "dump": [],
        "heap": {"@1": "1", "@2": "2", "@3": "3"},
        "collections": "0",
    }
    assert "allocations: 3," in cli("run", "--textbook", "--stats", "-e", "(+ 1 2)").stderr


def test_the_textbooks_example_of_an_assignment():
    assert cli("compile", "--textbook", "-e", COUNTING).stdout == (
        "(x, (y, x) x x 1 prim+ := ap) 12 ap\n"
    )
    states = list(TEXTBOOK.states(COUNTING))
    assert states[-1]["stack"] == ["@3"]
    assert list(states[-1]["heap"].values())[1:] == [
        "12", "13", "(y, x, {x ↦ @3})", "1", "13", VOID, VOID,
    ]  # fmt: skip
    assert states[3]["heap"]["@3"] == "12"


def test_a_later_assignment_changes_an_operand_that_was_evaluated():
    source = "((lambda (x) (+ x ((lambda (y) 0) (set! x 10)))) 1)"
    assert (evaluate(source, engine="secdh"), evaluate(source, engine=TEXTBOOK)) == (1, 10)


def test_every_call_saves_a_frame_and_tailap_does_not():
    def deepest(program):
        return max(len(state["dump"]) for state in islice(TEXTBOOK.states(program), 100))

    assert deepest(OMEGA) == 33
    assert deepest(read_code("(x, x x tailap) (x, x x tailap) ap")) == 1


@pytest.mark.parametrize(
    "source",
    [
        FACT,
        "(let ((x 1) (y 2)) (let ((x y) (y x)) (list x y)))",
        "(let ((_ 1) (_1 2)) (begin 5 6 (list _ _1)))",
        "(define (f x) (set! x 2)) (define y 1) (f y) y",
        "(letrec ((e (lambda (n) (or (= n 0) (o (- n 1))))) (o (lambda (n) (not (e n))))) (o 0))",
        "(define (f) y) (define b (box 1)) (define y 2) (setbox b (f)) (unbox b) f",
        '(display "a") (newline) (cond (#f 1) (else ((car (list add1)) 2)))',
        "(let loop ((i 3) (all '())) (if (= i 0) all (loop (- i 1) (cons i all))))",
        "",
    ],
)
def test_other_forms_are_said_in_the_calculus(source):
    assert printed(source, TEXTBOOK) == printed(source)
    code = cli("compile", "--textbook", "-e", source).stdout
    assert cli("run", "--textbook", "--syntax", "secd", "-e", code).output == printed(source)


@pytest.mark.parametrize(
    "source", ["(define x y) (define y 1)", "(define (f) y) (f) (define y 1)", "(letrec ((y y)) 1)"]
)
def test_a_name_is_not_used_before_its_definition(source):
    error = error_of(source, engine=TEXTBOOK)
    assert type(error) is UnboundVariable
    assert str(error) == str(error_of(source))


@pytest.mark.parametrize("source", ["(1 2)", "(if 1 2 3)", "(car 1)", "(+ 1 y)"])
def test_an_error_is_that_of_the_other_engines(source):
    assert str(error_of(source, engine=TEXTBOOK)) == str(error_of(source))


@pytest.mark.parametrize("form", ["(let/cc k 1)", "(reset 1)", "(shift k 1)", "(raise 1)"])
def test_control_is_refused_before_anything_runs(form, capsys):
    error = error_of(f"(display 1) {form}", engine=TEXTBOOK)
    assert (type(error), error.span.text) == (UnsupportedFeature, form)
    assert capsys.readouterr().out == ""


def test_functions_cross_to_python_and_back():
    twice = evaluate("(lambda (f) (lambda (x) (f (f x))))", engine=TEXTBOOK)
    assert twice(lambda n: n * 3)(2) == 18


@pytest.mark.parametrize("limit", ["max_steps", "max_depth"])
def test_an_endless_run_meets_a_limit(limit):
    error = error_of(OMEGA, engine=TEXTBOOK, limits=Limits(**{limit: 100}))
    assert type(error) is LimitExceeded
    assert limit in error.message


def test_the_size_limit_holds():
    assert "max_size" in str(error_of("(* 999 999)", engine=TEXTBOOK, limits=Limits(max_size=4)))


@sizes("depth", 2_000, 50_000)
def test_a_deep_program_needs_no_stack(depth):
    counts = Statistics()
    nested = "(add1 " * depth + "0" + ")" * depth
    assert evaluate(nested, engine=TEXTBOOK, statistics=counts) == depth
    assert counts.allocations == depth + 1
    row = f"(let ((x 0)) (begin {'(set! x (add1 x)) ' * depth} x))"
    assert evaluate(row, engine=TEXTBOOK) == depth


@pytest.mark.parametrize(
    "arguments",
    [
        "run --heap-size 9",
        "trace --collector none",
        "run --engine secd",
        "run --scope dynamic",
        "compile --to python",
    ],
)
def test_an_option_that_makes_no_sense_is_wrong_usage(arguments):
    assert cli(*arguments.split(), "--textbook", "-e", "1").exit_code == 2


@pytest.mark.parametrize("option", [{"heap_size": 9}, {"collector": SemiSpace()}, {"stress": True}])
def test_python_refuses_such_an_option_too(option):
    with pytest.raises(ValueError, match="textbook"):
        SECDH(textbook=True, **option)


def test_the_table_explains_each_cell_and_each_change():
    table = cli("trace", "--textbook", "-e", COUNTING).stdout
    assert "@1 = (x, C1, ∅)" in table
    assert table.index("@3 = 12") < table.index("now @3 = 13")


def test_the_page_has_the_textbooks_rules():
    page = cli("trace", "--textbook", "--format", "html", "-e", COUNTING).stdout
    rule = "(a₁ a₀ s, e, := c, d, h) → (a s, e, c, d, h[a₀ ↦ h(a₁)][a ↦ void])"
    assert rule in page or json.dumps(rule) in page
