"""What a word means at the place being read. That depends on the language and on the scope."""

from collections.abc import Iterable

from ...algebras import has_procedures
from ...base import Topic
from ...core import ParseError, Primitive, Span, Term, UnsupportedFeature, Value
from ...lowering import Bundled, constant
from ...signatures import Meaning, composition
from ...textbook import LANGUAGES
from .._shared import (
    RESERVED,
    List,
    Scope,
    Sexp,
    Word,
    has_own_define,
    invocation,
    is_function,
    keywords,
    literal_term,
    shortened,
    spellings,
    usual_forms,
)
from ._plai import PLAI_SPELLINGS, has_several_bindings

EMPTY_NAME = "the empty name cannot be used as a variable"


def is_named(language: type) -> bool:
    """Whether it is one of the textbooks' languages. Only those read PLAI's spellings."""
    return composition(language).language in (*LANGUAGES, Bundled)


class Context:
    """It builds only the nodes that the language has, and refuses the others by name."""

    def __init__(self, language: type, bound: Iterable[str]) -> None:
        self.language = language
        self.forms = usual_forms(language)
        self.keywords = keywords(language)
        self._spellings = spellings(language)
        self.has_procedures = has_procedures(language)
        self.has_own_define = has_own_define(language)
        self.reads_plai = is_named(language)
        self.scope = Scope(bound)

    def refusal(
        self, what: str, span: Span | None, *, word: str = "", form: str = ""
    ) -> UnsupportedFeature:
        """Another language may have the ``word``, or else the ``form`` with that name."""
        error = UnsupportedFeature(f"{what} is not part of {self.language.__name__}", span)
        return error._on(Topic.MISSING_FORM, word, form)

    def node(self, name: str, what: str, span: Span | None, *args: object) -> Term:
        """A node of one of the usual forms. ``what`` is what a refusal calls it."""
        if name not in self.forms:
            raise self.refusal(what, span, form=name)
        return Term(self.forms[name], args, span)

    @property
    def is_first_order(self) -> bool:
        """Whether a function is called by its name, and is no value."""
        return "app" not in self.forms and "call" in self.forms

    def can_call(self, argument_count: int) -> bool:
        """Whether `call` can build a call of any function with so many arguments."""
        if self.has_procedures:
            return not self.is_first_order
        return argument_count > 0 and "app" in self.forms and "apps" in self.forms

    def call(self, parts: tuple[Term, ...], span: Span) -> Term:
        """The first of ``parts``, applied to the others."""
        if self.has_procedures:
            return invocation(self.language, parts[0], parts[1:], span)
        if len(parts) == 2:
            return Term(self.forms["app"], parts, span)
        return Term(self.forms["apps"], (parts[0], parts[1:]), span)

    def keyword_of(self, form: List) -> str | None:
        """The word that starts a form, unless it is shadowed. A reserved one is spelled our way."""
        head = form.items[0] if form.items else None
        if type(head) is not Word:
            return None
        word = head.text
        if word.startswith("#%") and word.removeprefix("#%") in RESERVED:
            return word.removeprefix("#%")
        if self.scope.binds(word):
            return None
        if word in self._spellings.gone and word in RESERVED:
            raise self.refusal(f"`{word}`", head.span)
        if self.reads_plai and (word in PLAI_SPELLINGS or word == "with"):
            return self._for_plai(word, form.items[1:])
        return self._spellings.old.get(word, word)

    def is_respelled(self, word: str) -> bool:
        """Whether the language has taken ``word`` from a derived form, or given it to one."""
        return word in self._spellings.gone or word in self._spellings.old

    def _for_plai(self, word: str, parts: list[Sexp]) -> str:
        if word == "with":
            return "let" if has_several_bindings(parts) else word
        spelling = PLAI_SPELLINGS[word]
        return spelling.ours if spelling.is_among(self.forms) and spelling.fits(parts) else word

    def meaning(self, word: str, span: Span) -> Meaning | None:
        """What an unshadowed word stands for; ``None`` for a variable."""
        meaning = self.keywords.get(word)
        if meaning is None:
            self._check_is_free(word, span)
        elif isinstance(meaning, Primitive) and "prim" not in self.forms:
            raise self.refusal(f"`{word}`", span, word=word)
        return meaning

    def _check_is_free(self, word: str, span: Span) -> None:
        """The word of a form that was declared wrongly, or that is left out, is no variable."""
        for mistake in composition(self.language).mistakes:
            if mistake.word == word:
                raise UnsupportedFeature(mistake.message, span)
        if word in keywords(Bundled):
            written = span.text if word.startswith("#%") else word
            raise self.refusal(f"`{written}`", span, word=word)

    def word(self, word: str, span: Span) -> Term:
        """A word on its own: a variable, or a built-in function as a value."""
        if not word:
            raise ParseError(EMPTY_NAME, span)
        if not self.scope.binds(word):
            meaning = self.meaning(word, span)
            if is_function(meaning):
                return self.node("builtin", f"`{word}` as a value", span, meaning)
            if meaning or word in RESERVED:
                raise ParseError(f"bad syntax: the keyword `{word}` is not a value", span)
        return self.variable(word, span)

    def variable(self, name: str, span: Span) -> Term:
        return self.node("var", f"the variable `{name}`", span, name)

    def literal(self, value: Value, span: Span) -> Term:
        if type(value) is int and "num" in self.forms:  # the commonest case, without the search
            return Term(self.forms["num"], (value,), span)
        if own := literal_term(value, self.language, span):
            return own
        ours = constant(value, span)
        return self.node(ours.name, f"the literal {shortened(span.text)}", span, *ours.args)
