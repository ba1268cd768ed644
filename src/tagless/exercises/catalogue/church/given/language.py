"""Reading pure lambda terms that use definitions."""

import re
from collections.abc import Mapping

from tagless import Limits, Term, parse, show
from tagless.calculus import normalize
from tagless.calculus.encodings import apply, list_of, numeral
from tagless.core import TermAlgebra, free_variables, subterms
from tagless.languages import FAE

LIMITS = Limits(max_steps=20_000)
_PURE = {"var", "fun", "funs", "app", "apps"}
_DATUM = re.compile(r"\[[\d, ]*\]|\b\d+\b")

g = TermAlgebra(FAE)


class BadDefinition(Exception):
    """A definition is missing, or breaks the rules."""


def _defined(name: str, definitions: Mapping[str, str], users: tuple[str, ...]) -> Term:
    if name in users:
        raise BadDefinition(f"{name} uses itself: {' uses '.join((*users, name))}")
    if not definitions.get(name, "").strip():
        where = f", but {users[-1]} uses it" if users else ""
        raise BadDefinition(f"{name} is not defined{where}")
    term = parse(definitions[name], FAE, syntax="infix", name=name)
    if any(node.name not in _PURE for node in subterms(term)):
        raise BadDefinition(f"{name} may have only variables, functions and calls")
    for used in sorted(free_variables(term)):
        term = _given(used, _defined(used, definitions, (*users, name)), term)
    return term


def _given(name: str, value: Term, scope: Term) -> Term:
    return apply(g.fun(name, scope), value)


def _encoded(datum: str) -> Term:
    numerals = [numeral(int(digits)) for digits in re.findall(r"\d+", datum)]
    return list_of(*numerals) if datum.startswith("[") else numerals[0]


def read(text: str, definitions: Mapping[str, str]) -> Term:
    """The closed term for ``text``, where numbers and lists of them stand for their encodings."""
    data = {datum: f"datum{place}" for place, datum in enumerate(_DATUM.findall(text))}
    term = parse(_DATUM.sub(lambda found: data[found[0]], text), FAE, syntax="infix")
    for datum, name in data.items():
        term = _given(name, _encoded(datum), term)
    for name in sorted(free_variables(term)):
        term = _given(name, _defined(name, definitions, ()), term)
    return term


def reduced(text: str, definitions: Mapping[str, str]) -> str:
    """The normal form of ``text``, as text."""
    return show(normalize(read(text, definitions), LIMITS), syntax="infix")
