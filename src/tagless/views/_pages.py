"""Pages that need no other file."""

from ..derivations import Derivation
from ..stepping import Trace
from ._proof_page import derivation_page
from ._stepper_page import StepperPage


def to_html(subject: Trace | Derivation[object], title: str = "tagless") -> str:
    """One page that needs no other file, on which to step through a trace or a derivation.

    A run that goes wrong is shown up to there, with its error.
    """
    if isinstance(subject, Derivation):
        return derivation_page(subject, title, "sexp")
    return "".join(StepperPage(subject, title))
