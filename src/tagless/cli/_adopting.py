"""Algebras that change a language's meaning, and are beside it without being carried by it."""

from ..base import is_ours, warn
from ..core import carried_by
from ..signatures import Interpretation, is_in_module_of, unused_overrides


def adopt_algebras(language: type) -> None:
    """A command has no way to name an evaluator, so it uses the last in the language's module.

    The same goes for each other kind of algebra. Python does not guess so, and the warning says
    how to make the two agree.
    """
    last_of_kind: dict[type, tuple[type, str]] = {}
    for algebra, name in unused_overrides(language, Interpretation):
        if is_in_module_of(language, algebra):
            last_of_kind.setdefault(next(filter(is_ours, algebra.__mro__)), (algebra, name))
    for algebra, name in last_of_kind.values():
        carried_by(language)(algebra)
        warn(
            f"{algebra.__name__}.{name} is used since it is in the module of {language.__name__}: "
            f"for Python to use it too, mark {algebra.__name__} with "
            f"@carried_by({language.__name__})"
        )
