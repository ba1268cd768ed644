"""Which word reads as a form, a primitive or a variable at the place being printed."""

from ...core import Primitive, Term, subterms
from ...signatures import Meaning, Operation
from .._shared import (
    OTHER_FORMS,
    Scope,
    full_name,
    has_our_template,
    is_keyword,
    is_same,
    keywords,
    spellings,
    usual_forms,
    word_for,
)
from ._tokens import name_text


class Speller:
    """Chooses the words for the parts of one term."""

    def __init__(self, term: Term, language: type, scope: Scope) -> None:
        self._language = language
        self._scope = scope
        # The term may have forms that the language lacks.
        operations = {node.op for node in subterms(term)}
        self._other_keywords = {op.keyword for op in operations} | OTHER_FORMS

    def is_misread(self, name: str) -> bool:
        """Whether a variable with this name would be taken for a keyword."""
        if self._scope.binds(name):
            return False
        return is_keyword(name, self._language) or name in self._other_keywords

    def reserved(self, word: str) -> str:
        """The shortest word that reads as one of the reader's own, such as ``lambda``."""
        changes = spellings(self._language)
        if word not in changes.gone:
            return self._unshadowed(word)
        new = changes.new.get(word)
        return name_text(new if new and not self._scope.binds(new) else f"#%{word}")

    def keyword(self, meaning: Meaning) -> str:
        """The shortest word that reads as this form or primitive."""
        word = word_for(meaning, self._language)
        table = keywords(self._language)
        if isinstance(meaning, Operation) and not is_same(table.get(word), meaning):
            for other in f"#%{word}", full_name(meaning):
                if is_same(table.get(other), meaning):
                    return name_text(other)
            if isinstance(table.get(word), Primitive):
                return name_text(f"#%{word}")
            if meaning.kind and word in table:  # ours, which the language has replaced
                return name_text(full_name(meaning))
        return self._unshadowed(word)

    def _unshadowed(self, word: str) -> str:
        return name_text(f"#%{word}" if self._scope.binds(word) else word)

    def usual_name(self, term: Term) -> str:
        """Our name for a form that is written in our notation; for any other, nothing."""
        if not has_our_template(term.op):
            return ""
        usual = usual_forms(self._language).get(term.op.written_as, term.op)
        return term.op.written_as if is_same(usual, term.op) else ""
