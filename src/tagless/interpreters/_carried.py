"""Putting together the evaluators that a language carries."""

from collections.abc import Callable
from functools import cache
from typing import Any

from .._lowering._carrying import Carried, carried, mixed, strays
from .._lowering._clauses import ClauseRun, Site, Step
from ..core._attachments import is_ours
from ..core._clashes import warn
from ..core._composition import composition
from ..core._methods import users_method_for
from ._base import Evaluation, OwnMonad
from ._evaluators import Evaluator
from ._pausing import Pausing

_HOOKS = ("primitive", "binding", "caller")


def _is_a_mixin(evaluator: type) -> bool:
    """Whether it runs on whatever monad it is given."""
    return getattr(evaluator, "__init__") is Evaluation.__init__  # noqa: B009


def _fitting(language: type | None, base: type) -> Carried:
    """The evaluators of ``language`` that can be combined with ``base``."""
    found = carried(language, Evaluation)
    fitting = [
        c
        for c in found.classes
        if not issubclass(c, OwnMonad) and (_is_a_mixin(c) or issubclass(c, base))
    ]
    return found._replace(classes=tuple(fitting))


def evaluator_for(language: type | None, base: type[Any] = Evaluator) -> type[Any]:
    """``base`` with the language's clauses."""
    return mixed(language, _fitting(language, base), base)


def own_monad_of(language: type | None) -> type[OwnMonad[Any]] | None:
    """The evaluator on a monad of its own that the language carries, with its other clauses."""
    found = [c for c in carried(language, Evaluation).classes if issubclass(c, OwnMonad)]
    if len(found) > 1 and language:
        _warn_once(
            f"{language.__name__} has the evaluators {found[0].__name__} and {found[1].__name__}, "
            "each on its own monad, and the first is used: name one with @runs_on"
        )
    return evaluator_for(language, found[0]) if found else None


_warn_once = cache(warn)


def portable_clauses(language: type, who: str) -> type[Pausing] | None:
    if who:
        warn_of_strays(language)
    found = _fitting(language, Evaluator)
    if not found.classes:
        return None
    clauses = mixed(language, found, Pausing)
    if who:
        _warn_of_hooks(clauses, language, who)
    return clauses


def warn_of_strays(language: type) -> None:
    forms = composition(language).forms
    for evaluator in strays(language, Evaluation):
        for op in [op for op in forms if users_method_for(evaluator, op)][:1]:
            _warn_once(
                f"the clause {evaluator.__name__}.{op.name} is not used: for {language.__name__} "
                f"to carry it to every engine, let {evaluator.__name__} inherit {language.__name__}"
            )


def _warn_of_hooks(clauses: type, language: type, who: str) -> None:
    forms = composition(language).operations
    for owner in clauses.__mro__:
        for hook in _HOOKS:
            if hook in vars(owner) and not is_ours(owner) and hook not in forms:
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
