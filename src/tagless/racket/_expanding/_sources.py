"""The parts of a module that are written in Racket.

Such a file holds ``(define (name parameter ...) body ...)``, ``(rule pattern template)`` and, for
a form that may stand for definitions, ``(defining-rule pattern template)``. A function called
``name/2`` takes the place of ``name`` in calls with two arguments.
"""

from pathlib import Path

from ...core import Source, Span, Term, UnsupportedFeature, expansion, trampoline
from ...syntax import List, Sexp, Word, nested
from ...terms import free_keys
from .._features import Core, Library
from ._bodies import Entry, definition, entry_term
from ._expander import Expander, Form
from ._modules import BY_KEY, Constant, Module, Rewrite, Written
from ._rules import Rule, Rules
from ._syntax import items_and_tail, starts_with
from ._tokens import Spelling, tokens


def read_forms(source: Source, position: int = 0, spelling: Spelling | None = None) -> list[Sexp]:
    return nested(source, tokens(source, position, spelling or Spelling()), infix_dots=True)


def load(module: Module, file: Path) -> None:
    for form in read_forms(Source(file.read_text("utf-8"), file.name)):
        assert isinstance(form, List)
        name = _first_word(form.items[1])
        if starts_with(form, "define"):
            _add_function(module, name, form)
            continue
        if name not in module.words:
            module.add(name, Rewrite(Rules(module), starts_with(form, "defining-rule")))
        rewrite = module.words[name]
        assert isinstance(rewrite, Rewrite) and isinstance(rewrite.function, Rules)
        rewrite.function.append(Rule(*form.items[1:]))


def _first_word(target: Sexp) -> str:
    while not isinstance(target, Word):
        target = items_and_tail(target)[0][0]
    return target.text


def without_count(name: str) -> str:
    general, _, count = name.rpartition("/")
    return general if general and count.isdigit() else name


def _add_function(module: Module, name: str, form: Sexp) -> None:
    written = BY_KEY[module.key_for(name)] = Written(module.key_for(name), form, module)
    if without_count(name) == name:
        module.add(name, written)


class _AtTheUse(Expander):
    """Reads a library function. All its parts get the place where the program names it."""

    def __init__(self, language: type, home: Module, use: Span | None) -> None:
        super().__init__(language, home.all_words())
        self._use = use

    def at(self, span: Span | None) -> Core[Term]:
        return super().at(self._use)


@expansion(Library, "library")
def _copy_of_definition(g: Core[Term], key: str) -> Term:
    here = g.void()
    written = BY_KEY.get(key)
    if isinstance(written, Constant):
        return g.literal(written.value)
    if not isinstance(written, Written):
        raise UnsupportedFeature(f"there is no library function {key}", here.span)
    assert here.op.language is not None
    expander = _AtTheUse(here.op.language, written.home, here.span)
    name, value = definition(Form(written.definition, expander))
    expander.scope.enter([name.text])
    shown = Word(without_count(name.text).removeprefix("#%"), name.span)
    function = trampoline(entry_term(expander, Entry(shown, value)))
    if name.text not in free_keys(function):
        return function
    return g.letrec([name.text], [function], g.var(name.text))
