"""The expressions of a program, for the commands that work on one at a time."""

from typing import NamedTuple

from ..base import NameSupply, stem_of
from ..core import Term
from ..lowering import build, expressions_of
from ..terms import all_names, free_keys, renamed
from ._options import Request


class Expression(NamedTuple):
    term: Term
    has_definitions: bool
    """Whether the term is a ``letrec`` of the file's definitions, around what was written."""


def expressions_in(request: Request) -> list[Term]:
    """Each inside the program's definitions."""
    return [expression.term for expression in described_expressions_in(request)]


def described_expressions_in(request: Request) -> list[Expression]:
    program = request.checked().term
    written = {id(form) for form in [program, *program.children]}
    terms = _in_definitions(program, is_infix=request.syntax == "infix")
    return [Expression(term, has_definitions=id(term) not in written) for term in terms]


def _in_definitions(program: Term, is_infix: bool) -> list[Term]:
    """An infix file often starts with a whole library of encodings. So there a term gets only those
    that it needs: the others would fill its derivation, or never give a value.
    """
    if not is_infix or program.op.kind != "module":
        return expressions_of(program)
    names, values, last = program.args
    forms = list(zip(names, values, strict=True))
    terms = [value for name, value in forms if not name]
    if not (names and names[-1] and last.op.kind == "void"):
        terms.append(last)
    places = {name: place for place, name in enumerate(names) if name}
    return [_inside(_needed(term, places, forms), term) for term in terms]


def _needed(term: Term, places: dict[str, int], forms: list[tuple[str, Term]]) -> dict[str, Term]:
    """The definitions that ``term`` uses, directly or not, in their order."""
    needed: set[int] = set()
    pending = [term]
    while pending:
        for name in free_keys(pending.pop()):
            if name in places and places[name] not in needed:
                needed.add(places[name])
                _, value = forms[places[name]]
                pending.append(value)
    return dict(forms[place] for place in sorted(needed))


def _inside(definitions: dict[str, Term], term: Term) -> Term:
    """A definition that a later one hides has a made-up name, and gets a readable one here."""
    if not definitions:
        return term
    parts = [*definitions.values(), term]
    readable: dict[str, str] = {}
    if made_up := [name for name in definitions if stem_of(name) != name]:
        supply = NameSupply(name for part in parts for name in all_names(part))
        readable = {name: supply(name) for name in made_up}
    *values, body = (renamed(part, readable) for part in parts)
    names = [readable.get(name, name) for name in definitions]
    return build("letrec", names, values, body, span=term.span)
