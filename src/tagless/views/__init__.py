"""Pictures of traces and derivations: a table for the terminal, and a page for the browser."""

from ._pages import to_html

__all__ = ["to_html"]
