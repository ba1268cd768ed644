"""Named languages. Each is a Protocol that inherits its features, and yours can be one too."""

from .textbook import (
    AE,
    BCFAE,
    F1WAE,
    FAE,
    RCFAE,
    WAE,
    AEId,
    Amb,
    FAELetcc,
    FAEShift,
    Full,
    Imperative,
    Pure,
)

__all__ = [
    "AE", "BCFAE", "F1WAE", "FAE", "RCFAE", "WAE", "AEId", "Amb", "FAELetcc", "FAEShift", "Full",
    "Imperative", "Pure",
]  # fmt: skip
