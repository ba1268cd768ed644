"""The operators and keyword forms of a language's infix syntax."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from ...core import Primitive, Term
from ...lowering import Bundled
from ...signatures import Meaning, Operation, composition
from .._shared import keywords

# Precedences, from the loosest. Those of a feature's operators come below PREFIX.
OPEN = 0
"""Of a form that reaches as far to the right as it can, such as a function."""
_DOLLAR = 0
_OR = 2
_AND = 3
_COMPARISON = 4
_CONS = 5
PREFIX = 100
APPLICATION = 101
ATOM = 102

NAME = r"(?!λ)[^\W\d](?:(?!λ)\w)*+'*+\??"
KEYWORDS = ("let", "letrec", "rec", "in", "if", "then", "else")
BOOLEANS = {"true": True, "True": True, "false": False, "False": False}
SYNONYMS = {"=": "==", "≤": "<=", "≥": ">=", "≠": "/=", "!=": "/=", "×": "*"}
"""Other ways to write a sign."""
COMPARISONS = {"=": "==", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
"""The sign for each of these words of s-expressions."""


class Operator(NamedTuple):
    precedence: int
    groups: Literal["left", "right", "never"]
    op: Operation | None = None
    """The operation that it stands for. Logic, comparisons, ``::`` and ``$`` have none."""


class KeywordForm(NamedTuple):
    """An operation that is written like ``for name in items do body``."""

    op: Operation
    words: list[str]


class Notation(NamedTuple):
    operators: dict[str, Operator]
    forms: list[KeywordForm]
    words: frozenset[str]
    """The fixed words and symbols of those forms."""

    def is_reserved(self, word: str) -> bool:
        return word in KEYWORDS or word in BOOLEANS or word in self.words or word in self.operators


_LOGICAL = {
    "||": Operator(_OR, "right"),
    "&&": Operator(_AND, "right"),
    **dict.fromkeys([*COMPARISONS.values(), "/="], Operator(_COMPARISON, "never")),
}
_ONLY_READ = {"$": Operator(_DOLLAR, "right"), "::": Operator(_CONS, "right")}
"""The printer does without these, and a feature may use their signs for its own forms."""


def template_words(op: Operation) -> list[str]:
    """The words of an operation's infix template, which is checked here."""
    words = op.infix_words
    has_each_once = sorted(word for word in words if word in op.positions) == sorted(op.positions)
    ends_in_term = op.positions.get(words[-1]) in op.subterms
    is_operator = len(words) == 3 and words[1] not in op.positions and op.only_subterms
    starts_well = words[0] not in op.positions or is_operator
    if op.has_sequences or not (has_each_once and ends_in_term and starts_well):
        raise TypeError(
            f"{op}: an infix template is an operator between two subterms, or starts with a "
            "keyword and ends with a subterm, and it has each parameter once"
        )
    return words


def sign_of(op: Operation) -> str | None:
    """The sign between the operands, if ``op`` is written as an operator."""
    if op.infix is None:
        return None
    words = template_words(op)
    return words[1] if words[0] in op.positions else None


@cache
def notation_of(language: type) -> Notation:
    """It includes the bundled operators, so that one outside the language is refused by name."""
    operators = dict(_LOGICAL)
    forms = []
    for op in *composition(Bundled).operators, *reversed(composition(language).operators):
        assert op.infix is not None
        sign = sign_of(op)
        if sign is None:
            forms.append(KeywordForm(op, template_words(op)))
        elif op.infix.right_associative:
            operators[sign] = Operator(op.infix.precedence, "right", op)
        else:
            operators[sign] = Operator(op.infix.precedence, "left", op)
    fixed = frozenset(word for op, words in forms for word in words if word not in op.positions)
    unclaimed = {sign: operator for sign, operator in _ONLY_READ.items() if sign not in fixed}
    return Notation(unclaimed | operators, forms, fixed)


@cache
def compound_names(language: type) -> frozenset[str]:
    """Names such as ``string-append``, which would otherwise read as several tokens."""
    words = keywords(Bundled).keys() | keywords(language).keys()
    return frozenset(word for word in words if word[0].isalpha() and not re.fullmatch(NAME, word))


def operands_taken(meaning: Meaning, given: int) -> int:
    """How many of the arguments after a built-in's name are its own: none, if they are too few."""
    if isinstance(meaning, Primitive):
        wanted = max(meaning.arity, given) if meaning.rest else meaning.arity
    else:
        wanted = 0 if meaning.has_sequences else len(meaning.parameters)
    return wanted if wanted <= given else 0


def parameters_of(term: Term) -> Sequence[str]:
    """Those after the ``λ``, if ``term`` is a function."""
    if term.op.written_as == "fun":
        return term.args[:1]
    names: Sequence[str] = term.args[0] if term.op.written_as in ("funs", "procedure") else ()
    return names
