"""The language Racket, built from features as a user's language is.

_data       its values, and how they print
_features   the few forms that a program is read as, with the primitives in `_calling`
_expanding  the reader: from text to those forms
_forms      Racket's own forms, as macros and rules
_library    its functions
_showing    the printer
_courses    the languages and modules of courses
_language   all of these together
"""

from ._language import Racket as Racket
from ._language import knows as knows
from ._language import offered_words as offered_words

__all__: list[str] = []
