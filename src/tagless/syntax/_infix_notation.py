"""The operators and keyword forms of a language's infix syntax."""

import re
from functools import cache
from typing import NamedTuple

from ..core import Primitive
from ..lowering import Bundled
from ..signatures import Meaning, Operation, Role, composition
from ._keywords import keywords

OPEN, COMPARISON, PREFIX, APPLICATION, ATOM = 0, 4, 100, 101, 102
NAME = r"(?!λ)[^\W\d](?:(?!λ)\w)*+'*+\??"
KEYWORDS = frozenset({"let", "letrec", "rec", "in", "if", "then", "else"})
BOOLEANS = {"true": True, "True": True, "false": False, "False": False}
SPELLINGS = {"=": "==", "≤": "<=", "≥": ">=", "≠": "/=", "!=": "/=", "×": "*"}


class Operator(NamedTuple):
    precedence: int
    groups: str
    """To the ``left``, to the ``right``, or ``never``."""
    op: Operation | None = None


_LOGICAL = {
    "||": Operator(2, "right"),
    "&&": Operator(3, "right"),
    **dict.fromkeys(["==", "/=", "<", "<=", ">", ">="], Operator(COMPARISON, "never")),
}


class Notation(NamedTuple):
    operators: dict[str, Operator]
    forms: list[tuple[Operation, list[str]]]
    words: frozenset[str]
    """The fixed words and symbols of those forms."""

    def is_reserved(self, word: str) -> bool:
        return word in KEYWORDS or word in BOOLEANS or word in self.words or word in self.operators


def template_words(op: Operation) -> list[str]:
    words = op.infix_words
    has_each_once = sorted(w for w in words if w in op.positions) == sorted(op.positions)
    ends_in_term = words[-1] in op.positions and op.positions[words[-1]] in op.subterms
    is_operator = len(words) == 3 and words[1] not in op.positions and op.only_subterms
    starts_well = words[0] not in op.positions or is_operator
    if op.has_sequences or not (has_each_once and ends_in_term and starts_well):
        raise TypeError(
            f"{op}: an infix template is an operator between two subterms, or starts with a "
            "keyword and ends with a subterm, and it has each parameter once"
        )
    return words


@cache
def notation_of(language: type) -> Notation:
    """It includes the bundled operators, so that one outside the language is refused by name."""
    operators, forms = dict(_LOGICAL), []
    for op in *composition(Bundled).operators, *reversed(composition(language).operators):
        assert op.infix is not None
        words = template_words(op)
        if words[0] in op.positions:
            groups = "right" if op.infix.right_associative else "left"
            operators[words[1]] = Operator(op.infix.precedence, groups, op)
        else:
            forms.append((op, words))
    fixed = frozenset(word for op, words in forms for word in words if word not in op.positions)
    return Notation(operators, forms, fixed)


@cache
def compound_names(language: type) -> frozenset[str]:
    """Names such as ``string-append``, which would otherwise read as several tokens."""
    words = keywords(Bundled).keys() | keywords(language).keys()
    return frozenset(w for w in words if w[0].isalpha() and not re.fullmatch(NAME, w))


def operands_taken(meaning: Meaning, given: int) -> int | None:
    """How many of the arguments after a built-in's name are its own, if there are enough."""
    if isinstance(meaning, Primitive):
        wanted = max(meaning.arity, given) if meaning.rest else meaning.arity
    elif meaning.has_sequences:
        return None
    else:
        wanted = len(meaning.parameters)
    return wanted if 0 < wanted <= given else None


def takes_a_term(op: Operation, word: str) -> bool:
    return op.parameters[op.positions[word]].role is Role.TERM
