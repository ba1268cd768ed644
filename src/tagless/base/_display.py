"""What Jupyter asks of the things that it shows."""

from ._hook import Hook

AS_HTML: "Hook[[Displayed], str]" = Hook()
"""Filled by `tagless`, which loads the views only when one is needed."""


class Displayed:
    """Something that Jupyter shows as a picture."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        return AS_HTML.call(self)
