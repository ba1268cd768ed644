"""The passes between a program as it was written and a program as an engine wants it."""

from ._lower import CORE, Implements, implemented_by, is_core, lower
from ._resolve import resolve
from ._terms import build, call_of, constant, is_inert, literal_value
from ._via_primitives import ViaPrimitives

__all__ = [
    "CORE", "Implements", "ViaPrimitives", "build", "call_of", "constant", "implemented_by",
    "is_core", "is_inert", "literal_value", "lower", "resolve",
]  # fmt: skip
