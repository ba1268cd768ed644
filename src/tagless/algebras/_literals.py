from typing import Any, Protocol

from ..core import sexp
from ..core._conversion import from_python
from ._carrier import T_co


class Literals(Protocol[T_co]):
    """Any Python value as a constant. The literal of a `ValueKind` is read as one."""

    @sexp("(#%literal value)")
    def literal(self, value: object, /) -> T_co:
        """The value is converted as one from the host is."""
        algebra: Any = self  # every engine has constants, whether or not the language has Lists
        constant: T_co = algebra.quote(from_python(value))
        return constant
