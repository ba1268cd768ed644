"""A meaning that looks at the subterms of its form."""

from collections.abc import Callable
from typing import TypeVar

from ..base import attaching
from ..terms import Term

Function = TypeVar("Function", bound=Callable[..., Term])


def expansion(feature: type, method: str) -> Callable[[Function], Function]:
    """Give an abstract form its meaning by a function on terms."""

    def attach(function: Function) -> Function:
        attaching("expansions", (method, function))(feature)
        return function

    return attach
