import io
from abc import abstractmethod
from fractions import Fraction
from typing import Annotated, Protocol, TypeVar

import pytest
from hypothesis import assume, given, settings
from sizes import for_all, sizes
from support import cases, check_case, cli

from tagless import Function, Limits, TaglessError, algebras, evaluate, parse
from tagless.core import (
    ANY,
    Binds,
    Box,
    Builtin,
    DomainError,
    LimitExceeded,
    Primitive,
    Symbol,
    Type,
    TypeCheckError,
    UnsupportedFeature,
    rewrite,
    typed,
)
from tagless.languages import Full, Imperative
from tagless.lowering import build
from tagless.testing import closed_terms, outcome, typed_terms
from tagless.typecheck import Inference, check, constraints, infer, solve, typing_rule, unify

T = TypeVar("T")


@pytest.mark.parametrize("case", cases("types"))
def test_conformance(case):
    check_case(case, "type")


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("(define (id x) x) (define (f) (id 1)) (id #t) (f)", "bool\nint"),
        ("(define (id x) x) (define one 1)", "id : 'a -> 'a\none : int"),
        ("(box '())", "'_weak1 list ref"),
        ("(define b (box '())) b (set-box! b '(1))", "int list ref\nunit"),
        ("(let ((e (reverse '()))) (tuple (cons 1 e) (cons #t e)))", "int list * bool list"),
        ("(lambda (s) (either s add1 string-length))", "(int, string) either -> int"),
        ("(lambda ([x : 'a] [y : 'a]) (list x 3/4))", "int -> int -> int list"),
        ("(define (f [x : 'a]) x) (define (g [x : 'a]) (+ x 1)) f", "'a -> 'a"),
        ("(tuple (tuple 1 '(a)) (lambda () 1))", "(int * symbol list) * (unit -> int)"),
        ("fix", "(('a -> 'b) -> 'a -> 'b) -> 'a -> 'b"),
        ("(let loop ((i 0)) (if (< i 3) (loop (+ i 1)) '()))", "'a list"),
        ("", "unit"),
    ],
)
def test_principal_types(source, printed):
    assert cli("type", "-e", source).stdout == printed + "\n"


@pytest.mark.parametrize(
    ("source", "message", "column"),
    [
        ("(+ 1 (not #t))", "expected int, found bool", 6),
        ("(1 2)", "expected 'a -> 'b, found int", 2),
        ("(lambda (x) (x x))", "cannot contain itself", 16),
        ("(let ((f (lambda (x) x))) (set! f add1) (f #t))", "expected int, found bool", 44),
        ("(list 1 y)", "unbound variable: y", 9),
        ("'(1 #t)", "expected int, found bool", 1),
        ("'(1 . 2)", "expected a list", 1),
    ],
)
def test_an_error_points_at_the_subterm(source, message, column):
    with pytest.raises(TypeCheckError, match="type error") as caught:
        infer(parse(source))
    assert message in caught.value.message
    assert caught.value.span.column == column


@pytest.mark.parametrize("form", ["let/cc", "shift", "try", "make-closure"])
def test_a_feature_without_a_rule_is_refused_by_name(form):
    with pytest.raises(UnsupportedFeature, match=form):
        infer(parse(f"(lambda (k) ({form} k 1))"))


@pytest.mark.parametrize("kind", [Primitive, Builtin])
@pytest.mark.parametrize("name", ["list", "#%counted"])
def test_a_primitive_named_like_ours_may_still_make_a_box(kind, name):
    boxing = kind(name, [ANY], Box, type="'a -> 'a ref")
    assert str(infer(build("prim", boxing, [parse("'()")]))) == "'_weak1 list ref"


def test_a_type_that_explodes_meets_the_size_limit():
    doubled = "".join(f"(define (f{i + 1} x) (f{i} (f{i} x)))" for i in range(40))
    with pytest.raises(LimitExceeded, match="--max-size"):
        infer(parse(f"(define (f0 x) (tuple x x)) {doubled}"), limits=Limits(max_size=5000))


@pytest.mark.parametrize(
    ("before", "after"), [("(let ((x (+ x 1))) ", ")"), ("((lambda (x) ", ") x)")]
)
@sizes("depth", 1200, 5000)
def test_deep_programs(before, after, depth):
    assert str(infer(parse(f"(lambda (x) (+ 1 {before * depth}x{after * depth}))"))) == "int -> int"


def has_type(value, type_):
    match type_.name, type_.arguments:
        case "list", (item,):
            return isinstance(value, list) and all(has_type(each, item) for each in value)
        case "*", halves:
            return isinstance(value, tuple) and all(map(has_type, value, halves))
        case "either", (left, right):
            return has_type(value.value, left if value.is_left else right)
    kinds = {"int": (int, Fraction), "bool": (bool,), "string": (str,), "symbol": (Symbol,)}
    return (
        type(value)
        in (kinds | {"unit": (type(None),), "->": (Function,), "ref": (Box,)})[type_.name]
    )


