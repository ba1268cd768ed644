from collections.abc import Sequence

from language import Environment, Evaluates

from tagless import Term
from tagless.derivations import Derivation, Rule, System


def empty(text: str) -> list[list[str]]:
    raise NotImplementedError("step 1")


def wrap(text: str) -> list[list[str]]:
    raise NotImplementedError("step 1")


def join(text: str) -> list[list[str]]:
    raise NotImplementedError("step 1")


BALANCED = System(Rule("EMPTY", empty), Rule("WRAP", wrap), Rule("JOIN", join))


def derive(environment: Environment, term: Term) -> Derivation[Evaluates]:
    raise NotImplementedError("step 2")


def follows(rule: str, conclusion: Evaluates, premises: Sequence[Evaluates]) -> bool:
    raise NotImplementedError("step 3")
