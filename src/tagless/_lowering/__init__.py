"""The passes between a program as it was written and a program as an engine wants it."""

from ._abstractions import interpret
from ._dependencies import components, independent_rows
from ._expanding import Implements, Target
from ._lower import CORE, implemented_by, is_core, lower
from ._pure import expressions_of, is_pure, pure_core
from ._resolve import resolve
from ._terms import (
    as_written,
    build,
    call_of,
    constant,
    in_language,
    is_bundled,
    is_inert,
    literal_value,
)
from ._via_primitives import ViaPrimitives

__all__ = [
    "CORE",
    "Implements",
    "Target",
    "ViaPrimitives",
    "as_written",
    "build",
    "call_of",
    "components",
    "constant",
    "expressions_of",
    "implemented_by",
    "in_language",
    "independent_rows",
    "interpret",
    "is_bundled",
    "is_core",
    "is_inert",
    "is_pure",
    "literal_value",
    "lower",
    "pure_core",
    "resolve",
]  # fmt: skip
