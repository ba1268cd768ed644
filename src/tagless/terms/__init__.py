"""Programs as data. A `Term` is one operation of a feature, applied to its arguments.

There is no class for each form. What is a child, a binder or data is read from the operation, so
all that is here works for every language. No walk recurses, so a term may be of any depth.

In the order to read them:

- `_term`: the class `Term`, with its children, its equality and its ``repr``.
- `_walking`: visiting, querying and rewriting the nodes.
- `_building`: from calls to a term, by `TermAlgebra`.
- `_folding`: from a term back to calls, by `fold`.
- `_scopes`, `_declared`: what patterns and declarations offer, and where it is bound.
- `_renaming`: the walk that knows which binder each name refers to.
- `_binding`: free variables, alpha-equivalence and fresh binders.
- `_substitution`: putting terms in place of variables, without capture.
- `_product`: two algebras side by side.
- `_quoting`: what a message calls a node.
- `_comparing`: when two arguments are the same.
"""

from ._binding import all_names as all_names
from ._binding import alpha_equivalent as alpha_equivalent
from ._binding import distinct_binders as distinct_binders
from ._binding import free_keys as free_keys
from ._binding import free_variables as free_variables
from ._binding import referred_to as referred_to
from ._building import VARIABLE as VARIABLE
from ._building import TermAlgebra as TermAlgebra
from ._building import node_of as node_of
from ._comparing import HOLE as HOLE
from ._comparing import comparable as comparable
from ._declared import declared_names as declared_names
from ._declared import redeclared as redeclared
from ._folding import fold as fold
from ._folding import unsupported as unsupported
from ._product import product as product
from ._quoting import name_for as name_for
from ._quoting import operands_of as operands_of
from ._quoting import quotation as quotation
from ._quoting import word_of as word_of
from ._renaming import Renamer as Renamer
from ._scopes import Change as Change
from ._scopes import leaves_of_children as leaves_of_children
from ._scopes import names_declared_by as names_declared_by
from ._scopes import scope_changes as scope_changes
from ._substitution import renamed as renamed
from ._substitution import substitute as substitute
from ._term import REDUCE_TERM as REDUCE_TERM
from ._term import Program as Program
from ._term import Term as Term
from ._term import binding_groups as binding_groups
from ._term import bottom_up as bottom_up
from ._walking import all_nodes as all_nodes
from ._walking import application_spine as application_spine
from ._walking import depth as depth
from ._walking import language_of as language_of
from ._walking import query as query
from ._walking import rewrite as rewrite
from ._walking import size as size
from ._walking import source_of as source_of
from ._walking import subterms as subterms
from ._walking import using_kinds_of as using_kinds_of

__all__: list[str] = []
