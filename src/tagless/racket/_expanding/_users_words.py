"""A language that inherits from Racket may have forms and primitives of its own, or lack some."""

from functools import partial

from ...base import edits
from ...core import Operation, Primitive, Steps, Term
from ...signatures import composition
from ...syntax import Context, Reader, Sexp
from .._features import Core, is_in_the_core
from ._expander import Expander, Form
from ._modules import RACKET, Macro, Meaning, Refusal


class _TemplateReader(Reader):
    """Reads a form by the template of its method. Its subterms are Racket again."""

    def __init__(self, expander: Expander) -> None:
        super().__init__(Context(expander.language, ()))
        self.context.scope = expander.scope
        self._expander = expander

    def expression(self, sexp: Sexp) -> Steps[Term]:
        return self._expander.expression(sexp)


def _by_template(op: Operation, word: str, form: Form) -> Steps[Term]:
    return _TemplateReader(form.expander)._operation(op, word, form.parts, form.span)


def with_users_words(words: dict[str, Meaning], language: type) -> dict[str, Meaning]:
    whole = composition(language)
    for word in {edit.word for edit in edits(language, "removals")} - whole.words.keys():
        if word in words:
            words[word] = Refusal(f"is not part of {language.__name__}")
    for word, meaning in whole.words.items():
        if isinstance(meaning, Primitive):
            if meaning is not RACKET.words.get(word) and word not in composition(Core).words:
                words[word] = meaning
        elif not is_in_the_core(meaning):
            words[word] = Macro(partial(_by_template, meaning, word))
    return words
