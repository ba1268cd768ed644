"""Putting together the evaluators that a language carries."""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from ..base import is_users, warn
from ..lowering import ClauseRun, Site, Step, mixed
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


def _constructor(evaluator: type) -> Any:
    return inspect.getattr_static(evaluator, "__init__")


def _needs_only_a_runtime(evaluator: type) -> bool:
    _, *parameters = inspect.signature(_constructor(evaluator)).parameters.values()
    plain = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    later_are_optional = all(p.default is not p.empty and p.name != "runtime" for p in plain[1:])
    return bool(parameters) and later_are_optional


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
    return found._replace(classes=tuple(c for c in found.classes if _fits(c, base)))


def evaluator_for(language: type | None, base: type[Any] = Evaluator) -> type[Any]:
    """``base`` with the language's clauses."""
    return mixed(language, _fitting(language, base), base)


def own_monad_of(language: type) -> type[OwnMonad[Any]] | None:
    """The evaluator on a monad of its own that the language carries, with its other clauses."""
    nearby = [c for c in neighbours(language, OwnMonad) if not inspect.isabstract(c)]
    fitting = [c for c in nearby if is_written_for(c, language)]
    found = [c for c in fitting if not any(c in other.__mro__[1:] for other in fitting)]
    if len(found) > 1:
        _warn_once(
            f"{language.__name__} has the evaluators {found[0].__name__} and {found[1].__name__}, "
            "each on its own monad, and the first is used: name one with @runs_on"
        )
    return evaluator_for(language, found[0]) if found else None


def portable_clauses(language: type, who: str) -> type[Pausing] | None:
    found = _fitting(language, Evaluator)
    clauses = mixed(language, found, Pausing) if found.classes else None
    if who:
        warn_of_unused_clauses(language)
    if who and clauses:
        _warn_of_hooks(clauses, language, who)
    return clauses


def warn_of_unused_clauses(language: type) -> None:
    lending = carried(language, Evaluation).classes
    for evaluator, name in unused_overrides(language, Evaluation):
        if _fits(evaluator, Evaluator) and not (name in HOOKS and evaluator in lending):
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


def starter(clauses: type[Any], site: Site, run: ClauseRun) -> Callable[..., Step]:
    if clauses not in run.evaluators:
        run.evaluators[clauses] = clauses(run.runtime)
    evaluator = run.evaluators[clauses]
    assert isinstance(evaluator, Pausing)
    return evaluator._start(site)
