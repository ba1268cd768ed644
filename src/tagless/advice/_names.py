"""What to say of a name that is not bound."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from ..algebras import FUNCTIONS
from ..base import VARIABLES, nearest_name, plain_name, qualified, stem_of
from ..core import Term, declared_names, signature
from ..lowering import without_sugar
from ..syntax import RESERVED, keywords, notation_templates, usual_forms
from ..terms import word_of
from ._languages import has_it, how_plai_writes, plai_words, with_form, with_word
from ._racket import rackets_words
from ._setting import Setting
from ._survey import FreeUse, Survey

_SHORTEST_LIKE_A_KEYWORD = 3
_MOST_LETS = 1000
_INFIX_WORDS = ("true", "false", "let", "letrec", "then", "else")
_EQUATION = re.compile(r"[\w'? ]+=(?!=)")


def despite_sugar(uses: list[FreeUse], survey: Survey, setting: Setting) -> list[FreeUse]:
    """Those that are still free once a user's sugar is expanded, with what that has in scope.

    Sugar may bind a name that the program only uses, as Lox's does ``clock``.
    """
    if not uses or setting.is_named:
        return uses
    try:
        expanded = Survey(without_sugar(survey.program))
    except Exception:  # the run reports what is wrong with the program, or with the sugar
        return []
    scopes = {(use.key, use.node.span): use.innermost for use in expanded.free_uses}
    return [
        use._replace(innermost=scopes[use.key, use.node.span])
        for use in uses
        if (use.key, use.node.span) in scopes
    ]


def hint_for(use: FreeUse, survey: Survey, setting: Setting) -> str | None:
    if hint := for_a_definition_out_of_reach(use, survey, setting):
        return hint
    if use.key == "else" and setting.syntax_name == "sexp":
        return "it can only begin a clause of `cond`, so is a ) missing before it?"
    other = language_with(use, setting)
    if fact := has_it(other, setting) if other else how_plai_writes(use.key, setting):
        meant = nearest_name(plain_name(use.key), _bound_names(use, setting))
        return f"did you mean {meant}? Or else, {fact}" if meant else fact
    meant = nearest_to(use, setting)
    if meant:
        return f"did you mean {meant}?"
    return "a definition starts with `let`" if _starts_an_equation(use, setting) else None


def _starts_an_equation(use: FreeUse, setting: Setting) -> bool:
    """Whether the whole text is like ``f x = e``, which in infix is a comparison."""
    place = use.node.span
    if place is None or place.start > 0 or setting.syntax_name != "infix":
        return False
    return _EQUATION.match(place.source.text) is not None


def language_with(use: FreeUse, setting: Setting) -> str | None:
    """Another bundled language, in which the name means something."""
    if setting.is_named:
        return with_word(plain_name(use.key), setting.language)
    return None


def nearest_to(use: FreeUse, setting: Setting) -> str | None:
    name = plain_name(use.key)
    is_a_label = use.key not in (qualified(name, VARIABLES), qualified(name, FUNCTIONS))
    if is_a_label or len(name) < _SHORTEST_LIKE_A_KEYWORD:
        return nearest_name(name, _bound_names(use, setting))
    return nearest_name(name, chain(_bound_names(use, setting), built_in_words(setting)))


def _bound_names(use: FreeUse, setting: Setting) -> Iterator[str]:
    """Those in the same namespace, without the ones that sugar has made up."""
    namespace = use.key.removesuffix(plain_name(use.key))
    for key in chain(use.in_scope(), setting.outer_names):
        name = plain_name(key)
        if key == namespace + name and stem_of(name) == name:
            yield name


def built_in_words(setting: Setting) -> list[str]:
    language = setting.language
    match setting.syntax_name:
        case "sexp":
            words = [*keywords(language), *sorted(RESERVED), "else", *plai_words(setting)]
        case "infix":
            words = [*keywords(language), *_INFIX_WORDS]
        case "racket":
            words = rackets_words()
        case _:
            words = [*signature(language).primitives]
    return [word for word in words if not word.startswith("#%") and " " not in word]


def for_a_definition_out_of_reach(use: FreeUse, survey: Survey, setting: Setting) -> str | None:
    """A ``let`` around the use defines the name, but the use is in one of its values."""
    name = use.key
    for form, child in survey.ancestors(use.node):
        names, position = _row_of_definitions(form, child)
        if name not in names:
            continue
        if names.index(name) < position:
            return f"the values of a `let` do not see each other: use `let*` to see {name}"
        which = "its own name" if names.index(name) == position else "a later one"
        problem = f"a definition in `{word_of(form, 'let')}` does not see {which}"
        remedy = _recursive_let(setting)
        return f"{problem}: use {remedy}" if remedy else problem
    return None


def _row_of_definitions(form: Term, child: Term) -> tuple[list[str], int]:
    """The names that ``form`` defines, and which of them ``child`` is the value of."""
    *values, body = form.children
    if form.op.written_as == "let_all" and child is not body:
        names, _, _ = form.args
        return list(names), [id(value) for value in values].index(id(child))
    if form.op.written_as == "let" and child is not body:
        return list(islice(_names_of_nested_lets(form), _MOST_LETS)), 0
    if form.op.binds and not form.op.written_as and word_of(form) == "let":  # a user's own
        declaring = [form] if form.op.declares else values
        own = [name for part in declaring for name in declared_names(part)]
        return own, 0
    return [], 0


def _names_of_nested_lets(form: Term) -> Iterator[str]:
    while form.op.written_as == "let":
        name, _, form = form.args
        yield name


def _recursive_let(setting: Setting) -> str | None:
    """What the language has for recursive definitions."""
    language = setting.language
    if not setting.syntax_name:
        templates = notation_templates(language)
        words = (word for word in ("let rec", "letrec") for t in templates if t.startswith(word))
        return next((f"`{word}`" for word in words), None)
    if "letrec" in usual_forms(language):
        return "`letrec`"
    return f"`letrec`, which {with_form('letrec', language)} has" if setting.is_named else None
