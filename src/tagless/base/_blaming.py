"""An exception from a user's own Python code, as one line that points into that code."""

import traceback
from pathlib import Path

from ._errors import exception_text

_PACKAGE = Path(__file__).parent.parent
_STANDARD = Path(traceback.__file__).parent


def _users_place(error: BaseException) -> str | None:
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        file = Path(frame.filename)
        is_library = file.is_relative_to(_PACKAGE) or "site-packages" in file.parts
        if not (is_library or file.is_relative_to(_STANDARD) or frame.filename == "<tagless>"):
            return f"{file.name}, line {frame.lineno}"
    return None


def failure(who: str, error: BaseException) -> str:
    """The last line of a traceback, and the place in the user's code that it points to."""
    place = _users_place(error)
    return f"{who} failed: {exception_text(error)}" + (f" ({place})" if place else "")
