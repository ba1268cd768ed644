from importlib import import_module


class Displayed:
    """Something that Jupyter shows as a picture. The views load only then."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        html: str = import_module("tagless.views._notebook").notebook_html(self)
        return html
