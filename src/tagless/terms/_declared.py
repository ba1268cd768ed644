"""The names that a pattern or a declaration offers to the form that holds it."""

from ..base import VARIABLES
from ._scopes import declarations
from ._term import Term


def declared_names(term: Term, namespace: str = VARIABLES) -> list[str]:
    """The names that a pattern or a declaration offers, as `Declares` says, from left to right.

    A name that is declared twice is there twice. The empty name declares nothing.
    """
    return [name for leaf, name, _ in declarations(term) if name and leaf.namespace == namespace]


def redeclared(term: Term, namespace: str = VARIABLES) -> list[tuple[str, Term]]:
    """Each name that ``term`` declares once more, with the node that does so and has its place."""
    seen: set[str] = set()
    again: list[tuple[str, Term]] = []
    for leaf, name, node in declarations(term):
        if name and leaf.namespace == namespace:
            if name in seen:
                again.append((name, node))
            seen.add(name)
    return again
