"""What the words of a language stand for."""

from functools import cache
from typing import NamedTuple

from ..base import edits, warn
from ..core import Primitive
from ..lowering import CLAUSE_PRIMITIVES, OPERATIONS, Bundled
from ..signatures import Meaning as Meaning
from ..signatures import Operation, composition, keyword_in
from ..terms import VARIABLE
from ._racket import DERIVED

RESERVED = frozenset({*DERIVED, "define", "quote"})
CLAUSE = "#%clause"
"""Begins the clause of a form, in a transformed program."""


@cache
def usual_forms(language: type) -> dict[str, Operation]:
    """The forms that literals, calls and Racket's derived forms are read as, by our names.

    They are ours, or override ours. A language without one may have its own by that name.
    """
    whole = composition(language)
    forms = {
        name: op
        for name, op in whole.operations.items()
        if name in OPERATIONS and len(op.parameters) == len(OPERATIONS[name].parameters)
    }
    forms |= {op.written_as: op for op in reversed(whole.forms) if op.written_as}
    if "var" not in forms and any(op.has_abstractions for op in whole.forms):
        forms["var"] = VARIABLE
    return forms


def full_name(op: Operation) -> str:
    """A word for a form that has lost its own to another."""
    return f"#%{op.feature.__name__}.{op.name}"


@cache
def keywords(language: type) -> dict[str, Meaning]:
    """``#%word`` reaches an operation even if a variable or a primitive has its word."""
    whole = composition(language)
    table: dict[str, Meaning] = {f"#%{word}": p for word, p in whole.primitives.items()}
    for op in reversed(whole.forms):
        table[f"#%{op.keyword}"] = op
    table |= {f"#%{word}": op for word, op in whole.words.items() if isinstance(op, Operation)}
    for name, op in usual_forms(language).items():
        word = f"#%{OPERATIONS[name].keyword}" if name in OPERATIONS else ""
        other = table.get(word)
        if op.written_as and word and not _takes_the_same(other, op):
            table[word] = op  # the derived forms are written with it
    if "fun" in usual_forms(language):
        table["#%fun"] = usual_forms(language)["fun"]
    if any(op.language for op in whole.forms):
        table |= {full_name(op): op for op in whole.forms}
        table |= CLAUSE_PRIMITIVES  # transformed programs have these
    for op in whole.forms:
        for word in map(keyword_in, op.other_templates):
            if word not in RESERVED and word not in (*whole.retired, *whole.renamed):
                table.setdefault(word, op)
    return table | whole.words


def has_our_template(meaning: Meaning | None) -> bool:
    """Whether it is one of our forms, or overrides one and gives no s-expression of its own."""
    if not isinstance(meaning, Operation) or not meaning.written_as:
        return False
    return all(link.kind or not link.has_own_template for link in meaning.lineage())


def _takes_the_same(other: Meaning | None, op: Operation) -> bool:
    return isinstance(other, Operation) and other.outline == op.outline


class Spellings(NamedTuple):
    """What a language has done with the words of our forms and of the derived ones."""

    new: dict[str, str]
    old: dict[str, str]
    gone: frozenset[str]


@cache
def spellings(language: type) -> Spellings:
    whole = composition(language)
    derived = [edit for edit in edits(language, "renamings") if edit.word in RESERVED]
    removed = {edit.word for edit in edits(language, "removals") if edit.word in RESERVED}
    for word, feature, _ in whole.idle_edits:
        if word not in RESERVED:
            owner = (feature or whole.language).__name__
            warn(f"{owner} has no form or primitive `{word}` to choose, rename or remove")
    new = whole.renamed | {edit.word: edit.new for edit in derived}
    gone = {*new, *removed, *whole.retired} - whole.words.keys()
    if "lambda" in whole.retired | removed:
        gone.add("λ")
    old = {word: former for former, word in new.items() if former in RESERVED}
    return Spellings(new, old, frozenset(gone - old.keys()))


def is_keyword(word: str, language: type) -> bool:
    is_ours = word in keywords(Bundled) or word in RESERVED
    return is_ours or word in keywords(language) or word in spellings(language).old


def word_for(meaning: Meaning, language: type | None = None) -> str:
    if not isinstance(meaning, Primitive):
        return meaning.keyword
    table = composition(language).primitives if language else {}
    if meaning.name in table and table[meaning.name] is meaning:
        return meaning.name
    return next((word for word, p in table.items() if p is meaning), meaning.name)


def is_same(first: Meaning | None, second: Meaning) -> bool:
    """Whether they are one form, perhaps in two languages, or one primitive."""
    if isinstance(first, Operation) and isinstance(second, Operation):
        return first.declaration is second.declaration
    return first == second
