"""What the user probably meant: additions to errors, and warnings about programs that do run.

Engines see a lowered program, and report only what they met. Here the program is looked at as it
was written, so every engine gets the same advice. The package is loaded when it is first needed.

- `_setting`: the program, and what is around it.
- `_survey`: one walk that finds the binder of each name.
- `_names`: unbound names. `_calls`: calls with too many or too few arguments.
- `_languages`: which of the bundled languages has what this one lacks.
- `_racket`: the little that is special to that language.
- `_errors` and `_warnings` put these together.
"""

from ._errors import advise as advise
from ._setting import Setting as Setting
from ._warnings import warnings_about as warnings_about

__all__: list[str] = []
