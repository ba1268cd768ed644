"""Readers and printers. A feature's signature is all that they need to know of it.

Text becomes tokens, then a tree of words and lists, then a term. A term becomes a document of
nested groups, then lines. `_sexp` and `_infix` each do this for one syntax, with what is in
`_shared`. `_own` runs a syntax that a language brings, and `_notation` makes one from the notations
of its features.
"""

from ._abridging import abridged as abridged
from ._abridging import abridged_text as abridged_text
from ._abridging import verbatim as verbatim
from ._api import ADVISE as ADVISE
from ._api import checked_source as checked_source
from ._api import parse, parse_bytes, show
from ._api import text_of_file as text_of_file
from ._decoding import decoded as decoded
from ._decoding import refuse_wxme as refuse_wxme
from ._notation import Comment, Sort, Start, Token, notation, notations
from ._notation import notation_templates as notation_templates
from ._notation import notations_on as notations_on
from ._own import for_states as for_states
from ._rebinding import rebound as rebound
from ._reifying import reify
from ._sexp import BOOLEANS as BOOLEANS
from ._sexp import DASHES as DASHES
from ._sexp import PLAI_SPELLINGS as PLAI_SPELLINGS
from ._sexp import STRING as STRING
from ._sexp import Atom as Atom
from ._sexp import Context as Context
from ._sexp import Mark as Mark
from ._sexp import Reader as Reader
from ._sexp import after_comment as after_comment
from ._sexp import check_printable as check_printable
from ._sexp import datum_of as datum_of
from ._sexp import has_hash_prefix as has_hash_prefix
from ._sexp import is_named as is_named
from ._sexp import name_text as name_text
from ._sexp import nested as nested
from ._sexp import read_all as read_all
from ._sexp import stray as stray
from ._sexp import string_value as string_value
from ._sexp import template_parts as template_parts
from ._sexp import unbarred as unbarred
from ._shared import RESERVED as RESERVED
from ._shared import Body as Body
from ._shared import Compound as Compound
from ._shared import Document as Document
from ._shared import Dot as Dot
from ._shared import Dotted as Dotted
from ._shared import Group as Group
from ._shared import List as List
from ._shared import Literal as Literal
from ._shared import Scope as Scope
from ._shared import Sexp as Sexp
from ._shared import Word as Word
from ._shared import is_function as is_function
from ._shared import kept_with as kept_with
from ._shared import keywords as keywords
from ._shared import layout as layout
from ._shared import literal_operation as literal_operation
from ._shared import name_of as name_of
from ._shared import shortened as shortened
from ._shared import usual_forms as usual_forms
from ._syntaxes import INFIX_BY_LINE as INFIX_BY_LINE
from ._syntaxes import Fitting as Fitting
from ._syntaxes import Scoped as Scoped
from ._syntaxes import Syntax, syntaxes
from ._syntaxes import SyntaxChoice as SyntaxChoice
from ._syntaxes import declared_default as declared_default
from ._syntaxes import name_of_syntax as name_of_syntax
from ._syntaxes import syntax_names as syntax_names
from ._syntaxes import syntax_of as syntax_of

__all__ = [
    "Comment",
    "Sort",
    "Start",
    "Syntax",
    "Token",
    "notation",
    "notations",
    "parse",
    "parse_bytes",
    "reify",
    "show",
    "syntaxes",
]
