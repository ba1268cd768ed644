"""What every other package needs: positions, errors, names, and recursion without a stack.

- `_source`: program text, and places in it.
- `_encodings`: how a file was saved. `_terminal`: control characters in a message.
- `_errors`: all that can be wrong with a program. `_blaming`: faults in a user's Python code.
- `_topics`: what an error is about, for the advice that is added to it later.
- `_names`: fresh names, and namespaces. `_nearest`: what a misspelt name was meant to be.
- `_trampoline`: recursion to any depth. `_linked`: pickling and copying to any depth.
- `_attachments`: what decorators attach to a feature. `_clashes`: two features with one word.
- `_hook`, `_display`, `_once` and `_collecting`: small tools.
"""

from ._attachments import Class as Class
from ._attachments import attached as attached
from ._attachments import attaching as attaching
from ._attachments import is_ours as is_ours
from ._attachments import is_users as is_users
from ._blaming import failure as failure
from ._clashes import Edit as Edit
from ._clashes import LanguageWarning as LanguageWarning
from ._clashes import choose as choose
from ._clashes import chosen as chosen
from ._clashes import clash_message as clash_message
from ._clashes import edits as edits
from ._clashes import remove as remove
from ._clashes import rename as rename
from ._clashes import rivals as rivals
from ._clashes import settled as settled
from ._clashes import warn as warn
from ._collecting import loading as loading
from ._display import AS_HTML as AS_HTML
from ._display import Displayed as Displayed
from ._encodings import guess_encoding as guess_encoding
from ._errors import DomainError as DomainError
from ._errors import EvaluationError as EvaluationError
from ._errors import Exited as Exited
from ._errors import HostError as HostError
from ._errors import IncompleteInput as IncompleteInput
from ._errors import LimitExceeded as LimitExceeded
from ._errors import OperandError as OperandError
from ._errors import ParseError as ParseError
from ._errors import TaglessError as TaglessError
from ._errors import TypeCheckError as TypeCheckError
from ._errors import UnboundVariable as UnboundVariable
from ._errors import UnsupportedFeature as UnsupportedFeature
from ._errors import exception_text as exception_text
from ._errors import unbound as unbound
from ._errors import used_too_early as used_too_early
from ._hook import Hook as Hook
from ._linked import Linked as Linked
from ._moving import moved as moved
from ._names import VARIABLES as VARIABLES
from ._names import NameSupply as NameSupply
from ._names import Reference as Reference
from ._names import ScopedNames as ScopedNames
from ._names import Variable as Variable
from ._names import Verbatim as Verbatim
from ._names import fresh as fresh
from ._names import may_be_assigned as may_be_assigned
from ._names import plain_name as plain_name
from ._names import qualified as qualified
from ._names import stem_of as stem_of
from ._nearest import nearest_name as nearest_name
from ._once import once as once
from ._source import Source as Source
from ._source import Span as Span
from ._terminal import visible as visible
from ._topics import About as About
from ._topics import Topic as Topic
from ._trampoline import ROOM as ROOM
from ._trampoline import Steps as Steps
from ._trampoline import delayed as delayed
from ._trampoline import done as done
from ._trampoline import each as each
from ._trampoline import result_of as result_of
from ._trampoline import trampoline as trampoline

__all__: list[str] = []
