from typing import Any, Protocol

from ..core import Value, from_python, sexp
from ._carrier import T_co


# Any, since the algebra's type does not show the method that this calls.
def constant(algebra: Any, value: Value) -> Any:
    """For sugar. Every engine has constants, whether or not the language has `Lists`."""
    return algebra.quote(value)


class Literals(Protocol[T_co]):
    """Any Python value as a constant. The literal of a `ValueKind` is read as one."""

    @sexp("(#%literal value)")
    def literal(self, value: object, /) -> T_co:
        """The value is converted as one from the host is."""
        quoted: T_co = constant(self, from_python(value))
        return quoted
