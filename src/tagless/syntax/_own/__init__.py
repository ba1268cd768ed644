"""A syntax that a language brings. Whatever goes wrong in its code is a plain error.

_reader       runs its reader, then
_linking      finds the primitives among the free names, or
_lark_errors  places an error of Lark's in the source
_printer      runs its printer
"""

from ._printer import for_states as for_states
from ._printer import print_own as print_own
from ._reader import read_own as read_own
