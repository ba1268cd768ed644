"""An exception from a user's own Python code, as one line that points into that code."""

import traceback
from pathlib import Path

from ._errors import exception_text

_PACKAGE = Path(__file__).parent.parent
_STANDARD_LIBRARY = Path(traceback.__file__).parent
_COMPILED = Path("<tagless>")
"""The file name of the code that the compiler writes."""


def failure(who: str, error: BaseException) -> str:
    """The last line of a traceback, and the place in the user's code that it points to."""
    message = f"{who} failed: {exception_text(error)}"
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        file = Path(frame.filename)
        if _is_users(file):
            return f"{message} ({file.name}, line {frame.lineno})"
    return message


def _is_users(file: Path) -> bool:
    is_ours = file.is_relative_to(_PACKAGE) or file == _COMPILED
    is_library = file.is_relative_to(_STANDARD_LIBRARY) or "site-packages" in file.parts
    return not (is_ours or is_library)
