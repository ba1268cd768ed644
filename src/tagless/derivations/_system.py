"""Rules, and what a set of them can do: check a derivation, and search for one."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, TypeVar

from ..core import Limits, Steps, TaglessError, trampoline
from ._tree import Derivation

J = TypeVar("J")


class Rule(Generic[J]):
    """An inference rule, read from the conclusion to the premises.

    ``premises(conclusion)`` gives each list of premises from which this rule concludes that.
    An axiom gives one empty list, and a rule that does not apply gives none. A rule with
    infinitely many ways also overrides `objection`.
    """

    def __init__(self, name: str, premises: Callable[[J], Iterable[Sequence[J]]]) -> None:
        self.name = name
        self.premises = premises

    def objection(self, conclusion: J, premises: Sequence[J]) -> str | None:
        """What is wrong with this step, if anything."""
        example: list[J] | None = None
        for wanted in self.premises(conclusion):
            if list(wanted) == list(premises):
                return None
            if example is None:
                example = list(wanted)
        if example is None:
            return "the rule does not apply"
        return f"it needs premises such as {example}"


class WrongStep(TaglessError):
    """What `System.check` raises for a step that does not follow from its premises."""

    # An except clause cannot name a type argument, so the kind of judgement is not known.
    def __init__(self, step: Derivation[Any], path: tuple[int, ...], reason: str) -> None:
        place = f"premise {'.'.join(map(str, path))}" if path else "the root"
        super().__init__(f"wrong step at {place}: {step.conclusion!r} by {step.rule}: {reason}")
        self.step = step
        """The part of the derivation that ends in the wrong step."""
        self.path = path
        """The way to it from the root, by premises counted from 1."""


class System(Generic[J]):
    """An inference system: a set of rules, which can check a derivation and search for one."""

    def __init__(self, *rules: Rule[J]) -> None:
        self.rules = {rule.name: rule for rule in rules}
        """The rules by name, in the order in which a search tries them."""

    def check(self, derivation: Derivation[J]) -> None:
        """Raise `WrongStep` for the first wrong step. Premises come before their conclusion."""
        path: list[int] = []

        def visit(step: Derivation[J]) -> Steps[None]:
            for number, premise in enumerate(step.premises, 1):
                path.append(number)
                yield visit(premise)
                path.pop()
            if step.rule not in self.rules:
                raise WrongStep(step, tuple(path), f"the rules are {', '.join(self.rules)}")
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
        search = _Search(list(self.rules.values()), max_steps)
        for height in range(1, max_depth + 1):
            search.was_cut_off = False
            found = trampoline(search.prove(goal, height))
            if found is not None or not search.was_cut_off:
                return found
        return None


class _Search(Generic[J]):
    """A depth-first search for a derivation that is no higher than some bound."""

    def __init__(self, rules: list[Rule[J]], max_steps: int) -> None:
        self._rules = rules
        self._max_steps = max_steps
        self._steps = 0
        self.was_cut_off = False
        """Whether the bound was met, so that a higher one might find more."""

    def prove(self, goal: J, height: int) -> Steps[Derivation[J] | None]:
        if height == 0:
            self.was_cut_off = True
            return None
        for rule in self._rules:
            for premises in rule.premises(goal):
                self._steps += 1
                if self._steps > self._max_steps:
                    raise Limits(max_steps=self._max_steps).exceeded("max_steps")
                proofs = []
                for premise in premises:
                    proof = yield self.prove(premise, height - 1)
                    if proof is None:
                        break
                    proofs.append(proof)
                else:  # every premise has a proof
                    return Derivation(rule.name, goal, proofs)
        return None
