"""The features: one Protocol each. A language inherits from those it wants.

A method with a body is sugar, which an interpretation gets for nothing.
"""

from ..core._variables import Variables
from ._annotations import Annotations
from ._arithmetic import Arithmetic
from ._assignment import Assignment
from ._booleans import Booleans
from ._boxes import Boxes
from ._choice import Choice
from ._continuations import Continuations
from ._delimited import Delimited
from ._exceptions import Exceptions
from ._first_order import FirstOrder
from ._floats import Floats
from ._fold import Fold
from ._functions import Functions
from ._if0 import If0
from ._input import Input
from ._let import Let
from ._lists import Lists
from ._literals import Literals
from ._number_library import NumberLibrary
from ._numbers import Numbers
from ._output import Output
from ._predicates import Predicates
from ._primitives import Primitives
from ._procedures import Procedures
from ._products import Products
from ._records import Records
from ._recursion import Recursion
from ._representations import Representations
from ._sequencing import Sequencing
from ._sums import Sums
from ._top_level import TopLevel
from ._unit import Unit

__all__ = [
    "Annotations", "Arithmetic", "Assignment", "Booleans", "Boxes", "Choice", "Continuations",
    "Delimited", "Exceptions", "FirstOrder", "Floats", "Fold", "Functions", "If0", "Input", "Let",
    "Lists", "Literals", "NumberLibrary", "Numbers", "Output", "Predicates", "Primitives",
    "Procedures", "Products", "Records", "Recursion", "Representations", "Sequencing", "Sums",
    "TopLevel", "Unit", "Variables",
]  # fmt: skip
