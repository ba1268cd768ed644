"""What the user probably meant: additions to errors, and warnings about programs that do run.

Engines see a lowered program, and report only what they met. Here the program is looked at as it
was written, so every engine gets the same advice. What only a mistake needs is loaded then.

- `_setting`: the program, and what is around it.
- `_survey`: one walk that finds the binder of each name.
- `_names`: unbound names. `_calls`: calls with too many or too few arguments.
- `_languages`: which of the bundled languages has what this one lacks.
- `_racket`: the little that is special to that language.
- `_errors` puts these together for an error, and `_warnings` and `_unbound` for warnings.
"""

from ..core import TaglessError
from ._setting import Setting as Setting
from ._warnings import warnings_about as warnings_about

__all__: list[str] = []


def advise(error: TaglessError, setting: Setting) -> None:
    """Reword ``error`` in place. Its class and its position stay."""
    from ._errors import reword

    reword(error, setting)
