"""Readers and printers. A feature's signature is all that they need to know of it."""

from ._abridging import abridged as abridged
from ._abridging import abridged_text as abridged_text
from ._abridging import verbatim as verbatim
from ._api import parse, parse_bytes, reify, show
from ._data import datum_of as datum_of
from ._data import name_of as name_of
from ._keywords import RESERVED as RESERVED
from ._keywords import keywords as keywords
from ._keywords import usual_forms as usual_forms
from ._literals import literal_operation as literal_operation
from ._notations import (
    Syntax,
    syntaxes,
)
from ._notations import SyntaxChoice as SyntaxChoice
from ._notations import declared_default as declared_default
from ._notations import name_of_syntax as name_of_syntax
from ._notations import syntax_names as syntax_names
from ._notations import syntax_of as syntax_of
from ._own import for_states as for_states
from ._printer import name_text as name_text
from ._rebinding import rebound as rebound
from ._sexp import LITERAL as LITERAL
from ._sexp import STRING as STRING
from ._sexp import Sexp as Sexp
from ._sexp import read_all as read_all

__all__ = ["Syntax", "parse", "parse_bytes", "reify", "show", "syntaxes"]
