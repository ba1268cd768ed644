"""Where a value goes while exits are removed: out of the expression, to a function, or to code.

Each destination gives the code that takes a value there. That code must be in tail position.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ..core import Span, Term, fresh
from ._terms import build, literal_value


def void(span: Span | None) -> Term:
    return build("quote", None, span=span)


def _then(first: Term, second: Term) -> Term:
    """``first`` for its effect, and then ``second``."""
    if first.op.kind == "seq" and literal_value(first.args[1]):
        first = first.args[0]
    return second if literal_value(first) else build("seq", first, second, span=first.span)


class Result(NamedTuple):
    """The value is that of the whole expression."""

    def given(self, value: Term) -> Term:
        return value


class Jump(NamedTuple):
    """The value goes to a function: a join point, or the next round of a loop."""

    function: str
    wants_value: bool
    span: Span | None

    def given(self, value: Term) -> Term:
        function = build("var", self.function, span=self.span)
        if self.wants_value:
            return build("app", function, value, span=self.span)
        return _then(value, build("app", function, void(self.span), span=self.span))


class Rest(NamedTuple):
    """The value is bound to ``name`` in ``code``. With the empty name it is dropped."""

    name: str
    code: Term

    def given(self, value: Term) -> Term:
        if self.name:
            return build("let", self.name, value, self.code, span=value.span)
        return _then(value, self.code)


class Detour(NamedTuple):
    """For a place that is not in tail position: ``hand_over`` gets what is to be done next.

    That is a function, which whoever is in tail position then calls.
    """

    hand_over: Callable[[Term], Term]
    goal: Result | Jump

    def given(self, value: Term) -> Term:
        span = value.span
        name = fresh("value")
        later = build("fun", "", self.goal.given(build("var", name, span=span)), span=span)
        return build("let", name, value, self.hand_over(later), span=span)


Destination: TypeAlias = Result | Jump | Rest | Detour


def drops_value(destination: Destination) -> bool:
    if isinstance(destination, Jump):
        return not destination.wants_value
    return isinstance(destination, Rest) and not destination.name


class JoinPoints:
    """Makes functions of destinations, so that many places can go there and no code is copied."""

    def __init__(self, span: Span | None) -> None:
        self._span = span
        self._functions: list[tuple[str, Term]] = []

    def shared(self, destination: Destination) -> Result | Jump:
        """The same destination, in a form that can be used often, and under any binder."""
        if isinstance(destination, Result | Jump):
            return destination
        if isinstance(destination, Rest):
            parameter, code = destination
        else:
            parameter = fresh("value")
            code = destination.given(build("var", parameter, span=self._span))
        name = fresh("next")
        self._functions.append((name, build("fun", parameter, code, span=self._span)))
        return Jump(name, wants_value=bool(parameter), span=self._span)

    def around(self, term: Term) -> Term:
        """``term`` in the scope of the functions."""
        for name, function in self._functions:
            term = build("let", name, function, term, span=self._span)
        return term