@for_all(typed_terms(Imperative), 30, 200)
def test_a_value_has_the_inferred_type(term):
    type_ = infer(term)
    try:
        value = evaluate(term, output=io.StringIO())
    except DomainError:
        assume(False)
    assert has_type(value, type_)


@settings(max_examples=200)
@given(closed_terms(Imperative, size=8))
def test_a_well_typed_program_meets_no_type_error(term):
    try:
        infer(term)
    except TaglessError:
        assume(False)
    assert outcome(term).error != "OperandError"


class Simple(
    algebras.Sums[T], algebras.Annotations[T], algebras.Products[T], algebras.Arithmetic[T],
    algebras.Unit[T], Protocol[T],
): ...  # fmt: skip


def erased(node):
    if node.name == "typed_fun":
        return build("fun", node.args[0], node.args[2])
    return node.args[0] if node.name == "ascribe" else None


@for_all(typed_terms(Simple, size=15), 20, 100)
def test_inference_accepts_what_the_checker_does(term):
    try:
        checked = check(term)
    except TaglessError:
        assume(False)
    principal = infer(rewrite(term, erased))
    assert all(not type_.is_variable for type_ in unify(principal, checked).values())


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("(lambda (x) x)", "annotation"),
        ("(inl 1)", "not fully known"),
        ("(ann 1 bool)", "expected bool, found int"),
        (
            "(either (ann (inl 1) (+ int bool)) (lambda ([x : int]) x) (lambda ([b : bool]) b))",
            "found",
        ),
        ("(lambda ([x : 'a]) x)", "no variable"),
        ("(rec f 1)", "`rec`"),
    ],
)
def test_the_checker_rejects(source, message):
    result = cli("type", "--simple", "-e", source)
    assert (result.exit_code, message in result.stderr) == (1, True)


def test_annotations_in_infix_are_ignored_by_evaluators():
    arguments = (
        "--syntax",
        "infix",
        "-e",
        "(\\(x : int) -> (x, true : bool)) 1".replace("true : bool", "(true : bool)"),
    )
    assert cli("type", "--simple", *arguments).stdout == "int * bool\n"
    assert cli("run", *arguments).stdout == "(tuple 1 #t)\n"


def test_constraints_and_their_solving_can_be_seen():
    equations = constraints(parse("(lambda (f) (+ 1 (f 2)))"))
    assert [*map(str, equations)] == [
        "int = int",
        "'t3 -> 't4 = 't2",
        "'t3 = int",
        "int = 't4",
        "'t1 = 't2 -> int",
    ]
    *_, last = steps = list(solve(equations))
    assert {step.rule for step in steps} == {"delete", "swap", "eliminate"}
    assert str(last.substitution["'t1"]) == "(int -> int) -> int"
    assert "eliminate" in cli("type", "--explain", "-e", "(lambda (f) (f f))").stdout
    with pytest.raises(TypeCheckError, match="occurs"):
        unify(Type("'a"), Type.parse("'a list"))


def test_a_typing_derivation():
    result = cli("derive", "--semantics", "typing", "-e", "(let ((id (lambda (x) x))) (id 1))")
    assert result.stdout.splitlines() == [
        "∅ ⊢ (let ((id (lambda (x) x))) (id 1)) : int  [T-LET]",
        "├─ ∅ ⊢ (lambda (x) x) : 'a -> 'a  [T-FUN]",
        "│  └─ Γ1 ⊢ x : 'a  [T-VAR]",
        "└─ Γ2 ⊢ (id 1) : int  [T-APP]",
        "   ├─ Γ2 ⊢ id : int -> int  [T-VAR]",
        "   └─ Γ2 ⊢ 1 : int  [T-NUM]",
        "where",
        "  Γ1 = x : 'a",
        "  Γ2 = id : ∀'a. 'a -> 'a",
    ]


class Loops(Full[T], Protocol[T]):
    @abstractmethod
    @typed("'b list", item="'a", items="'a list", body="'b")
    def each(self, item: Annotated[str, Binds("body")], items: T, body: T) -> T: ...

    @abstractmethod
    def default(self, items: T, otherwise: T) -> T: ...


class LoopRules(Inference):
    @typing_rule
    def default(self, items, otherwise):
        result = yield self.infer(otherwise)
        yield self.expect(items, Type("list", result))
        return result


def test_a_feature_brings_its_rule():
    term = parse("(lambda (xs) (default (each x xs (+ x 1)) 0))", Loops)
    assert str(infer(term, LoopRules)) == "int list -> int"
    assert str(infer(term)) == "int list -> int"  # the language carries its rules
    with pytest.raises(UnsupportedFeature, match="`default`"):
        infer(term, type("WithoutRules", (Inference,), {}))
