"""Marks for the sorts that bind: patterns and declarations."""

from ..base import VARIABLES


class Declares:
    """Marks a name, or the names that a subterm declares, as offered to whoever holds the node."""

    def __init__(self, *scopes: str, namespace: str = VARIABLES) -> None:
        self.scopes = scopes
        self.namespace = namespace


class BindsInRest:
    """Marks a sequence in which what each item declares is bound in the items after it."""
