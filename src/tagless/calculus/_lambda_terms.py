"""Curried calls and functions, as terms."""

from collections.abc import Sequence

from ..core import Term
from ..lowering import build


def apply(function: Term, *arguments: Term) -> Term:
    """The call of ``function`` on each argument in turn: ``((f a) b)``."""
    for argument in arguments:
        function = build("app", function, argument)
    return function


def function_of(parameters: Sequence[str], body: Term) -> Term:
    """``λa. λb. body``"""
    for parameter in reversed(parameters):
        body = build("fun", parameter, body)
    return body


def selector(fields: Sequence[str], index: int) -> Term:
    """The function of all the fields that gives the one at ``index``."""
    return function_of(fields, build("var", fields[index]))
