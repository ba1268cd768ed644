"""The features: one Protocol each. A language inherits from those it wants.

A method with a body is sugar, which an interpretation gets for nothing.
"""

from ..core import Variables
from . import _reals
from ._annotations import Annotations
from ._arithmetic import DIV as DIV
from ._arithmetic import MUL as MUL
from ._arithmetic import SUB as SUB
from ._arithmetic import Arithmetic
from ._assignment import Assignment
from ._blocks import Blocks
from ._blocks import definitions_in as definitions_in
from ._blocks import spliced as spliced
from ._booleans import Booleans
from ._boxes import A_BOX as A_BOX
from ._boxes import BOX as BOX
from ._boxes import SETBOX as SETBOX
from ._boxes import UNBOX as UNBOX
from ._boxes import Boxes
from ._choice import Choice
from ._conditions import Conditions
from ._continuations import Continuations
from ._data_types import DataTypes
from ._delimited import Delimited
from ._exceptions import Exceptions
from ._exits import LABELS as LABELS
from ._exits import Exits
from ._first_order import FUNCTIONS as FUNCTIONS
from ._first_order import FirstOrder
from ._floats import FLOAT_OPERATORS as FLOAT_OPERATORS
from ._floats import Floats
from ._fold import Fold
from ._functions import Functions
from ._functions import arity_of as arity_of
from ._if0 import If0
from ._input import READ_NUMBER as READ_NUMBER
from ._input import Input
from ._instances import Class as Class
from ._instances import Instance as Instance
from ._instances import NamedFunction as NamedFunction
from ._let import Let
from ._lists import APPEND as APPEND
from ._lists import CAR as CAR
from ._lists import CDR as CDR
from ._lists import CONS as CONS
from ._lists import IS_NULL as IS_NULL
from ._lists import LIST as LIST
from ._lists import Constant as Constant
from ._lists import Lists
from ._literals import Literals
from ._literals import constant as constant
from ._loops import Loops
from ._number_library import IS_ZERO as IS_ZERO
from ._number_library import NumberLibrary
from ._numbers import ADD as ADD
from ._numbers import Numbers
from ._objects import Objects
from ._operands import ANY_SURFACE as ANY_SURFACE
from ._output import DISPLAY as DISPLAY
from ._output import NEWLINE as NEWLINE
from ._output import Output
from ._patterns import Patterns
from ._predicates import EQUAL as EQUAL
from ._predicates import SAME as SAME
from ._predicates import Predicates
from ._primitives import Primitives
from ._procedures import CALLEE as CALLEE
from ._procedures import COUNTED as COUNTED
from ._procedures import NAMED as NAMED
from ._procedures import Procedures
from ._procedures import counted_builtin as counted_builtin
from ._procedures import curried_procedure as curried_procedure
from ._procedures import has_procedures as has_procedures
from ._products import FST as FST
from ._products import SND as SND
from ._products import TUPLE as TUPLE
from ._products import Products
from ._records import RECORD as RECORD
from ._records import Records
from ._recursion import Recursion
from ._representations import CLOSURE as CLOSURE
from ._representations import CLOSURE_REF as CLOSURE_REF
from ._representations import CLOSURE_TAG as CLOSURE_TAG
from ._representations import NEW_CELL as NEW_CELL
from ._representations import READ_CELL as READ_CELL
from ._representations import ClosureRecord as ClosureRecord
from ._representations import Representations
from ._returns import Returns
from ._right_to_left import RightToLeft
from ._sequencing import Sequencing
from ._statements import Statements
from ._sums import INL as INL
from ._sums import INR as INR
from ._sums import IS_LEFT as IS_LEFT
from ._sums import PAYLOAD as PAYLOAD
from ._sums import Sums
from ._top_level import PRINT as PRINT
from ._top_level import TopLevel
from ._tuples import Tuples
from ._unit import Unit
from ._variants import Variant as Variant

reals = _reals
"""The arithmetic of `Floats` as plain functions, which Racket shares."""

__all__ = [
    "Annotations",
    "Arithmetic",
    "Assignment",
    "Blocks",
    "Booleans",
    "Boxes",
    "Choice",
    "Conditions",
    "Continuations",
    "DataTypes",
    "Delimited",
    "Exceptions",
    "Exits",
    "FirstOrder",
    "Floats",
    "Fold",
    "Functions",
    "If0",
    "Input",
    "Let",
    "Lists",
    "Literals",
    "Loops",
    "NumberLibrary",
    "Numbers",
    "Objects",
    "Output",
    "Patterns",
    "Predicates",
    "Primitives",
    "Procedures",
    "Products",
    "Records",
    "Recursion",
    "Representations",
    "Returns",
    "RightToLeft",
    "Sequencing",
    "Statements",
    "Sums",
    "TopLevel",
    "Tuples",
    "Unit",
    "Variables",
]
