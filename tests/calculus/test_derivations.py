from typing import Protocol, TypeVar

import pytest
from hypothesis import assume, given, settings
from sizes import sizes
from support import cases, cli

from tagless import Limits, parse
from tagless.calculus import Binding, Closure, Evaluates, Semantics
from tagless.core import NUMBER, EvaluationError, LimitExceeded, Primitive, UnboundVariable, write
from tagless.derivations import Derivation, Rule, System, WrongStep
from tagless.interpreters import Monadic
from tagless.languages import Pure
from tagless.lowering import build
from tagless.testing import outcome, typed_terms

T = TypeVar("T")

KINDS = ["substitution", "environment", "optimized"]


@pytest.mark.parametrize("strategy", ["value", "name"])
@settings(max_examples=80)
@given(term=typed_terms(Pure, "int", size=30))
def test_the_semantics_agree_and_their_derivations_check(strategy, term):
    expected = outcome(term)
    assume(expected.error is None)
    assert outcome(term, Monadic(strategy=strategy)) == expected
    for kind in KINDS:
        semantics = Semantics(kind, strategy=strategy)
        tree = semantics.derive(term)
        semantics.check(tree)
        assert write(tree.conclusion.result.term.args[0]) == expected.result


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("case", cases("infix", lambda c: c["id"] not in ("infix-2", "infix-3")))
def test_the_infix_programs_are_derived(case, kind):
    strategy = "name" if "lazy" in case else "value"
    options = "--syntax", "infix", "--semantics", kind, "--strategy", strategy
    first = cli("derive", *options, "-e", case["source"]).stdout.splitlines()[0]
    assert f"⇓ {case['output'].strip().replace('#t', 'true')}  [" in first


@pytest.mark.parametrize(
    ("kind", "strategy", "rules"),
    [
        ("substitution", "value", "BETA-V LET-V REC UNFOLD-V"),
        ("substitution", "name", "BETA LET REC UNFOLD"),
        ("environment", "name", "BETA ID LET REC UNFOLD"),
        ("optimized", "name", "BETA ID ID-↗ ID-⌢ LET-↗ REC-⌢ UNFOLD"),
    ],
)
def test_each_semantics_uses_all_its_rules(kind, strategy, rules):
    source = "let f = rec f. λn. if n = 0 then 1 else f (n - 1) in fix (λg x. (+) (f 1) x) 2"
    semantics = Semantics(kind, strategy=strategy)
    used = {step.rule for step in semantics.derive(parse(source, syntax="infix"))}
    assert (
        used
        == set(semantics.rules)
        == {*rules.split(), "VAL", "OP", "OP-1", "OP-2", "COND-TRUE", "COND-FALSE"}
    )


def test_the_checker_names_the_first_wrong_step():
    semantics = Semantics(strategy="name")

    def step(rule, term, value, *premises):
        return Derivation(rule, semantics.judgement(parse(term), parse(value)), premises)

    def tree(rule="OP", total="3", operand="2", extra=()):
        operands = step("VAL", "1", "1"), step("VAL", operand, operand), *extra
        function = step("VAL", "(lambda (y) (+ y 2))", "(lambda (z) (+ z 2))")
        body = step(rule, "(+ 1 2)", total, *operands)
        return step("BETA", "((lambda (x) (+ x 2)) 1)", "3", function, body)

    semantics.check(tree())
    assert semantics.search(tree().conclusion).rule == "BETA"
    for wrong, reason in [
        (tree(total="4"), "the result is 3"),
        (tree(rule="BETA"), "the rule for this step is OP"),
        (tree(rule="PLUS"), "the rules are"),
        (tree(operand="5"), "premise 2 must be about 2"),
        (tree(extra=[step("VAL", "1", "1")]), "too many"),
    ]:
        with pytest.raises(WrongStep, match=reason) as caught:
            semantics.check(wrong)
        assert caught.value.path == (2,)


def test_a_student_can_write_environments():
    semantics, x, one = Semantics("environment"), parse("x"), parse("1")
    value = Derivation("VAL", semantics.judgement(one, one))
    semantics.check(
        Derivation("ID", semantics.judgement(Closure(x, (Binding("x", one),)), one), [value])
    )
    with pytest.raises(WrongStep, match="unbound"):
        semantics.check(Derivation("ID", semantics.judgement(x, one), [value]))


def derived(semantics, term):
    tree = semantics.derive(term)
    semantics.check(tree)
    return tree.conclusion.result.term.args[0]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "source",
    [
        "(letrec ((y x) (x 1)) y)",
        "(letrec ((y x) (x 1)) 1)",
        "(letrec ((f (lambda (n) x)) (y (f 0)) (x 1)) y)",
        "(letrec ((y (x 1)) (x (lambda (n) n))) y)",
        "(letrec ((x (+ x 1))) 1)",
        "((lambda (n) (letrec ((y x) (x n)) y)) 1)",
        "(define y x) (define x 1) y",
    ],
)
def test_only_by_name_can_a_definition_be_used_early(source, kind):
    with pytest.raises(UnboundVariable, match="x is used before its definition"):
        Semantics(kind).derive(parse(source))
    assert derived(Semantics(kind, strategy="name"), parse(source)) == 1


