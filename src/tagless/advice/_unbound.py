"""Warnings of names that are not bound, even where the run never reaches them."""

from collections.abc import Iterator

from ..base import plain_name, unbound
from ..core import ProgramWarning, TaglessError, Term
from ..syntax import is_function, keywords
from ._languages import plai_words
from ._names import built_in_words, despite_sugar, hint_for, language_with, nearest_to
from ._setting import Setting
from ._survey import FreeUse, Survey

_MOST_NAMES = 100  # that are looked into


def unbound_names(
    survey: Survey, setting: Setting, error: TaglessError | None
) -> Iterator[ProgramWarning]:
    """One for each name, at its first use."""
    may_come_later = setting.is_repl and _defines_something(survey)
    # A user's language may look names up late on purpose, as Lox does.
    is_ours = setting.is_named or setting.syntax_name == "racket"
    needs_a_near_name = may_come_later or not is_ours
    skipped_until = 0
    for use in _first_uses(survey, setting, error)[:_MOST_NAMES]:
        place = use.node.span
        if place is None or place.start < skipped_until:
            continue
        if form := _misread_form(use, survey, setting):
            skipped_until = form.span.end if form.span else 0
        if error and error.span == place:
            continue
        if needs_a_near_name and not nearest_to(use, setting):
            continue
        problem = f"{use.key} is not defined yet" if may_come_later else unbound(use.key).message
        hint = hint_for(use, survey, setting)
        yield ProgramWarning(f"{problem}: {hint}" if hint else problem, place)


def _first_uses(survey: Survey, setting: Setting, error: TaglessError | None) -> list[FreeUse]:
    """One for each unbound variable: its first, or else the one that ``error`` is about."""
    is_dynamic = setting.has_dynamic_scope or setting.has_own_meanings
    uses = [
        use
        for use in survey.free_uses
        if use.key == plain_name(use.key)
        and use.key not in setting.outer_names
        and not (is_dynamic and survey.is_bound_anywhere(use.key))
    ]
    first_uses: dict[str, FreeUse] = {}
    for use in despite_sugar(uses, survey, setting):
        if use.key not in first_uses or (error and error.span == use.node.span):
            first_uses[use.key] = use
    return list(first_uses.values())


def _defines_something(survey: Survey) -> bool:
    program = survey.program
    if program.op.written_as == "module":
        names, _, _ = program.args
        return any(names)
    return any(node.op.declares for node in survey.nodes)


def _misread_form(use: FreeUse, survey: Survey, setting: Setting) -> Term | None:
    """``(lamda (x) x)`` is read as a call. That ``x`` is unbound in it is no news."""
    form, _ = next(survey.ancestors(use.node), (None, None))
    if not (form and form.span and use.node.span and setting.syntax_name in ("sexp", "racket")):
        return None
    if use.node.span.start != form.span.start + len("("):
        return None
    if language_with(use, setting) or use.key in plai_words(setting):
        return form
    meant = nearest_to(use, setting) or ""
    is_built_in = meant in built_in_words(setting)
    return form if is_built_in and not is_function(keywords(setting.language).get(meant)) else None
