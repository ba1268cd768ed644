"""What the rules for patterns and declarations share: names that one form offers to another."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ..core import Steps, Type
from ._base import Declared, Typing, TypingRules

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


def shaped(rules: TypingRules, this: Typing, shape: Type) -> Type:
    """Say at once that a node has this type, so that its parts learn what is wanted of them.

    A mismatch is then found at the part that is wrong, and deep nests take linear time.
    """
    if this._wanted is None:
        return shape
    rules._equate(this._wanted, shape, this.span)
    return this._wanted
