"""What Jupyter shows."""

from html import escape
from itertools import islice

from ..base import Displayed
from ..core import Term
from ..derivations import Derivation
from ..stepping import Trace
from ..syntax import show
from ._pages import to_html
from ._stepper_page import StepperPage

_SHOWN_STATES = 2_000  # the page is stored in the notebook


def notebook_html(subject: Displayed) -> str:
    """A term is shown as text. A trace or a derivation gets its page, in a frame."""
    if isinstance(subject, Term):
        return f"<pre>{escape(show(subject))}</pre>"
    if isinstance(subject, Trace):
        title = f"Trace, up to {_SHOWN_STATES} states"
        page = "".join(StepperPage(islice(subject, _SHOWN_STATES), title))
    else:
        assert isinstance(subject, Derivation)
        page = to_html(subject, "Derivation")
    style = "width: 100%; height: 30em; border: 1px solid #ccc"
    return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{escape(page)}"></iframe>'
