"""A program's surroundings, as far as they bear on advice."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..core import Span, Term, subterms
from ..syntax import Scoped, SyntaxChoice, syntax_of


class Setting(NamedTuple):
    language: type
    syntax: SyntaxChoice | None = None
    """By default the language's."""
    programs: Sequence[Term] = ()
    """As they were written. There is one for each input of a REPL, with the latest last."""
    outer_names: Mapping[str, Term | None] = MappingProxyType({})
    """What a host or the earlier inputs bind, each with its definition if there is one."""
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

    def program_at(self, place: Span | None) -> Term | None:
        """The program that ``place`` is in."""
        if len(self.programs) == 1:
            return self.programs[0]
        for program in reversed(self.programs):
            first = next((node.span for node in subterms(program) if node.span), None)
            if place is None or (first and first.source is place.source):
                return program
        return None
