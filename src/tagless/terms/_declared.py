"""The names that a pattern or a declaration offers to the form that holds it."""

from ._term import Term


def declared_names(term: Term) -> list[str]:
    """The variables that ``term`` declares, from left to right."""
    raise NotImplementedError
