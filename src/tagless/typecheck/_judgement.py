"""What a typing derivation speaks of: that a term has a type, under some assumptions."""

from typing import NamedTuple, final

from ..base import stem_of
from ..core import Term, Type
from ..derivations import Described, Legend
from ._types import Letters, short
from ._unifier import Scheme, Unifier


class Context(NamedTuple):
    """A Γ that is not empty: its newest assumption, and the Γ before that."""

    name: str
    scheme: Scheme
    older: "Context | None"


@final
class HasType(Described):
    """The judgement ``Γ ⊢ term : type``. It is read when all unknowns are solved."""

    def __init__(
        self, context: Context | None, term: Term, type_: Type, unifier: Unifier, letters: Letters
    ) -> None:
        self.term = term
        self._context = context
        self._type = type_
        self._unifier = unifier
        self._letters = letters

    @property
    def rule(self) -> str:
        """The name of the rule for the term's form, such as ``T-IF`` for ``if_``."""
        return "T-" + self.term.name.strip("_").replace("_", "-").upper()

    @property
    def type(self) -> Type:
        return self._unifier.readable(self._type, self._letters)

    def _text(self, legend: Legend) -> str:
        context = self._context_name(self._context, legend)
        return f"{context} ⊢ {legend.term(self.term)} : {short(self.type)}"

    def _context_name(self, context: Context | None, legend: Legend) -> str:
        if context is None:
            return "∅"
        return legend.name("Γ", context, lambda: self._context_text(context, legend))

    def _context_text(self, context: Context, legend: Legend) -> str:
        newest = f"{stem_of(context.name)} : {self._scheme_text(context.scheme)}"
        if context.older is None:
            return newest
        return f"{self._context_name(context.older, legend)}, {newest}"

    def _scheme_text(self, scheme: Scheme) -> str:
        body = short(self._unifier.readable(scheme.type, self._letters))
        if not scheme.variables:
            return body
        bound = sorted(self._letters[variable].name for variable in scheme.variables)
        return f"∀{' '.join(bound)}. {body}"
