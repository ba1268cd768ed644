"""The passes between a program as it was written and a program as an engine wants it.

`lower` has two halves. `_expanding` replaces a user's forms by their sugar, or by code that runs
their clauses (`_bridge`), until only our forms are left. `_fitting` then expands those of ours that
the engine lacks, and `_exits` removes loops and exits. After that, `resolve` may work out where
each variable is.
"""

from ._abstractions import as_function as as_function
from ._abstractions import interpret as interpret
from ._bridge import is_loop_code as is_loop_code
from ._checking import as_checked as as_checked
from ._checking import checked as checked
from ._checking import without_sugar as without_sugar
from ._clauses import CLAUSE_PRIMITIVES as CLAUSE_PRIMITIVES
from ._clauses import DEMANDING as DEMANDING
from ._clauses import ClausePrimitive as ClausePrimitive
from ._clauses import ClauseRun as ClauseRun
from ._clauses import Hidden as Hidden
from ._clauses import Scope as Scope
from ._clauses import Step as Step
from ._clauses import for_engine as for_engine
from ._clauses import from_engine as from_engine
from ._clauses import hidden_name as hidden_name
from ._dependencies import components as components
from ._dependencies import independent_rows as independent_rows
from ._exits import without_exits as without_exits
from ._fitting import may_capture as may_capture
from ._flow import EXITS as EXITS
from ._lower import lower as lower
from ._mixing import algebra_for as algebra_for
from ._mixing import mixed as mixed
from ._one_pass import resolve_and_interpret as resolve_and_interpret
from ._overrides import changes_our_forms as changes_our_forms
from ._pure import expressions_of as expressions_of
from ._pure import is_pure as is_pure
from ._pure import pure_core as pure_core
from ._resolve import Resolver as Resolver
from ._resolve import resolve as resolve
from ._sites import PORTABLE_CLAUSES as PORTABLE_CLAUSES
from ._sites import HasClauses as HasClauses
from ._sites import Site as Site
from ._sites import clauses_of as clauses_of
from ._sites import load_site as load_site
from ._sites import variables_used_by as variables_used_by
from ._target import CORE as CORE
from ._target import Target as Target
from ._target import implemented_by as implemented_by
from ._target import is_core as is_core
from ._terms import OPERATIONS as OPERATIONS
from ._terms import Bundled as Bundled
from ._terms import as_written as as_written
from ._terms import build as build
from ._terms import call_of as call_of
from ._terms import constant as constant
from ._terms import in_language as in_language
from ._terms import is_bundled as is_bundled
from ._terms import is_inert as is_inert
from ._terms import literal_value as literal_value
from ._top_level import TopLevel as TopLevel
from ._top_level import top_level_of as top_level_of
from ._via_primitives import ViaPrimitives as ViaPrimitives
from ._vocabulary import controls_used_by as controls_used_by

__all__: list[str] = []
