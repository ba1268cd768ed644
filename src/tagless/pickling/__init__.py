"""How terms are stored, in this format and in earlier ones."""

from . import _former_names, _terms  # noqa: F401 (each does its work when it is imported)

__all__: list[str] = []
