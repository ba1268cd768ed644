"""Named languages. Each is a Protocol that inherits its features, and yours can be one too."""

from typing import TYPE_CHECKING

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
    "Imperative", "Pure", "Racket",
]  # fmt: skip

if TYPE_CHECKING:
    from .racket import Racket
else:

    def __getattr__(name: str) -> type:
        """Racket has a large library, which is loaded only when somebody asks for it."""
        if name != "Racket":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from .racket import Racket

        return Racket
