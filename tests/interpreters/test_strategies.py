import pytest
from sizes import sizes
from support import cases, check_case, cli, error_of, printed

from tagless import Limits, Statistics, evaluate, parse
from tagless.calculus import Substitution
from tagless.interpreters import FullEvaluator, Monadic
from tagless.languages import Pure
from tagless.testing import assert_agree, typed_terms

NAME, NEED, DYNAMIC = Monadic(strategy="name"), Monadic(strategy="need"), Monadic(scope="dynamic")


@pytest.mark.parametrize("strategy", ["name", "need"])
@pytest.mark.parametrize("case", cases("programs", lambda case: case.get("lazy")))
def test_lazy_conformance(case, strategy):
    check_case(case, "run", "--strategy", strategy)


@pytest.mark.parametrize("case", cases("programs", lambda c: c["tier"] == "pure" and "output" in c))
def test_pure_programs_give_the_same_by_need(case):
    check_case(case, "run", "--strategy", "need")


@pytest.mark.parametrize(("engine", "forcings"), [(NAME, 4), (NEED, 1)])
def test_forcings_are_counted(engine, forcings):
    statistics = Statistics()
    assert (
        evaluate("((lambda (x) (+ x x x x)) (* 2 3))", engine=engine, statistics=statistics) == 24
    )
    assert statistics.forcings == forcings


@sizes("length", 5_000, 100_000)
def test_a_long_chain_of_thunks_is_forced(length):
    source = f"(let loop ((i {length}) (sum 0)) (if (= i 0) sum (loop (- i 1) (+ sum 1))))"
    assert evaluate(source, engine=NEED) == length


@pytest.mark.parametrize("engine", [NAME, NEED])
@pytest.mark.parametrize(
    "source", ["(letrec ((x (+ x 1))) x)", "(rec x x)", "(fix (lambda (x) x))"]
)
def test_a_thunk_that_needs_itself_is_an_error(engine, source):
    assert "depends on itself" in error_of(source, engine=engine).message


@pytest.mark.parametrize("escape", ["(try x (lambda (e) e))", "(reset x)"])
def test_a_thunk_that_was_left_by_a_jump_can_be_forced_again(escape):
    jump = "(raise 1)" if "try" in escape else "(shift k 1)"
    assert evaluate(f"(let ((x {jump})) (+ {escape} {escape}))", engine=NEED) == 2


@pytest.mark.parametrize("engine", [NAME, NEED, Substitution(strategy="name")])
@pytest.mark.parametrize("use", ["ones", "(length ones)", "(from 0)", "(display (from 0))"])
def test_all_of_an_infinite_list_is_an_error(engine, use):
    source = f"(define ones (cons 1 ones)) (define (from n) (cons 0 (from n))) {use}"
    message = error_of(source, engine=engine, limits=Limits(max_depth=500)).message
    assert "infinite" in message or "depth" in message


@pytest.mark.parametrize("engine", [NEED, Monadic(FullEvaluator, strategy="need")])
def test_data_is_forced_only_as_far_as_needed(engine):
    source = """(define ones (append (list 1) ones)) (car (cdr ones)) (length (list (/ 1 0) 2))
    (fst (tuple (list 1 (+ 1 1)) (/ 1 0))) (either (inl (/ 1 0)) (lambda (x) 'left) car)
    (define b (box 0)) (set-box! b (list b)) b"""
    assert printed(source, engine) == "1\n2\n(1 2)\nleft\n#0=#&(#0#)\n"


def test_the_host_gets_whole_values():
    function = evaluate("(lambda (n) (total (list n (+ n 1))))", engine=NEED, env={"total": sum})
    assert function(3) == 7


@pytest.mark.parametrize("other", [NEED, Substitution(strategy="name")])
@sizes("examples", 40, 200)
def test_the_lazy_engines_agree_on_pure_programs(other, examples):
    assert_agree(NAME, other, Pure, programs=typed_terms(Pure), max_examples=examples)


@pytest.mark.parametrize("language", ["F1WAE", "Full"])
def test_scope_decides_whose_variables_a_function_sees(language):
    arguments = "run", "--language", language, "-e", "(define (f x) (+ x y)) (with (y 1) (f 2))"
    assert cli(*arguments, "--scope", "dynamic").stdout == "3\n"
    assert "unbound variable: y" in cli(*arguments).stderr


@pytest.mark.parametrize("strategy", ["value", "name", "need"])
@pytest.mark.parametrize(
    ("source", "value"),
    [
        ("(define (f a b) (- a b)) (f 5 3)", 2),
        ("(let ((x 1)) (let ((f (lambda (y) x))) (let ((x 2)) (f 0))))", 2),
        ("(let ((x 1)) (let ((x 2) (y ((lambda () x)))) y))", 1),
        ("(let loop ((i 3) (n 0)) (if (= i 0) n (loop (- i 1) (+ n i))))", 6),
        ("(fold 1 (lambda (n) (* 2 n)) 5)", 32),
        ("(define (bump) (set! n (+ n 1))) (let ((n 1)) (bump) n)", 2),
    ],
)
def test_dynamic_scope(source, value, strategy):
    assert evaluate(source, engine=Monadic(strategy=strategy, scope="dynamic")) == value


def test_dynamic_scope_has_fixed_points_and_no_closures():
    assert evaluate("((fix (lambda (f n) (if0 n 1 (* n (f (- n 1)))))) 5)", engine=DYNAMIC) == 120
    assert "unbound" in error_of("(((lambda (x) (lambda (y) x)) 1) 2)", engine=DYNAMIC).message


def test_an_option_that_the_engine_lacks_is_wrong_usage():
    result = cli("run", "--engine", "secd", "--strategy", "need", "-e", "1")
    assert (result.exit_code, "--strategy need" in result.stderr) == (2, True)
    with pytest.raises(ValueError, match="lazy"):
        evaluate(parse("1"), engine=Monadic(strategy="lazy"))
