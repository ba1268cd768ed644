"""A meaning that looks at the subterms of its form."""

from collections.abc import Callable
from typing import TypeVar, get_origin

from ..base import attached, attaching
from ..signatures import Operation
from ..terms import Term

Function = TypeVar("Function", bound=Callable[..., Term])


def expansion(feature: type, method: str) -> Callable[[Function], Function]:
    """Give an abstract form of ``feature`` its meaning by a function that looks at its subterms.

    The function takes an algebra of terms, as sugar takes ``self``, and then the form's arguments.
    In those, all sugar and expansions of yours are done. A form with no meaning of its own, such
    as a declaration or a pattern, is still there for the function to take apart. One that is left
    in the program is an error at its position.
    """
    owner = get_origin(feature) or feature
    if not callable(vars(owner).get(method)):
        raise TypeError(f"{owner.__name__} declares no form `{method}` of its own to expand")

    def attach(function: Function) -> Function:
        attaching("expansions", (method, function))(owner)
        return function

    return attach


def expansion_of(op: Operation) -> Callable[..., Term] | None:
    """The function that `expansion` gave to ``op``. An override does not inherit it."""
    for feature, (method, function) in attached(op.feature, "expansions"):
        if feature is op.feature and method == op.name:
            found: Callable[..., Term] = function
            return found
    return None
