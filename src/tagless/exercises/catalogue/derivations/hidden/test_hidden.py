from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import TypeAlias

import pytest
from answer import BALANCED, derive, follows
from language import Branching, Evaluates, evaluates

from tagless import parse

Step: TypeAlias = tuple[str, Evaluates, list[Evaluates]]

RULES = "NUM", "VAR", "ADD", "IF-ZERO", "IF-OTHER", "WITH"
INNER = "(with (x (+ x 1)) x)"
# Each is the last step of a derivation in x=4, y=0.
TRUE_STEPS = [
    ("NUM", "7", 7, []),
    ("VAR", "x", 4, []),
    ("VAR", "y", 0, []),
    ("ADD", "(+ x 3)", 7, [("x", 4, {}), ("3", 3, {})]),
    ("IF-ZERO", "(if0 y 5 z)", 5, [("y", 0, {}), ("5", 5, {})]),
    ("IF-ZERO", "(if0 y 5 5)", 5, [("y", 0, {}), ("5", 5, {})]),
    ("IF-OTHER", "(if0 -1 z x)", 4, [("-1", -1, {}), ("x", 4, {})]),
    ("WITH", "(with (z 2) (+ z x))", 6, [("2", 2, {}), ("(+ z x)", 6, {"z": 2})]),
    ("WITH", INNER, 5, [("(+ x 1)", 5, {}), ("x", 5, {"x": 5})]),
    ("ADD", f"(+ {INNER} x)", 9, [(INNER, 5, {}), ("x", 4, {})]),
]


def true_steps() -> Iterator[Step]:
    scope = {"x": 4, "y": 0}
    for rule, text, value, premises in TRUE_STEPS:
        above = [evaluates(part, n, **(scope | more)) for part, n, more in premises]
        yield rule, evaluates(text, value, **scope), above


def spoilt(rule: str, conclusion: Evaluates, premises: list[Evaluates]) -> Iterator[Step]:
    """The step with one mistake in it, in many ways."""
    for other in (*RULES, "MAGIC"):
        if other != rule:
            yield other, conclusion, premises
    yield rule, replace(conclusion, value=conclusion.value + 1), premises
    yield rule, conclusion, [*premises, conclusion]
    if premises:
        yield rule, conclusion, premises[:1]
        yield rule, conclusion, premises[::-1]
    for index, premise in enumerate(premises):
        for wrong in (
            replace(premise, value=0 if premise.value else 1),
            replace(premise, term=parse("99", Branching)),
            replace(premise, environment={**premise.environment, "x": 99}),
        ):
            yield rule, conclusion, [*premises[:index], wrong, *premises[index + 1 :]]


def test_brackets_in_general() -> None:
    for text in ("".join(signs) for size in range(6) for signs in product("()", repeat=size)):
        is_wrapped = text.startswith("(") and text.endswith(")")
        wanted = {
            "EMPTY": [] if text else [[]],
            "WRAP": [[text[1:-1]]] if is_wrapped else [],
            "JOIN": [[text[:cut], text[cut:]] for cut in range(1, len(text))],
        }
        for rule, ways in wanted.items():
            found = sorted(list(way) for way in BALANCED.rules[rule].premises(text))
            assert found == sorted(ways), f"{rule} gives {text!r} in {len(ways)} ways, not {found}"


def test_derive_in_general() -> None:
    for rule, conclusion, premises in true_steps():
        tree = derive(dict(conclusion.environment), conclusion.term)
        found = tree.rule, tree.conclusion, [premise.conclusion for premise in tree.premises]
        assert found == (rule, conclusion, premises), f"this does not keep to the rules:\n{tree}"
    nested = derive({}, parse("(with (x 0) (+ (if0 x (with (x 1) x) 2) x))", Branching))
    rules = "NUM VAR NUM VAR WITH IF-ZERO VAR ADD WITH"
    assert " ".join(step.rule for step in nested) == rules, f"a step is wrong in\n{nested}"
    for stuck in "z", "(with (z z) 1)", "(+ (with (z 1) z) z)":
        with pytest.raises(KeyError):
            pytest.fail(f"{stuck} has no derivation, but:\n{derive({}, parse(stuck, Branching))}")


def test_follows_in_general() -> None:
    from_falsehoods = [
        ("IF-ZERO", evaluates("(if0 1 2 3)", 9), [evaluates("1", 0), evaluates("2", 9)]),
        ("IF-OTHER", evaluates("(if0 0 2 z)", 9), [evaluates("0", 1), evaluates("z", 9)]),
        ("WITH", evaluates("(with (x 1) x)", 9), [evaluates("1", 2), evaluates("x", 9, x=2)]),
    ]
    for step in (*true_steps(), *from_falsehoods):
        rule, conclusion, premises = step
        assert follows(*step), f"{conclusion} does follow by {rule} from {premises}"
        for wrong in spoilt(*step):
            rule, conclusion, premises = wrong
            assert not follows(*wrong), f"{conclusion} does not follow by {rule} from {premises}"
    assert not follows("VAR", evaluates("z", 0), []), "∅ ⊢ z ⇓ 0 does not follow by VAR"
