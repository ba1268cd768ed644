from typing import TypeAlias, final

from ..base import stem_of
from ..core import Term, Type
from ..derivations import Described, Legend
from ._types import Letters, short
from ._unifier import Scheme, Unifier

Assumptions: TypeAlias = "tuple[str, Scheme, Assumptions] | None"


@final
class HasType(Described):
    """The judgement ``Γ ⊢ term : type``. It is read when all unknowns are solved."""

    def __init__(
        self, assumptions: Assumptions, term: Term, type_: Type, unifier: Unifier, letters: Letters
    ) -> None:
        self.term = term
        self._assumptions, self._type = assumptions, type_
        self._unifier, self._letters = unifier, letters

    @property
    def rule(self) -> str:
        return "T-" + self.term.name.strip("_").replace("_", "-").upper()

    @property
    def type(self) -> Type:
        return self._unifier.readable(self._type, self._letters)

    def _context(self, assumptions: Assumptions, legend: Legend) -> str:
        if assumptions is None:
            return "∅"
        name, (variables, type_), older = assumptions

        def meaning() -> str:
            body = short(self._unifier.readable(type_, self._letters))
            bound = " ".join(sorted(self._letters[variable].name for variable in variables))
            earlier = f"{self._context(older, legend)}, " if older else ""
            return f"{earlier}{stem_of(name)} : {f'∀{bound}. ' * bool(bound)}{body}"

        return legend.name("Γ", assumptions, meaning)

    def _text(self, legend: Legend) -> str:
        context = self._context(self._assumptions, legend)
        return f"{context} ⊢ {legend.term(self.term)} : {short(self.type)}"
