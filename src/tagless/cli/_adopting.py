"""Algebras beside a language that do not say which language they are for."""

from .._lowering._carrying import strays
from ..core._attachments import attaching
from ..core._clashes import warn
from ..core._methods import Interpretation


def adopt_algebras(language: type) -> None:
    """A command has no way to name an evaluator, so it uses one that is in the language's module.

    Python does not guess so, and the warning says how to make the two agree.
    """
    for algebra in strays(language, Interpretation):
        attaching("algebras", algebra)(language)
        warn(
            f"{algebra.__name__} is used here since it is in the module of "
            f"{language.__name__}: let it inherit {language.__name__} for Python to use it too"
        )
