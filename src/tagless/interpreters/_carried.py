"""Putting together the evaluators that a language carries."""

import inspect
from collections.abc import Callable
from functools import cache

from ..base import is_users, warn
from ..lowering import PORTABLE_CLAUSES, mixed
from ..signatures import (
    HOOKS,
    Carried,
    carried,
    composition,
    is_written_for,
    neighbours,
    unused_overrides,
)
from ._base import Evaluation, OwnMonad
from ._evaluators import Evaluator
from ._pausing import Pausing

_warn_once = cache(warn)


def _constructor(evaluator: type) -> Callable[..., None]:
    constructor: Callable[..., None] = inspect.getattr_static(evaluator, "__init__")
    return constructor


def _needs_only_a_runtime(evaluator: type) -> bool:
    """Whether its constructor can be called with a `Runtime` and nothing else."""
    _self, *parameters = inspect.signature(_constructor(evaluator)).parameters.values()
    if not parameters:
        return False
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return all(later.default is not later.empty and later.name != "runtime" for later in named[1:])


@cache
def _fits(evaluator: type, base: type) -> bool:
    """A mixin runs on whatever monad it is given, and any other class only on its own."""
    if issubclass(evaluator, OwnMonad):
        return False
    is_mixin = _constructor(evaluator) is _constructor(Evaluation)
    return is_mixin or (issubclass(evaluator, base) and _needs_only_a_runtime(evaluator))


def _fitting(language: type | None, base: type) -> Carried:
    """The evaluators of ``language`` that can be combined with ``base``."""
    found = carried(language, Evaluation)
    fitting = tuple(evaluator for evaluator in found.classes if _fits(evaluator, base))
    return found._replace(classes=fitting)


def evaluator_for(language: type | None, base: type = Evaluator) -> type:
    """``base`` with the language's clauses."""
    return mixed(language, _fitting(language, base), base)


def own_monad_of(language: type) -> type | None:
    """The evaluator on a monad of its own that the language carries, with its other clauses."""
    candidates = [
        evaluator
        for evaluator in neighbours(language, OwnMonad)
        if not inspect.isabstract(evaluator) and is_written_for(evaluator, language)
    ]
    inherited = {base for evaluator in candidates for base in evaluator.__mro__[1:]}
    found = [evaluator for evaluator in candidates if evaluator not in inherited]
    if len(found) > 1:
        _warn_once(
            f"{language.__name__} has the evaluators {found[0].__name__} and {found[1].__name__}, "
            "each on its own monad, and the first is used: name one with @runs_on"
        )
    return evaluator_for(language, found[0]) if found else None


@PORTABLE_CLAUSES.fill
def portable_clauses(language: type, who: str) -> type[Pausing] | None:
    """The class with all the clauses of ``language`` that can run on any engine."""
    if who:
        warn_of_unused_clauses(language)
    found = _fitting(language, Evaluator)
    if not found.classes:
        return None
    clauses = mixed(language, found, Pausing)
    if who:
        _warn_of_hooks(clauses, language, who)
    return clauses


def warn_of_unused_clauses(language: type) -> None:
    lending = carried(language, Evaluation).classes
    for evaluator, name in unused_overrides(language, Evaluation):
        is_used_by_own_clauses = name in HOOKS and evaluator in lending
        if _fits(evaluator, Evaluator) and not is_used_by_own_clauses:
            _warn_once(
                f"{evaluator.__name__}.{name} changes a meaning, so no engine uses it unasked: "
                f"mark {evaluator.__name__} with @carried_by({language.__name__})"
            )


def _warn_of_hooks(clauses: type, language: type, who: str) -> None:
    forms = composition(language).operations
    for owner in filter(is_users, clauses.__mro__):
        for hook in HOOKS:
            if hook in vars(owner) and hook not in forms:
                _warn_once(
                    f"{who} uses {owner.__name__}.{hook} only in that evaluator's own clauses: "
                    "override the clauses that it should change"
                )
