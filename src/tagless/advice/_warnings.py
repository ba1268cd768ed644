"""What is probably a mistake in a program, though the program may well run."""

from collections.abc import Iterator
from itertools import islice

from ..base import plain_name, unbound
from ..core import OperandError, ProgramWarning, TaglessError, Term, engine_of
from ..lowering import HasClauses, changes_our_forms
from ..signatures import neighbours
from ..syntax import is_function, keywords
from ._calls import Calls
from ._languages import is_named
from ._names import built_in_words, despite_sugar, hint_for, language_with, nearest_to
from ._setting import Setting
from ._survey import FreeUse, Survey

_MOST_WARNINGS = 10  # of one kind
_MOST_NAMES = 100  # that are looked into
_PASS_ON_THEIR_LAST = ("let", "let_all", "letrec", "seq", "functions")


def warnings_about(
    program: Term, setting: Setting, error: TaglessError | None = None
) -> list[ProgramWarning]:
    """In the order of the text. The name that ``error`` is about is left out."""
    survey = Survey(program)
    found = [
        *islice(_unbound_names(survey, setting, error), _MOST_WARNINGS),
        *islice(_miscounted_calls(survey, setting, error), _MOST_WARNINGS),
    ]
    return sorted(found, key=lambda warning: warning.span.start if warning.span else 0)


# Names


def _unbound_names(
    survey: Survey, setting: Setting, error: TaglessError | None
) -> Iterator[ProgramWarning]:
    """One for each name, at its first use."""
    may_come_later = setting.is_repl and _defines_something(survey)
    needs_a_near_name = may_come_later or _has_own_meanings(setting.language)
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
    is_dynamic = setting.has_dynamic_scope or _has_own_meanings(setting.language)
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


def _has_own_meanings(language: type) -> bool:
    """A clause or an engine of the user's may bind any name, and no signature need say so."""
    return not is_named(language) and bool(neighbours(language, HasClauses) or engine_of(language))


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
    if language_with(use, setting):
        return form
    meant = nearest_to(use, setting) or ""
    is_built_in = meant in built_in_words(setting)
    return form if is_built_in and not is_function(keywords(setting.language).get(meant)) else None


# Calls


def _miscounted_calls(
    survey: Survey, setting: Setting, error: TaglessError | None
) -> Iterator[ProgramWarning]:
    if changes_our_forms(setting.language) or _has_own_meanings(setting.language):
        return
    calls = Calls(survey, setting)
    # (f) is the usual way to pass void, so it is suspect only once a void has done harm.
    void_did_harm = isinstance(error, OperandError) and "#<void>" in error.message
    for node in survey.nodes:
        if node.op.written_as == "app":
            problem = calls.one_for_none(node) or (void_did_harm and calls.none_for_some(node))
            if problem:
                yield ProgramWarning(problem, node.span)
    for node in _printed(survey):
        if problem := calls.too_few(node):
            yield ProgramWarning(f"{problem}, so the result is a function", node.span)


def _printed(survey: Survey) -> Iterator[Term]:
    """The expressions whose values are results of the program, or are displayed."""
    shown = [survey.program]
    for node in survey.nodes:
        if node.op.written_as == "module":
            names, values, _ = node.args
            shown += [value for name, value in zip(names, values, strict=True) if not name]
        elif node.op.written_as == "display":
            shown += node.children
    for node in shown:
        while node.op.written_as in (*_PASS_ON_THEIR_LAST, "module"):
            node = node.children[-1]
        yield node
