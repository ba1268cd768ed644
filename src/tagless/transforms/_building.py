"""Short ways to build the terms that several passes need."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..core import Term
from ..lowering import build

T = TypeVar("T")


def variable(name: str) -> Term:
    return build("var", name)


def applied(function: Term, *arguments: Term) -> Term:
    """A call, as the reader would give it. With no arguments it is the function itself."""
    if not arguments:
        return function
    if len(arguments) == 1:
        return build("app", function, arguments[0])
    return build("apps", function, arguments)


def as_assignments(
    names: Sequence[str],
    values: Sequence[T],
    body: T,
    assign: Callable[[str, T], T],
    seq: Callable[[T, T], T],
) -> T:
    """What a letrec does once its names are declared, in any algebra with these two operations.

    A value whose name is empty is there for its effect.
    """
    for name, value in zip(reversed(names), reversed(values), strict=True):
        step = assign(name, value) if name else value
        body = seq(step, body)
    return body
