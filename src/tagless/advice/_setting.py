"""A program's surroundings, as far as they bear on advice."""

from collections.abc import Container, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..core import Span, Term, engine_of, subterms
from ..lowering import HasClauses
from ..signatures import neighbours
from ..syntax import Scoped, SyntaxChoice, is_named, syntax_of


class Setting(NamedTuple):
    language: type
    syntax: SyntaxChoice | None = None
    """By default the language's."""
    programs: Sequence[Term] = ()
    """As they were written. There is one for each input of a REPL, with the latest last."""
    outer_names: Mapping[str, Term | None] = MappingProxyType({})
    """What a host or the earlier inputs bind, each with its definition if there is one."""
    assigned_names: Container[str] = ()
    """Those of them that may no longer be what their definition says."""
    is_repl: bool = False
    """Whether a later input may still define a name."""
    has_dynamic_scope: bool = False

    @property
    def syntax_name(self) -> str:
        """``"sexp"``, ``"infix"``, ``"racket"``, or nothing for a syntax of a user's."""
        syntax = syntax_of(self.language, self.syntax)
        if isinstance(syntax, str):
            return syntax
        return syntax.name if isinstance(syntax.read, Scoped) else ""

    @property
    def is_named(self) -> bool:
        """Whether it is one of the languages from AE to Full. Only then is another any help."""
        return is_named(self.language)

    @property
    def has_own_meanings(self) -> bool:
        """A clause or an engine of a user's may bind any name, and no signature need say so."""
        language = self.language
        return not self.is_named and bool(neighbours(language, HasClauses) or engine_of(language))

    def program_at(self, place: Span | None) -> Term | None:
        """The program that ``place`` is in."""
        if len(self.programs) == 1:
            return self.programs[0]
        for program in reversed(self.programs):
            first = next((node.span for node in subterms(program) if node.span), None)
            if place is None or (first and first.source is place.source):
                return program
        return None
