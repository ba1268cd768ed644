from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic

from ..core import Limits, Steps, TaglessError, trampoline
from ._tree import Derivation, J


class Rule(Generic[J]):
    """``premises(conclusion)`` gives each list of premises from which this rule concludes that.

    An axiom gives one empty list, and a rule that does not apply gives none. A rule with
    infinitely many ways also overrides `objection`.
    """

    def __init__(self, name: str, premises: Callable[[J], Iterable[Sequence[J]]]) -> None:
        self.name = name
        self.premises = premises

    def objection(self, conclusion: J, premises: Sequence[J]) -> str | None:
        """What is wrong with this step, if anything."""
        first: list[J] | None = None
        for wanted in map(list, self.premises(conclusion)):
            if wanted == list(premises):
                return None
            first = wanted if first is None else first
        return "the rule does not apply" if first is None else f"it needs premises such as {first}"


class WrongStep(TaglessError):
    """``step`` does not follow. ``path`` leads to it from the root, by premises counted from 1."""

    def __init__(self, step: Derivation[Any], path: tuple[int, ...], reason: str) -> None:
        place = f"premise {'.'.join(map(str, path))}" if path else "the root"
        super().__init__(f"wrong step at {place}: {step.conclusion!r} by {step.rule}: {reason}")
        self.step, self.path = step, path


class System(Generic[J]):
    """A set of rules."""

    def __init__(self, *rules: Rule[J]) -> None:
        self.rules = {rule.name: rule for rule in rules}

    def check(self, derivation: Derivation[J]) -> None:
        """Raise `WrongStep` for the first wrong step. Premises come before their conclusion."""
        path: list[int] = []

        def visit(step: Derivation[J]) -> Steps[None]:
            for number, premise in enumerate(step.premises, 1):
                path.append(number)
                yield visit(premise)
                path.pop()
            if step.rule not in self.rules:
                reason: str | None = f"the rules are {', '.join(self.rules)}"
            else:
                premises = [premise.conclusion for premise in step.premises]
                reason = self.rules[step.rule].objection(step.conclusion, premises)
            if reason is not None:
                raise WrongStep(step, tuple(path), reason)

        trampoline(visit(derivation))

    def search(
        self, goal: J, max_depth: int = 100, max_steps: int = 1_000_000
    ) -> Derivation[J] | None:
        """A derivation of the least height, or ``None`` if none is ``max_depth`` high or lower.

        Trying more than ``max_steps`` steps raises `LimitExceeded`.
        """
        attempts = iter(range(max_steps))
        was_cut_off = False

        def prove(judgement: J, height: int) -> Steps[Derivation[J] | None]:
            nonlocal was_cut_off
            if height == 0:
                was_cut_off = True
                return None
            for rule in self.rules.values():
                for premises in rule.premises(judgement):
                    if next(attempts, None) is None:
                        raise Limits(max_steps=max_steps).exceeded("max_steps")
                    proofs = []
                    for premise in premises:
                        if (proof := (yield prove(premise, height - 1))) is None:
                            break
                        proofs.append(proof)
                    else:
                        return Derivation(rule.name, judgement, proofs)
            return None

        for height in range(1, max_depth + 1):
            was_cut_off = False
            if (found := trampoline(prove(goal, height))) or not was_cut_off:
                return found
        return None
