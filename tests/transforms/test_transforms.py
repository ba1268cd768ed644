import re
from typing import Protocol, TypeVar

import pytest
from sizes import for_all, sizes
from support import cases, check_case, cli, printed

from tagless import parse, show
from tagless.core import NUMBER, Builtin, primitives, rename, size, subterms
from tagless.languages import Full, Imperative
from tagless.lowering import is_core
from tagless.testing import assert_preserves, closed_terms, typed_terms
from tagless.transforms import (
    PASSES,
    cps,
    cps_fischer,
    defunctionalize,
    desugar,
    fold_constants,
    lambda_lift,
)

T = TypeVar("T")
FUNCTIONS, CALLS = ("fun", "funs"), ("app", "apps")


def is_runnable(case):
    return not case.get("lazy") and case.get("tier") != "heavy"


@pytest.mark.parametrize("name", PASSES)
@pytest.mark.parametrize(
    "case", cases("programs", is_runnable) + cases("more_programs", is_runnable)
)
def test_conformance(case, name):
    result = cli("transform", "--pass", name, "-e", case["source"])
    if result.exit_code == 0:
        check_case(case | {"source": result.stdout}, "run", "--engine", "monadic")
    elif name == "cps-fischer" and "does not support" in result.stderr:
        assert re.search("shift|reset|try", case["source"])
    else:
        assert case["error"] in result.stderr.lower()


def uses_no_records(term):
    return "closure" not in show(term)


@pytest.mark.parametrize("transform", [cps, lambda_lift, defunctionalize, desugar, fold_constants])
@sizes("examples", 30, 200)
def test_generated_programs_keep_their_meaning(transform, examples):
    programs = typed_terms() | closed_terms().filter(uses_no_records)
    assert_preserves(lambda t: parse(show(transform(t))), programs=programs, max_examples=examples)


@sizes("examples", 30, 200)
def test_fischer_keeps_the_meaning(examples):
    assert_preserves(cps_fischer, Imperative, max_examples=examples)


@pytest.mark.parametrize("transform", [cps_fischer, cps, lambda_lift, defunctionalize])
@pytest.mark.parametrize(
    "name", ["k", "dynK", "lv", "v", "k1", "apply", "fn", "self", "lambda", "box"]
)
def test_no_name_is_captured(transform, name):
    source = f"""(define (f {name}) (let ((g (λ (y) (set! {name} (+ {name} y)) {name}))) (g (g 1))))
    (define {name} 5) (+ {name} (f {name}))"""
    assert printed(show(transform(parse(source)))) == "17\n"


@pytest.mark.parametrize("transform", [cps, lambda_lift, defunctionalize])
@pytest.mark.parametrize(
    "source",
    [
        "(define k #f) (define x (let/cc c (set! k c) 1)) x (if (= x 1) (k 2) 0) x",
        "(define x 1) (define (f) (set! x 10) 1) (+ x (f) x)",
        "(define (f) (lambda (x) x)) (letrec ((g (lambda () g))) (list (eq? g (g)) (eq? (f) (f))))",
        "(define k (reset (+ 1 (try (raise (shift k k)) add1)))) (k 1) (try (reset (raise 5)) k)",
        "(define k (reset (raise (shift k k)))) (try (k 1) add1)",
        "(define (f a) (lambda (b) (set! a (+ a b)) a)) (define g (f 1)) (g 1) (g 1)",
    ],
)
def test_delicate_programs(transform, source):
    assert printed(show(transform(parse(source)))) == printed(source)


def calls_outside_tail_position(term):
    pending = [(term, True)]
    while pending:
        node, is_tail = pending.pop()
        if node.name in CALLS and not is_tail:
            yield node
        count = {"if_": 2, "let": 1, "letrec": 1, "declare": 1, "seq": 1}.get(
            node.name, 0
        ) * is_tail
        for index, child in enumerate(reversed(node.children)):
            pending.append((child, index < count or node.name in (*FUNCTIONS, "module")))


@for_all(typed_terms(Full), 25, 150)
def test_the_shapes(term):
    converted = cps(term)
    assert not list(calls_outside_tail_position(converted))
    assert not {"letcc", "shift", "reset", "try_"} & {node.name for node in subterms(converted)}
    for transform in lambda_lift, defunctionalize:
        file = transform(term)
        defined = dict(zip(*file.args[:2], strict=True)) if file.name == "module" else {}
        functions = {name: f for name, f in defined.items() if name and f.name in FUNCTIONS}
        assert sum(node.name in FUNCTIONS for node in subterms(file)) == len(functions)
    calls = [node for node in subterms(file) if node.name in CALLS]
    for call in calls:
        function = functions[call.args[0].args[0]]
        arity = len(function.args[0]) if function.name == "funs" else 1
        assert len(call.children) == 1 + arity
    assert sum(node.name == "var" and node.args[0] in functions for node in subterms(file)) == len(
        calls
    )


@for_all(typed_terms(Imperative), 20, 60)
def test_fischer_makes_only_tail_calls(term):
    assert not list(calls_outside_tail_position(cps_fischer(term)))


def test_one_pass_leaves_no_administrative_redex():
    def redexes(term):
        return sum(node.name in CALLS and node.args[0].name in FUNCTIONS for node in subterms(term))

    term = parse("(lambda (f) (if (f 1) (f (f 2)) (let ((x (f 3))) (+ x x))))")
    assert (redexes(cps(term)), redexes(cps_fischer(term)) > 10) == (0, True)


def test_desugaring_leaves_the_core():
    term = desugar(parse("(let* ((f (lambda (a b) (rec g a)))) (either (inl 1) f car))"))
    assert all(is_core(node.op) or node.name in ("num", "inl", "car") for node in subterms(term))


@pytest.mark.parametrize("transform", [cps_fischer, cps, lambda_lift, defunctionalize])
@pytest.mark.parametrize(
    ("before", "after"),
    [("(+ (f 1) ", ")"), ("((lambda (x) (+ x ", ")) 1)"), ("(+ 1 (if (f #t) ", " (f 0)))")],
)
@pytest.mark.slow
@pytest.mark.usefixtures("few_collections")
def test_deep_programs_stay_small(transform, before, after):
    term = parse(f"(define (f x) x) {before * 1500}0{after * 1500}")
    transformed = transform(term)
    assert size(transformed) < 12 * size(term)
    assert printed(transformed) == "1500\n"


@pytest.mark.parametrize("transform", [cps_fischer, cps, lambda_lift, defunctionalize])
def test_a_program_deeper_than_pythons_stack_stays_small(transform):
    # Each round nests five forms, so this is 1,100 deep.
    term = parse(
        "(define (f x) x)" + "((lambda (x) (+ x (if (f #t) (f " * 220 + "0" + ") 0))) 1)" * 220
    )
    transformed = transform(term)
    assert size(transformed) < 12 * size(term)
    assert printed(transformed) == "220\n"


def test_folding_knows_a_form_by_what_it_is_and_not_by_its_keyword():
    @rename("-", "minus")
    @rename("+", "-")
    class Swapped(Full[T], Protocol[T]): ...

    assert printed(fold_constants(parse("(- 5 (minus 4 1))", Swapped))) == "8\n"


def test_folding_does_not_run_a_users_builtin():
    @primitives(Builtin("inverse", [NUMBER], lambda n: 1 // n))
    class Inverses(Full[T], Protocol[T]): ...

    term = parse("(lambda () (inverse 0))", Inverses)
    assert fold_constants(term) == term
