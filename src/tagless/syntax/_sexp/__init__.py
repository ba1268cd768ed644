"""S-expressions, as in Racket.

_tokens       from text to words, literals and brackets
_parser       from tokens to a tree, and if the brackets do not match,
_indentation  where the fault is likely to be
_reader       from a tree to a term, with the help of
_context      what a word means at the place being read,
_plai         the other spellings that the named languages read, and
_definitions  rows of forms that may hold ``define``
_printer      from a term to text, with the help of
_spelling     which word reads as a form at the place being printed

These only save time, on the commonest text, and leave all else to those above:

_text            tries the quickest way first:
_outline         the brackets of a text, matched, and
_outline_reader  from those straight to a term; for other forms,
_quick_parser    from text to a tree in one loop, and
_quick_reader    from a tree to a term by plain recursion
_shortcuts       what the commonest words of a language mean

These serve both ways:

_notation     the template of an operation
_arguments    what stands for a parameter in a template
_data         quoted data and types
"""

from ...core import IncompleteInput as IncompleteInput  # pickles of 0.1.0 look for it here
from ._arguments import Argument as Argument
from ._arguments import read_argument as read_argument
from ._arguments import write_leaf as write_leaf
from ._context import Context as Context
from ._context import is_named as is_named
from ._data import datum_of as datum_of
from ._definitions import Read as Read
from ._definitions import module_of as module_of
from ._definitions import read_top_level as read_top_level
from ._indentation import missing_closer as missing_closer
from ._notation import as_document as as_document
from ._parser import has_hash_prefix as has_hash_prefix
from ._parser import nested as nested
from ._parser import read_all as read_all
from ._plai import PLAI_SPELLINGS as PLAI_SPELLINGS
from ._printer import Printer as Printer
from ._printer import calls_builtin as calls_builtin
from ._printer import print_sexp as print_sexp
from ._printer import template_parts as template_parts
from ._quick_reader import QuickReader as QuickReader
from ._reader import Reader as Reader
from ._spelling import Speller as Speller
from ._text import read_sexp as read_sexp
from ._tokens import BOOLEANS as BOOLEANS
from ._tokens import DASHES as DASHES
from ._tokens import STRING as STRING
from ._tokens import Atom as Atom
from ._tokens import Mark as Mark
from ._tokens import after_comment as after_comment
from ._tokens import check_printable as check_printable
from ._tokens import describe_character as describe_character
from ._tokens import inexact_number as inexact_number
from ._tokens import name_text as name_text
from ._tokens import stray as stray
from ._tokens import string_value as string_value
from ._tokens import unbarred as unbarred
from ._tokens import unexpected_character as unexpected_character
