"""Loops and exits, on every engine and through every transformation."""

import random

import pytest
from everywhere import ENGINES, everywhere, result_of
from statement_languages import Imp, LikeC, WithClause

from tagless import Limits, TaglessError, evaluate, parse
from tagless.core import size, subterms
from tagless.transforms import desugar
from tagless.typecheck import infer


def shown(statements, language=Imp, **options):
    result = everywhere(f"(program {statements})", language, **options)
    return result[1] if isinstance(result, tuple) else result


def counting(limit, body):
    return f"(define i 0) (while (< i {limit}) (block {body}) (set! i (+ i 1)))"


def test_break_and_continue():
    body = "(if-then (= i 1) (continue)) (if-then (= i 4) (break)) (display i)"
    assert shown(counting(9, body) + "(display i)") == "0234"


def test_break_leaves_the_nearest_loop():
    inner = "(define j 0) (while #t (block (if-then (> j i) (break)) (display j) (set! j (+ j 1))))"
    assert shown(counting(3, inner)) == "001012"


def test_return_leaves_loops_and_blocks():
    body = counting(9, "(if-then (> (* i i) n) (return i))")
    assert shown(f"(function (f n) (block {body})) (display (list (f 10) (f 99)))") == "(4 #<void>)"


def test_each_round_has_new_variables():
    body = "(define j (* i 2)) (set! fs (cons (lambda () (set! j (+ j 1)) j) fs))"
    calls = "(display (list ((car fs)) ((car fs)) ((car (cdr fs)))))"
    assert shown(f"(define fs '()) {counting(2, body)} {calls}") == "(3 4 1)"


def test_what_follows_a_block_does_not_see_its_names():
    block = "(block (define x 2) (if-then (= x 3) (return)))"
    assert shown(f"(define x 1) (returning (block {block} (display x)))") == "1"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(escape a (+ 1 (exit a 5)))", 5),
        ("(+ 1 (escape a (* 2 (escape b (if (exit a 3) 1 2)))))", 4),
        ("(escape a (+ 1 (escape a (exit a 1))))", 2),
        ("(escape a (exit a (exit a 7)))", 7),
        ("(escape a (letrec ((x 1) (y (exit a (+ x 1)))) y))", 2),
        ("(escape x (let ((x 3)) (exit x x)))", 3),
        ("(let ((x 1)) (escape a (+ x (begin (set! x 5) (if (= x 0) (exit a 0) x)))))", 6),
        ("(escape a (list (display 1) (exit a 2) (display 3)))", (2, "1")),
    ],
)
def test_an_exit_from_an_operand_needs_no_continuation(text, expected):
    assert everywhere(text, Imp) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("(try (if-then (= i 2) (break)) (lambda (e) 0)) (display i)", "01"),
        ("(try (if-then (= i 1) (raise 1)) (lambda (e) (continue))) (display i)", "023"),
        ("(reset (if-then (= i 2) (break))) (display i)", "01"),
        ("(reset (try (reset (if-then (odd? i) (continue))) (lambda (e) 0))) (display i)", "02"),
        ("(reset (shift k (if-then (= i 2) (break)))) (display i)", "01"),
        ("(let/cc k (if-then (= i 2) (break))) (display i)", "01"),
    ],
)
def test_exits_pass_control_operators(body, expected):
    assert shown(counting(4, body), control=True) == expected


def test_an_exit_removes_the_handler():
    text = "(begin (escape a (try (exit a 1) (lambda (e) (display e)))) (raise 2))"
    assert "2" in everywhere(f'(try {text} (lambda (e) (list e "2")))', Imp, control=True)


def test_an_exit_passes_a_clause():
    body = "(twice (block (display i) (if-then (= i 1) (break))))"
    assert shown(counting(4, body), WithClause, control=True) == "001"
    refusal = result_of(parse(f"(program {counting(4, body)})", WithClause), "subst")
    assert "does not support `break` here" in refusal


def test_a_loop_is_resumed_many_times():
    loop = """(while #t (block (define x (shift k (begin (k 0) (k 1) (k 2))))
                               (if-then (= x 0) (break))
                               (set! n (+ n 1))
                               (if-then (> n 2) (return))
                               (display x)))"""
    program = f'(define n 0) (reset (returning (block {loop} (display "."))))'
    assert shown(program, control=True) == ".1.1."


