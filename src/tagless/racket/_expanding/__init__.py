"""From the text of a Racket program to a term.

_tokens, _header   from text to forms, and the language that they are in
_modules           what a word can mean
_syntax            hygienic words, and quoted data
_expander          expressions; `Form` is what a macro gets
_requiring         the words that a ``require`` brings
_bodies, _program  rows of definitions, and the whole program
_rules, _sources   derived forms and functions that are written in Racket
_users_words       the forms of a language that inherits from Racket
"""

from ._bodies import body as body
from ._bodies import recursive_bindings as recursive_bindings
from ._expander import Expander as Expander
from ._expander import Form as Form
from ._expander import distinct_keys as distinct_keys
from ._expander import is_offered as is_offered
from ._expander import with_name as with_name
from ._modules import MODULES as MODULES
from ._modules import RACKET as RACKET
from ._modules import Constant as Constant
from ._modules import Module as Module
from ._modules import Rewrite as Rewrite
from ._modules import Written as Written
from ._program import read_program as read_program
from ._sources import load as load
from ._sources import without_count as without_count
from ._syntax import DATA_PREFIXES as DATA_PREFIXES
from ._syntax import datum_of as datum_of
from ._syntax import head_of as head_of
from ._syntax import items_and_tail as items_and_tail
from ._syntax import key_of as key_of
from ._syntax import keyword_in as keyword_in
from ._syntax import starts_with as starts_with
from ._tokens import Spelling as Spelling
