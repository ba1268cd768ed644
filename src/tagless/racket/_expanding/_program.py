"""A whole program: a module if it names its language, and otherwise forms as at a prompt."""

from collections.abc import Iterable

from ...algebras import PRINT
from ...core import ParseError, Source, Span, Steps, Term, fresh, subterms, trampoline
from ...syntax import List, Sexp, Word
from ._bodies import Entry, entries_of, entry_term, is_form
from ._expander import Expander, Form
from ._header import read_file
from ._modules import MODULES, RACKET, Macro, Meaning, Module, Refusal, Rewrite
from ._requiring import required_words
from ._syntax import Introduced, key_of
from ._users_words import with_users_words

_ON_REQUIRE = "#%on-require"
"""A module's function that is called first in a program that requires the whole module."""


def read_program(source: Source, language: type, bound: Iterable[str]) -> Term:
    dialect, forms = read_file(source)
    words = dialect.all_words() if dialect else _words_at_the_prompt()
    expander = Expander(language, with_users_words(words, language), bound)
    expander.refuses_unbound = dialect is not None
    whole = Span(source, forms[0].span.start if forms else 0, len(source.text))
    if dialect and dialect.start:
        forms = [List([Introduced(dialect.start, whole, dialect, key="")], whole), *forms]
    return trampoline(_TopLevel(expander, dialect).read(forms, whole))


def _words_at_the_prompt() -> dict[str, Meaning]:
    """A course's words need no ``require``, where they are not Racket's own or another's."""
    words = dict(RACKET.words)
    for module in reversed(dict.fromkeys(MODULES.values())):
        words |= {word: it for word, it in module.words.items() if not isinstance(it, Refusal)}
    return words


class _TopLevel:
    def __init__(self, expander: Expander, dialect: Module | None) -> None:
        self._expander = expander
        self._is_module = dialect is not None
        self._main: list[Sexp] = []
        """The forms of the submodule ``main``, which run last."""
        self._preparations: list[Sexp] = []
        self._defined: set[str] = set()
        self._still_the_librarys: set[str] = set()
        """At a prompt, a word of the library keeps its meaning until the program's definition."""

    def read(self, forms: list[Sexp], span: Span) -> Steps[Term]:
        expander = self._expander
        bound_before = set(expander.scope.names())
        entries = list(entries_of(expander, forms, self._declares))
        entries += entries_of(expander, list(self._main), self._declares)
        entries[:0] = entries_of(expander, self._preparations)
        if not self._is_module and not any(map(self._is_of_modules, forms)):
            self._give_back_library_names(entries, bound_before)
        names, terms = [], []
        for entry in entries:
            name, term = yield from self._form(entry)
            names.append(name)
            terms.append(term)
        for name, (initial, finish) in list(expander.shared.items()):
            names.insert(0, name)
            terms.insert(0, (yield expander.expression(initial)))
            if finish:
                names.append("")
                terms.append((yield expander.expression(finish)))
        if self._is_module and any(node.name == "shift" for it in terms for node in subterms(it)):
            terms = list(map(self._printing_inside, names, terms))
        g = expander.at(span)
        if not names or names[-1]:
            return g.module(names, terms, g.void())
        return g.module(names[:-1], terms[:-1], terms[-1]) if len(terms) > 1 else terms[-1]

    def _printing_inside(self, name: str, term: Term) -> Term:
        """In a module, a ``shift`` outside any ``reset`` captures the printing of the value too."""
        if name or term.name == "reset":
            return term
        g, value = self._expander.at(term.span), fresh("value")
        printed = g.let(value, term, g.seq(g.prim(PRINT, [g.var(value)]), g.var(value)))
        return g.seq(g.reset(printed), g.void())

    def _is_of_modules(self, form: Sexp) -> bool:
        meaning = self._expander.meaning_of_head(form)
        return isinstance(meaning, Rewrite) and meaning.is_of_modules

    def _give_back_library_names(self, entries: list[Entry], bound_before: set[str]) -> None:
        for name in (key_of(entry.name) for entry in entries if entry.name):
            is_taken = not isinstance(RACKET.words.get(name), Refusal | None)
            if is_taken and name not in bound_before:
                self._expander.scope.leave([name])
                self._still_the_librarys.add(name)

    def _form(self, entry: Entry) -> Steps[tuple[str, Term]]:
        """The name that it defines, if any, and its term."""
        expander = self._expander
        g = expander.at(entry.value.span)
        if entry.name is None:
            term = yield from entry_term(expander, entry)
            return "", term if entry.is_last or self._is_module else g.seq(term, g.void())
        name = key_of(entry.name)
        is_function = any(is_form(expander, entry.value, word) for word in ("lambda", "λ"))
        if is_function or isinstance(RACKET.words.get(name), Macro | Rewrite):
            self._take_over(name)  # so that it means itself in its own definition
        term = yield from entry_term(expander, entry)
        self._take_over(name)
        if name not in self._defined:
            self._defined.add(name)
            return name, term
        if self._is_module:
            raise ParseError(f"{entry.name.text} is defined twice", entry.name.span)
        return "", g.assign(name, term)

    def _take_over(self, name: str) -> None:
        if name in self._still_the_librarys:
            self._still_the_librarys.remove(name)
            self._expander.scope.enter([name])

    def _declares(self, sexp: Sexp) -> bool:
        """Deal with a form that says something of the module, and is not run where it stands."""
        expander = self._expander
        if is_form(expander, sexp, "require"):
            for wanted in Form(sexp, expander).parts:
                self._require(wanted)
            return True
        if is_form(expander, sexp, "module+"):
            form = Form(sexp, expander)
            if not form.parts:
                raise form.mistake("(module+ name form ...)")
            if form.name_in(form.parts[0]).text == "main":
                self._main += form.parts[1:]
            return True
        return is_form(expander, sexp, "provide")

    def _require(self, wanted: Sexp) -> None:
        words = required_words(wanted, self._expander.words)
        self._expander.words.update(words)
        if _ON_REQUIRE in words:
            self._preparations.append(List([Word(_ON_REQUIRE, wanted.span)], wanted.span))
