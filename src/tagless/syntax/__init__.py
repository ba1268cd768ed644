"""Readers and printers. A feature's signature is all that they need to know of it.

Text becomes tokens, then a tree of words and lists, then a term. A term becomes a document of
nested groups, then lines. `_sexp` and `_infix` each do this for one syntax, with what is in
`_shared`, and `_own` runs a syntax that a language brings.
"""

from ._abridging import abridged as abridged
from ._abridging import abridged_text as abridged_text
from ._abridging import verbatim as verbatim
from ._api import parse, parse_bytes, show
from ._own._printer import for_states as for_states
from ._rebinding import rebound as rebound
from ._reifying import reify
from ._sexp._data import datum_of as datum_of
from ._sexp._parser import read_all as read_all
from ._sexp._tokens import STRING as STRING
from ._sexp._tokens import name_text as name_text
from ._shared._keywords import RESERVED as RESERVED
from ._shared._keywords import keywords as keywords
from ._shared._keywords import usual_forms as usual_forms
from ._shared._literals import literal_operation as literal_operation
from ._shared._tree import LITERAL as LITERAL
from ._shared._tree import Literal as Literal
from ._shared._tree import Sexp as Sexp
from ._shared._tree import name_of as name_of
from ._syntaxes import Syntax, syntaxes
from ._syntaxes import SyntaxChoice as SyntaxChoice
from ._syntaxes import declared_default as declared_default
from ._syntaxes import name_of_syntax as name_of_syntax
from ._syntaxes import syntax_names as syntax_names
from ._syntaxes import syntax_of as syntax_of

__all__ = ["Syntax", "parse", "parse_bytes", "reify", "show", "syntaxes"]
