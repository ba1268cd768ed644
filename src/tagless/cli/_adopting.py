"""Algebras that change a language's meaning, and are beside it without being carried by it."""

from ..base import is_ours, warn
from ..core import carried_by
from ..signatures import Interpretation, is_in_module_of, unused_overrides


def adopt_algebras(language: type) -> None:
    """A command has no way to name an evaluator, so it uses the last in the language's module.

    The same goes for each other kind of algebra. Python does not guess so, and the warning says
    how to make the two agree.
    """
    kinds_adopted: set[type] = set()
    for algebra, changed_form in unused_overrides(language, Interpretation):  # the last is first
        kind = _kind_of(algebra)
        if kind in kinds_adopted or not is_in_module_of(language, algebra):
            continue
        kinds_adopted.add(kind)
        carried_by(language)(algebra)
        warn(
            f"{algebra.__name__}.{changed_form} is used since it is in the module of "
            f"{language.__name__}: for Python to use it too, mark {algebra.__name__} with "
            f"@carried_by({language.__name__})"
        )


def _kind_of(algebra: type) -> type:
    """The nearest of our classes that it extends, such as `Evaluator`."""
    return next(base for base in algebra.__mro__ if is_ours(base))
