"""The expressions of a program, for the commands that work on one at a time."""

from ..base import NameSupply, stem_of
from ..core import Term
from ..lowering import build, expressions_of
from ..terms import all_names, free_keys, renamed
from ._options import Request


def expressions_in(request: Request) -> list[Term]:
    """Each inside the program's definitions.

    An infix file often starts with a whole library of encodings. So there a term gets only those
    that it needs: the others would fill its derivation, or never give a value.
    """
    program = request.checked().term
    if request.syntax != "infix" or program.op.kind != "module":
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
