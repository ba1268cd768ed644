"""What the rules for patterns and declarations share: names that one form offers to another."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ..core import Steps, Type
from ._base import Declared, TypingRules
from ._typing import Typing

Rule: TypeAlias = Callable[..., Steps[Type] | Type]
"""It gets the `Inference`, the `Typing` of its own node, and then the node's arguments."""


def declared_in(rules: TypingRules, premise: Steps[object]) -> Steps[list[Declared]]:
    """Establish ``premise``, and take the names that its subterm offers."""
    before = len(rules._offered)
    yield premise
    declared = rules._offered[before:]
    del rules._offered[before:]
    return declared


def assume(rules: TypingRules, declared: Sequence[Declared]) -> None:
    for key, scheme, _ in declared:
        rules._assume(key, scheme)


def forget(rules: TypingRules, declared: Sequence[Declared]) -> None:
    for key, _, _ in reversed(declared):
        rules._forget(key)


def shaped(rules: TypingRules, this: Typing, name: str, arity: int) -> Type:
    """Say at once which constructor the type of a node has, before its parts are looked at.

    They then learn what is wanted of them: a mismatch is found at the part that is wrong, and a
    deep nest takes linear time.
    """
    wanted = this._wanted and rules._unifier.follow(this._wanted)
    if wanted and (wanted.name, len(wanted.arguments)) == (name, arity):
        return wanted
    shape = Type(name, *[rules.fresh() for _ in range(arity)])
    if wanted:
        rules._require(this, wanted, shape)
    return shape
