"""The big-step semantics as inference systems."""

from collections.abc import Iterator, Sequence
from typing import Literal

from ..core import (
    LimitExceeded,
    Limits,
    Program,
    Runtime,
    Steps,
    TaglessError,
    Term,
    trampoline,
)
from ..derivations import Derivation, Legend, Rule, System
from ..syntax import reify
from ._big_step_rules import Rules, Variant, is_value
from ._big_step_terms import check_order_of_definitions, closure_in_calculus, in_calculus, lowered
from ._judgements import Closure, Evaluates, closure_text
from ._uncounting import counts_arguments, uncounted

MAX_DERIVATION_STEPS = 10_000

_LIMITS_OF_DERIVING = Limits(max_steps=MAX_DERIVATION_STEPS)
_LIMITS_OF_CHECKING = Limits(max_size=100_000)


def _derivation(subject: Closure, variant: Variant, limits: Limits) -> Derivation[Evaluates]:
    runtime = Runtime(limits)
    rules = Rules(variant, runtime)

    def prove(goal: Closure, depth: int) -> Steps[Derivation[Evaluates]]:
        runtime.step(goal.term.span)
        runtime.descend(depth, goal.term.span)
        rule = rules.premises(goal)
        premises: list[Derivation[Evaluates]] = []
        try:
            wanted = next(rule)
            while True:
                premise = yield prove(wanted, depth + 1)
                premises.append(premise)
                wanted = rule.send(premise.conclusion.result)
        except StopIteration as finished:
            name, result = finished.value
        return Derivation(name, Evaluates(goal, result), premises)

    return trampoline(prove(subject, 0))


def _text(closure: Closure) -> str:
    return closure_text(closure, Legend("sexp"))


class _BigStepRule(Rule[Evaluates]):
    def __init__(self, name: str, variant: Variant) -> None:
        super().__init__(name, self._ways)
        self._variant = variant

    def _ways(self, conclusion: Evaluates) -> Iterator[list[Evaluates]]:
        """A subject has at most one derivation, so there is at most one way."""
        if not isinstance(conclusion, Evaluates):
            return
        try:
            found = _derivation(conclusion.subject, self._variant, _LIMITS_OF_DERIVING)
        except LimitExceeded:
            raise
        except TaglessError:
            return
        if found.rule == self.name and found.conclusion == conclusion:
            yield [premise.conclusion for premise in found.premises]

    def objection(self, conclusion: Evaluates, premises: Sequence[Evaluates]) -> str | None:
        for judgement in (conclusion, *premises):
            if not isinstance(judgement, Evaluates):
                return f"{judgement!r} is not a judgement of the form Evaluates(subject, result)"
        try:
            return self._replay(conclusion, premises)
        except LimitExceeded:
            raise
        except TaglessError as error:
            return f"no rule applies: {error.message}"

    def _replay(self, conclusion: Evaluates, premises: Sequence[Evaluates]) -> str | None:
        """Run the rule for the subject, on the results that the premises claim."""
        rule = Rules(self._variant, Runtime(_LIMITS_OF_CHECKING)).premises(conclusion.subject)
        used = 0
        try:
            wanted = next(rule)
            for premise in premises:
                used += 1
                if premise.subject != wanted:
                    return f"premise {used} must be about {_text(wanted)}"
                if not is_value(premise.result.term):
                    return f"the result of premise {used} is not a value"
                wanted = rule.send(premise.result)
            return f"a premise about {_text(wanted)} is missing"
        except StopIteration as finished:
            name, result = finished.value
        if name != self.name:
            return f"the rule for this step is {name}"
        if used < len(premises):
            return "it has too many premises"
        if result != conclusion.result:
            return f"the result is {_text(result)}"
        return None


class Semantics(System[Evaluates]):
    """The big-step semantics of pure programs, as a `System` of `Evaluates` judgements.

    Its rules work by substitution or with environments, and by value or by name. ``optimized``
    environments use the markers ↗ and ⌢, and so do not nest for ``let`` and ``rec``.

    >>> from tagless import parse
    >>> print(Semantics(strategy="name").derive(parse("((lambda (x) 7) (/ 1 0))")))
    ((lambda (x) 7) (/ 1 0)) ⇓ 7  [BETA]
    ├─ (lambda (x) 7) ⇓ (lambda (x) 7)  [VAL]
    └─ 7 ⇓ 7  [VAL]
    """

    def __init__(
        self,
        kind: Literal["substitution", "environment", "optimized"] = "substitution",
        *,
        strategy: Literal["value", "name"] = "value",
    ) -> None:
        knows_kind = kind in ("substitution", "environment", "optimized")
        if not knows_kind or strategy not in ("value", "name"):
            raise ValueError(f"there is no semantics {kind!r} by {strategy!r}")
        variant = Variant(kind, by_name=strategy == "name")
        super().__init__(*(_BigStepRule(name, variant) for name in variant.rule_names()))
        self._variant = variant

    def judgement(self, subject: Closure | Term, result: Closure | Term) -> Evaluates:
        """A judgement for a tree of your own, from terms as `parse` gives them."""
        written = Evaluates(subject, result)
        return Evaluates(closure_in_calculus(written.subject), closure_in_calculus(written.result))

    def derive(self, program: Program, limits: Limits | None = None) -> Derivation[Evaluates]:
        """The derivation for a pure program. By default it may have 10,000 steps.

        A program that goes wrong has none, and raises the error of its run.
        """
        limits = limits or _LIMITS_OF_DERIVING
        core = lowered(reify(program))
        if not self._variant.by_name:
            check_order_of_definitions(core, limits)
        plain = uncounted(core)
        if plain is not core and counts_arguments(core):  # a wrong count is still an error
            _derivation(Closure(in_calculus(core)), self._variant, limits)
        return _derivation(Closure(in_calculus(plain)), self._variant, limits)
