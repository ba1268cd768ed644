"""What the words of a language stand for."""

from functools import cache
from typing import NamedTuple

from ...base import edits, warn
from ...core import OperandError, ParseError, Primitive, Span
from ...lowering import CLAUSE_PRIMITIVES, OPERATIONS, Bundled
from ...signatures import Meaning, Operation, composition, keyword_in
from ...terms import VARIABLE
from ._derived import DERIVED

RESERVED = frozenset({*DERIVED, "define", "quote"})
"""The words that the reader itself gives a meaning."""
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
    """The form or primitive that each word stands for, where no variable has that name."""
    whole = composition(language)
    table = _marked_words(language)
    if any(op.language for op in whole.forms):  # it is a user's language
        table |= {full_name(op): op for op in whole.forms}
        table |= CLAUSE_PRIMITIVES  # transformed programs have these
    for op in whole.forms:
        for word in map(keyword_in, op.other_templates):
            is_edited = word in whole.retired or word in whole.renamed
            if word not in RESERVED and not is_edited:
                table.setdefault(word, op)
    return table | whole.words


def _marked_words(language: type) -> dict[str, Meaning]:
    """``#%word`` reaches an operation even if a variable or a primitive has its word.

    Each step here takes precedence over those before it.
    """
    whole = composition(language)
    table: dict[str, Meaning] = {}
    for word, primitive in whole.primitives.items():
        table[f"#%{word}"] = primitive
    for op in reversed(whole.forms):
        table[f"#%{op.keyword}"] = op
    for word, meaning in whole.words.items():
        if isinstance(meaning, Operation):
            table[f"#%{word}"] = meaning
    # The derived forms are written with our words, whatever the language calls those forms.
    usual = usual_forms(language)
    for name, op in usual.items():
        if op.written_as and name in OPERATIONS:
            word = f"#%{OPERATIONS[name].keyword}"
            if not _takes_the_same(table.get(word), op):
                table[word] = op
    if "fun" in usual:
        table["#%fun"] = usual["fun"]
    return table


def _takes_the_same(other: Meaning | None, op: Operation) -> bool:
    return isinstance(other, Operation) and other.outline == op.outline


def has_own_define(language: type) -> bool:
    """Whether ``define`` is a declaration of the language's, as well as Racket's."""
    meaning = keywords(language).get("define")
    return isinstance(meaning, Operation) and bool(meaning.declares)


def has_our_template(meaning: Meaning | None) -> bool:
    """Whether it is one of our forms, or overrides one and gives no s-expression of its own."""
    if not isinstance(meaning, Operation) or not meaning.written_as:
        return False
    return all(op.kind or not op.has_own_template for op in meaning.lineage())


class Spellings(NamedTuple):
    """What a language has done with the words of our forms and of the derived ones."""

    new: dict[str, str]
    """The new word for each that was renamed."""
    old: dict[str, str]
    """The other way round, for the reserved words alone."""
    gone: frozenset[str]
    """The words that were renamed or removed, and have not been given a new meaning."""


@cache
def spellings(language: type) -> Spellings:
    whole = composition(language)
    for edit in whole.idle_edits:
        if edit.word not in RESERVED:
            owner = (edit.feature or whole.language).__name__
            warn(f"{owner} has no form or primitive `{edit.word}` to choose, rename or remove")
    renamings = [edit for edit in edits(language, "renamings") if edit.word in RESERVED]
    new = whole.renamed | {edit.word: edit.new for edit in renamings}
    old = {word: former for former, word in new.items() if former in RESERVED}
    removals = [edit for edit in edits(language, "removals") if edit.word in RESERVED]
    removed = whole.retired | {edit.word for edit in removals}
    gone = (new.keys() | removed) - whole.words.keys()
    if "lambda" in removed:
        gone.add("λ")
    return Spellings(new, old, frozenset(gone - old.keys()))


def is_keyword(word: str, language: type) -> bool:
    """Ours count in any language, since one that lacks them refuses them by name."""
    is_ours = word in keywords(Bundled) or word in RESERVED
    return is_ours or word in keywords(language) or word in spellings(language).old


def word_for(meaning: Meaning, language: type) -> str:
    """What ``language`` calls a form or a primitive, which it may have renamed."""
    if not isinstance(meaning, Primitive):
        return meaning.keyword
    primitives = composition(language).primitives
    if primitives.get(meaning.name) is meaning:
        return meaning.name
    words = (word for word, primitive in primitives.items() if primitive is meaning)
    return next(words, meaning.name)


def is_same(first: Meaning | None, second: Meaning) -> bool:
    """Whether they are one form, perhaps in two languages, or one primitive."""
    if isinstance(first, Operation) and isinstance(second, Operation):
        return first.declaration is second.declaration
    return first == second


def is_function(meaning: Meaning | None) -> bool:
    """Whether its word can stand alone, as a value."""
    return meaning is not None and (isinstance(meaning, Primitive) or meaning.is_function)


def check_operand_count(primitive: Primitive, count: int, span: Span | None) -> None:
    """A call of a primitive by its word is checked as it is read."""
    try:
        primitive.kinds(count)
    except OperandError as error:
        raise ParseError(error.message, span) from None