def test_the_command_points_at_an_early_use():
    result = cli("derive", "--syntax", "infix", "-e", "letrec { y = x, x = 1 } in y")
    assert result.exit_code == 1
    assert "1:14: x is used before its definition" in result.stderr


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("strategy", ["value", "name"])
@pytest.mark.parametrize(
    "source",
    [
        "(letrec ((f (lambda (n) (+ n x))) (y (+ 1 1)) (x 1)) (f y))",
        "(letrec ((y (if #t 3 x)) (x 1)) y)",
        "(if #t 3 (letrec ((y x) (x 1)) y))",
    ],
)
def test_a_later_definition_may_be_named_if_it_is_not_used_yet(source, strategy, kind):
    assert derived(Semantics(kind, strategy=strategy), parse(source)) == 3


class WithSum(Pure[T], Protocol[T]):
    def sum3(self) -> T:
        return self.builtin(Primitive("sum", [NUMBER] * 3, lambda a, b, c: a + b + c))


def test_sugar_may_give_an_operator_that_has_no_rules():
    assert derived(Semantics(), parse("((sum3) 1 2 3)", WithSum)) == 6


@pytest.mark.parametrize(
    ("judgement", "reason"),
    [
        (Evaluates(parse("1"), parse("1")), "Semantics.judgement translates"),
        (Evaluates(parse("(+ 1 2)"), parse("3")), "do not know this form"),
        (Evaluates(parse("(box 1)"), parse("1")), "do not know this form"),
        (Evaluates(parse("display"), parse("display")), "do not know this form"),
        (Evaluates(Closure(parse("x"), (Binding("x", parse("x"), "?"),)), parse("x")), "markers"),
        ("1 ⇓ 1", "not a judgement"),
    ],
)
def test_an_ill_formed_judgement_is_rejected(judgement, reason):
    semantics = Semantics("optimized")
    for rule in semantics.rules:
        with pytest.raises(WrongStep, match=reason):
            semantics.check(Derivation(rule, judgement))
    assert semantics.search(judgement) is None


def test_an_assignment_is_rejected_before_anything_is_put_in_it():
    term = build("let", "x", build("quote", 1), parse("(set! x 2)"))
    semantics, judgement = Semantics(strategy="name"), Evaluates(term, parse("2"))
    with pytest.raises(WrongStep, match="no rule applies"):
        semantics.check(Derivation("LET", judgement))
    assert semantics.search(judgement) is None


def test_a_premise_must_end_in_a_value():
    semantics = Semantics()
    conclusion = semantics.judgement(parse("(f 1)"), parse("1"))
    premise = semantics.judgement(parse("f"), parse("(fix 1)"))
    objection = semantics.rules["OP-2"].objection(conclusion, [premise])
    assert objection == "the result of premise 1 is not a value"


def test_a_judgement_is_made_of_terms_and_bindings():
    with pytest.raises(TypeError, match="expected a Term"):
        Evaluates("1", "1")
    with pytest.raises(TypeError, match="tuple of Binding"):
        Closure(parse("x"), Binding("x", parse("1")))


def test_text_names_environments():
    result = cli("derive", "--semantics", "environment", "-e", "(let ((x 1)) x)")
    assert result.stdout.splitlines() == [
        "(let ((x 1)) x) ⇓ 1  [LET-V]", "├─ 1 ⇓ 1  [VAL]", "└─ ⟨x, η1⟩ ⇓ 1  [ID]",
        "   └─ 1 ⇓ 1  [VAL]", "where", "  η1 = x: 1",
    ]  # fmt: skip


def test_latex_keeps_text_as_text():
    latex = cli("derive", "--format", "latex", "-e", r'(list "\\input{x} $%é" 1 2 3 4 5)').stdout
    assert r"\input" not in latex
    assert latex.isascii()
    assert latex.count("AxiomC") == 6
    assert r"\QuinaryInfC" in latex and r"\BinaryInfC" in latex


@sizes("depth", 1100, 3000)
def test_deriving_has_limits_and_errors(depth):
    with pytest.raises(LimitExceeded):
        Semantics().derive(parse("((lambda (x) (x x)) (lambda (x) (x x)))"))
    with pytest.raises(EvaluationError, match="number"):
        Semantics().derive(parse("(+ 1 #t)"))
    deep = Semantics().derive(parse("(+ 1 " * depth + "0" + ")" * depth), Limits())
    Semantics().check(deep)
    assert max(map(len, deep.text().splitlines())) < 1000


def test_search_is_bounded():
    endless = System(Rule("UP", lambda n: [[n + 1], [n + 2]]))
    assert endless.search(0, max_depth=5) is None
    with pytest.raises(LimitExceeded):
        endless.search(0, max_steps=1000)
