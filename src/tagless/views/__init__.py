"""Pictures of traces and derivations: a table for the terminal, and a page for the browser."""

from ._notebook import notebook_html as notebook_html
from ._pages import to_html
from ._proof_page import derivation_page as derivation_page
from ._stepper_page import StepperPage as StepperPage
from ._table import table_lines as table_lines

__all__ = ["to_html"]
