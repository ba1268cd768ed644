"""Programs from Python: building them, running them, and calling back and forth."""

from ..base import moved
from ._builder import Builder as Builder
from ._builder import Expr as Expr
from ._dialogue import Finished as Finished
from ._dialogue import Suspended as Suspended
from ._dialogue import Turn as Turn
from ._dialogue import start as start
from ._evaluating import evaluate as evaluate
from ._evaluating import solutions as solutions
from ._hosting import Function as Function
from ._hosting import Host as Host
from ._preparing import Prepared as Prepared
from ._preparing import prepare as prepare

__all__: list[str] = []

moved("tagless._dialogue", to=(__name__,))