@pytest.mark.parametrize("engine", ENGINES)
def test_loops_and_tail_calls_take_no_depth(engine):
    down = "(function (f n) (while #t (block (if-then (= n 0) (return 7)) (return (f (- n 1))))))"
    text = f"(program {counting(300, '(if-then (odd? i) (continue))')} {down} (display (f i)))"
    assert result_of(parse(text, Imp), engine, Limits(max_depth=30)) == (None, "7")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("text", ["(forever 1)", "(while #t (continue))"])
def test_each_round_counts_a_step(engine, text):
    assert "step limit" in result_of(parse(text, Imp), engine, Limits(max_steps=200))


def test_truth_is_the_languages_own():
    loop = "(define n 3) (while n (block (display n) (set! n (- n 1))))"
    tests = "(list (and-also 0 (car 0)) (and-also 1 2) (or-else 0 5) (or-else 4 5) (falsy? 0))"
    assert shown(f"{loop} (display {tests})", LikeC) == "321(0 2 5 4 #t)"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(program (display 1) (stop))", "1:22: `stop` is not inside a loop"),
        ("(loop (lambda () (continue)))", "1:18: `continue` cannot leave the function"),
        ("(if-then 0 (return 1))", "1:12: `return` is not inside a function"),
        ("(exit far 1)", "1:1: `exit` is not inside anything with the label far"),
    ],
)
@pytest.mark.parametrize("engine", ENGINES)
def test_a_stray_exit_is_refused_before_the_run(text, message, engine, capsys):
    with pytest.raises(TaglessError, match=message):
        evaluate(text, LikeC, engine=engine)
    assert capsys.readouterr().out == ""


def test_no_code_is_copied():
    statement = "(if-then (f) (block (define y 1) (if-then (g) (return))) (h))"
    sizes = [size(desugar(parse(f"(returning (block {statement * n}))", Imp))) for n in (10, 20)]
    assert sizes[1] < 2.1 * sizes[0]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("(if-then (< n 0) (return 0) (return n))", "int -> int"),
        ("(block (define m n) (if-then m (return 1)) (return 2))", "bool -> int"),
        ("(loop (if-then n (return) (break)))", "bool -> unit"),
        ("(forever (return (list n)))", "'a -> 'a list"),
    ],
)
def test_types(body, expected):
    assert str(infer(parse(f"(lambda (n) (returning {body}))", Imp))) == expected


def test_a_function_that_may_reach_its_end_returns_void():
    with pytest.raises(TaglessError, match="unit"):
        infer(parse("(lambda (n) (returning (if-then n (return 1))))", Imp))


def random_expression(rng, depth, labels, with_control):
    """A text with exits, and one that means the same by ``raise``, to compare it with."""

    def part(labels=labels):
        return random_expression(rng, depth - 1, labels, with_control)

    def both(template, *parts):
        return tuple(template.format(*texts) for texts in zip(*parts, strict=True))

    if depth == 0:
        return (rng.choice(["x", "1", "2", "(begin (display x) x)"]),) * 2
    label = rng.choice([1, 2, 3])
    choice = rng.randrange(10)
    if choice < 2 or not labels:
        body, raising = part({*labels, label})
        handler = f"(lambda (e) (if (= (fst e) {label}) (snd e) (raise e)))"
        return f"(escape l{label} {body})", f"(try {raising} {handler})"
    if choice < 4:
        label = rng.choice(sorted(labels))
        value, raising = part()
        return f"(exit l{label} {value})", f"(raise (tuple {label} {raising}))"
    templates = [
        "(if (odd? {}) {} {})",
        "(+ {} {})",
        "(begin {} {})",
        "(let ((x {})) {})",
        "(begin (set! x {}) {})",
        "(letrec ((y {})) (+ y {}))",
        *(["(reset {})", "(let/cc k {})", "(try {} raise)"] if with_control else []),
    ]
    template = rng.choice(templates)
    return both(template, *(part() for _ in range(template.count("{}"))))


@pytest.mark.parametrize("with_control", [False, True])
def test_random_exits_agree_with_exceptions(with_control):
    rng = random.Random(1)
    for index in range(150):
        texts = random_expression(rng, 5, set(), with_control)
        exiting, raising = (parse(f"(let ((x 5)) {text})", Imp) for text in texts)
        expected = result_of(raising, "cek")
        assert result_of(exiting, "cek") == expected, texts
        assert result_of(exiting, ENGINES[index % 2 - 1]) == expected, texts
        if not with_control:
            assert "letcc" not in {node.name for node in subterms(desugar(exiting))}
