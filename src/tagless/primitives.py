"""The primitives of the bundled features, by name.

They are found in the features' own modules, so a new one needs no entry here.
"""

import sys

from . import algebras
from .base import attached
from .core import Primitive
from .textbook import Full

__all__ = ["BUILTINS"]

FEATURES: dict[str, type] = {name: vars(algebras)[name] for name in algebras.__all__}


def _primitives_of(feature: type) -> dict[str, Primitive]:
    """Those that a program can name, and those behind an operation, as ``+`` is behind ``add``."""
    listed = attached(feature, "primitives")
    found = {primitive.name: primitive for owner, primitive in listed if owner is feature}
    for value in vars(sys.modules[feature.__module__]).values():
        if isinstance(value, Primitive):
            found[value.name] = value
    return found


BY_FEATURE = {name: _primitives_of(feature) for name, feature in FEATURES.items()}

BUILTINS: dict[str, Primitive] = {
    name: primitive
    for feature_name, feature in FEATURES.items()
    if feature in Full.__mro__
    for name, primitive in BY_FEATURE[feature_name].items()
}
"""Every primitive of the language `Full` by its name, for use in sugar and in clauses.

>>> BUILTINS["+"]
<primitive +>
"""


def feature_with(primitive: Primitive) -> str | None:
    """The name of a bundled feature that has this very primitive."""
    for feature_name, primitives in BY_FEATURE.items():
        if primitives.get(primitive.name) is primitive:
            return feature_name
    return None
