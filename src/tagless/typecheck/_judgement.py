"""What a typing derivation speaks of: that a term has a type, under some assumptions."""

from typing import NamedTuple, final

from ..base import stem_of
from ..core import Term, Type
from ..derivations import Described, Legend, closed, variable_text
from ..lowering import constant
from ._types import Letters, for_a_message
from ._unifier import Scheme, Unifier

_RULES = {"typed_fun": "fun", "procedure": "fun", "invoke": "app"}  # to a reader they are the same


def rule_name(term: Term) -> str:
    """The name of the rule for the term's form, such as ``T-IF`` for ``if_``."""
    name = constant(term.args[0]).name if term.op.kind == "quote" else term.name
    return "T-" + _RULES.get(name, name).strip("_").replace("_", "-").upper()


def type_text(type_: Type) -> str:
    return closed(for_a_message(type_))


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
        return rule_name(self.term)

    @property
    def type(self) -> Type:
        return self._unifier.readable(self._type, self._letters)

    def _text(self, legend: Legend) -> str:
        context = self._context_name(self._context, legend)
        return f"{context} ⊢ {legend.term(self.term)} : {type_text(self.type)}"

    def _context_name(self, context: Context | None, legend: Legend) -> str:
        if context is None:
            return "∅"
        return legend.name("Γ", context, lambda: self._context_text(context, legend))

    def _context_text(self, context: Context, legend: Legend) -> str:
        newest = f"{variable_text(stem_of(context.name))} : {self._scheme_text(context.scheme)}"
        if context.older is None:
            return newest
        return f"{self._context_name(context.older, legend)}, {newest}"

    def _scheme_text(self, scheme: Scheme) -> str:
        body = type_text(self._unifier.readable(scheme.type, self._letters))
        if not scheme.variables:
            return body
        bound = sorted(self._letters[variable].name for variable in scheme.variables)
        return f"∀{' '.join(bound)}. {body}"
