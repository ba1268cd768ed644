"""A call with several arguments is a chain of applications. Sugar may hide it behind ``let``.

No two variables have the same name here, so moving a ``let`` captures nothing.
"""

from typing import NamedTuple

from ..core import Term
from ._forms import kind_of

_LONGEST_REBUILT = 16  # so that the work stays linear


class Spine(NamedTuple):
    """``((f a) b)`` has the head ``f``, and the calls ``(f a)`` and ``((f a) b)``."""

    head: Term
    calls: list[Term]

    @property
    def arguments(self) -> list[Term]:
        return [call.args[1] for call in self.calls]

    @property
    def is_short(self) -> bool:
        return 0 < len(self.calls) <= _LONGEST_REBUILT

    def with_head(self, head: Term) -> Term:
        for call in self.calls:
            head = call.with_children([head, call.args[1]])
        return head


def spine_of(term: Term) -> Spine:
    calls: list[Term] = []
    while kind_of(term) == "app":
        calls.append(term)
        term, _ = term.args
    return Spine(term, calls[::-1])


def _is_variable(term: Term, name: str) -> bool:
    return kind_of(term) == "var" and term.args[0] == name


def called_in_place(name: str, value: Term, body: Term) -> Term | None:
    """``(value a b)`` for ``(let ((name value)) (name a b))``, if the arguments are that plain."""
    spine = spine_of(body)
    if not (spine.is_short and _is_variable(spine.head, name)):
        return None
    for argument in spine.arguments:
        if kind_of(argument) not in ("var", "quote") or _is_variable(argument, name):
            return None
    return spine.with_head(value)
