"""Programs as data: building, walking, binding and folding."""

from ._binding import all_names as all_names
from ._binding import alpha_equivalent as alpha_equivalent
from ._binding import distinct_binders as distinct_binders
from ._binding import free_keys as free_keys
from ._binding import free_variables as free_variables
from ._binding import referred_to as referred_to
from ._binding import renamed as renamed
from ._binding import substitute as substitute
from ._building import VARIABLE as VARIABLE
from ._building import TermAlgebra as TermAlgebra
from ._building import node_of as node_of
from ._folding import fold as fold
from ._generic import application_spine as application_spine
from ._generic import depth as depth
from ._generic import product as product
from ._generic import rewrite as rewrite
from ._generic import size as size
from ._renaming import Renamer as Renamer
from ._speaking import using_kinds_of as using_kinds_of
from ._term import HOLE as HOLE
from ._term import REDUCE_TERM as REDUCE_TERM
from ._term import Program as Program
from ._term import Term as Term
from ._term import binding_groups as binding_groups
from ._term import bottom_up as bottom_up
from ._term import language_of as language_of
from ._term import query as query
from ._term import subterms as subterms
from ._term import unsupported as unsupported

__all__: list[str] = []
