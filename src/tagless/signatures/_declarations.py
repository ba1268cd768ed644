"""Marks for the sorts that bind: patterns and declarations."""

from ..base import VARIABLES


class Declares:
    """Marks a name as one that the node offers to whoever holds it, as a pattern does.

    Write ``def name(self, name: Annotated[str, Declares()]) -> P``. A form that takes an
    ``Annotated[P, Binds("body")]`` then binds the name in its ``body``. With ``scopes``, the name
    is bound in these parameters of the node itself too, as that of a recursive function is.

    On a subterm, or a container of subterms, it passes on all that these declare.
    """

    def __init__(self, *scopes: str, namespace: str = VARIABLES) -> None:
        self.scopes = scopes
        """The names of the node's own parameters that the name is bound in."""
        self.namespace = namespace
        """As for `Binds`. What a subterm declares stays in the namespace that it has."""


class BindsInRest:
    """Marks a sequence in which what each item declares is bound in the items after it.

    Write ``def block(self, statements: Annotated[Sequence[S], BindsInRest()]) -> S``. Add a
    `Binds` for a parameter that comes after them all, or a `Declares` to pass the names on.
    """
