"""What the s-expression syntax and the infix one both need.

_tree        the tree that both parsers make
_derived     ``let``, ``cond`` and the like, as rewrites of that tree
_keywords    what the words of a language stand for
_scope       which names are bound, and so hide a keyword
_sorts       no statement where an expression belongs
_literals    the literals that kinds of values bring
_procedures  the forms of a language whose functions are not curried
_layout      breaking what is printed into lines
"""

from ._derived import DERIVED as DERIVED
from ._derived import OTHER_FORMS as OTHER_FORMS
from ._derived import VARIADIC as VARIADIC
from ._derived import Form as Form
from ._derived import Rewrite as Rewrite
from ._derived import lambda_as_procedure as lambda_as_procedure
from ._keywords import CLAUSE as CLAUSE
from ._keywords import RESERVED as RESERVED
from ._keywords import check_operand_count as check_operand_count
from ._keywords import full_name as full_name
from ._keywords import has_our_template as has_our_template
from ._keywords import has_own_define as has_own_define
from ._keywords import is_function as is_function
from ._keywords import is_keyword as is_keyword
from ._keywords import is_same as is_same
from ._keywords import keywords as keywords
from ._keywords import spellings as spellings
from ._keywords import usual_forms as usual_forms
from ._keywords import word_for as word_for
from ._layout import Document as Document
from ._layout import Group as Group
from ._layout import kept_with as kept_with
from ._layout import layout as layout
from ._literals import has_literals as has_literals
from ._literals import is_literal as is_literal
from ._literals import literal_at as literal_at
from ._literals import literal_form as literal_form
from ._literals import literal_operation as literal_operation
from ._literals import literal_term as literal_term
from ._literals import literal_text as literal_text
from ._literals import literal_value as literal_value
from ._procedures import invocation as invocation
from ._procedures import is_displaced as is_displaced
from ._procedures import is_invocation as is_invocation
from ._procedures import is_procedure as is_procedure
from ._scope import Scope as Scope
from ._sorts import check_sorts as check_sorts
from ._tree import Body as Body
from ._tree import Compound as Compound
from ._tree import Dot as Dot
from ._tree import Dotted as Dotted
from ._tree import List as List
from ._tree import Literal as Literal
from ._tree import Sexp as Sexp
from ._tree import Word as Word
from ._tree import check_distinct as check_distinct
from ._tree import expected as expected
from ._tree import is_word as is_word
from ._tree import name_of as name_of
from ._tree import shortened as shortened
