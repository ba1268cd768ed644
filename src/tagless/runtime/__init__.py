"""What a run is made of: values, environments, the store, primitives and limits.

- Values: `_values`, `_numbers`, `_records`, and a user's own in `_kinds`.
- Looking at them: `_contents`, `_equality`, and `_writing` with `_writer` and `_spelling`.
- Crossing to Python and back: `_conversion`, `_foreign`, `_host_function`, `_procedures`.
- Operations on them: `_primitive`, `_builtin`.
- The state of a run: `_environment`, `_store`, `_delayed`, `_runtime`, `_limits`.
- What goes wrong: `_complaints`, `_raising`.
"""

from ._builtin import Builtin as Builtin
from ._complaints import arity_mismatch as arity_mismatch
from ._complaints import not_a_condition as not_a_condition
from ._complaints import not_a_function as not_a_function
from ._contents import contents as contents
from ._contents import unpacked as unpacked
from ._conversion import ALREADY_VALUES as ALREADY_VALUES
from ._conversion import Bridge as Bridge
from ._conversion import admitted as admitted
from ._conversion import crossing as crossing
from ._conversion import from_python as from_python
from ._conversion import to_python as to_python
from ._delayed import Delayed as Delayed
from ._environment import Environment as Environment
from ._equality import equal as equal
from ._foreign import UNFINISHED as UNFINISHED
from ._foreign import Bare as Bare
from ._foreign import Foreign as Foreign
from ._foreign import unfinished as unfinished
from ._host_function import ANY_NUMBER as ANY_NUMBER
from ._host_function import Arity as Arity
from ._host_function import HostFunction as HostFunction
from ._kinds import BUNDLED_TYPES as BUNDLED_TYPES
from ._kinds import NO_KINDS as NO_KINDS
from ._kinds import ValueKind as ValueKind
from ._kinds import active_kinds as active_kinds
from ._kinds import kinds_of as kinds_of
from ._kinds import printing_results as printing_results
from ._kinds import using as using
from ._kinds import values as values
from ._limits import Limits as Limits
from ._limits import Statistics as Statistics
from ._limits import out_of_memory as out_of_memory
from ._numbers import Number as Number
from ._numbers import Ratio as Ratio
from ._numbers import digit_count as digit_count
from ._numbers import exact as exact
from ._numbers import is_number as is_number
from ._numbers import number_text as number_text
from ._numbers import parse_answer as parse_answer
from ._numbers import parse_integer as parse_integer
from ._primitive import ANY as ANY
from ._primitive import BOOLEAN as BOOLEAN
from ._primitive import NUMBER as NUMBER
from ._primitive import REDUCE_PRIMITIVE as REDUCE_PRIMITIVE
from ._primitive import STRING as STRING
from ._primitive import Demand as Demand
from ._primitive import Kind as Kind
from ._primitive import Primitive as Primitive
from ._primitive import usual_type as usual_type
from ._procedures import Counted as Counted
from ._procedures import CountedHostFunction as CountedHostFunction
from ._procedures import Native as Native
from ._procedures import Variadic as Variadic
from ._procedures import wrong_count as wrong_count
from ._raising import Raised as Raised
from ._raising import Thrown as Thrown
from ._raising import uncaught as uncaught
from ._records import Record as Record
from ._runtime import Runtime as Runtime
from ._runtime import Writable as Writable
from ._spelling import NUMERAL as NUMERAL
from ._spelling import STRING_ESCAPES as STRING_ESCAPES
from ._spelling import barred as barred
from ._spelling import symbol_text as symbol_text
from ._store import Store as Store
from ._values import COMPILED as COMPILED
from ._values import NIL as NIL
from ._values import UNSET as UNSET
from ._values import Box as Box
from ._values import Cell as Cell
from ._values import Datum as Datum
from ._values import Holding as Holding
from ._values import HostTuple as HostTuple
from ._values import Nil as Nil
from ._values import Pair as Pair
from ._values import Procedure as Procedure
from ._values import Product as Product
from ._values import Sum as Sum
from ._values import Symbol as Symbol
from ._values import Text as Text
from ._values import Value as Value
from ._values import has_type as has_type
from ._values import is_procedure as is_procedure
from ._values import make_list as make_list
from ._values import parts as parts
from ._values import same as same
from ._values import split_list as split_list
from ._values import unwrapped as unwrapped
from ._writer import opaque_text as opaque_text
from ._writing import are_values_in_infix as are_values_in_infix
from ._writing import brief as brief
from ._writing import pieces as pieces
from ._writing import shorten as shorten
from ._writing import values_in_infix as values_in_infix
from ._writing import write as write

__all__: list[str] = []
