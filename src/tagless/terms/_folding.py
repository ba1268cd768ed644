"""`fold` makes a term a program again."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Protocol, TypeVar

from ..base import LimitExceeded
from ..signatures import (
    Abstraction,
    Leaf,
    Located,
    Operation,
    Role,
    Shape,
    bound_method,
    declared_by,
    sugar_self,
)
from ._binding import substitute
from ._term import Term, query_until, unsupported

T_co = TypeVar("T_co", covariant=True)


class _Results(Protocol[T_co]):
    def result(self, carrier: object) -> T_co:
        """What the algebra gave for the parameter of a ``Callable``."""


_RESULT = declared_by(_Results).operations["result"]


def _as_term(carrier: object) -> Term:
    """A variable stays one, so that the body can assign to it."""
    if isinstance(carrier, Term) and carrier.op.is_variable:
        return carrier
    return Term(_RESULT, (carrier,))


class _Folding:
    def __init__(self, algebra: Any, node: Term) -> None:
        self._algebra, self._node = algebra, node
        self._is_located = isinstance(algebra, Located)
        self._methods: dict[Operation, Callable[..., Any]] = {_RESULT: lambda carrier: carrier}

    def fold(self, term: Term) -> Any:
        return query_until(term, self._interpret, stops_at_abstractions=True)

    def _interpret(self, node: Term, results: list[Any]) -> Any:
        op = node.op
        args: Sequence[Any] = node.args
        if op.has_abstractions:
            args = [self._folded(*pair) for pair in zip(op.shapes, args, strict=True)]
        elif op.has_sequences or results:
            args = node._arguments(results, self._function)
        self._node = node
        if self._is_located:
            self._algebra.span = node.span
        return (self._methods.get(op) or self._method(op))(*args)

    def _folded(self, shape: Shape, value: Any) -> Any:
        """The body of an abstraction is folded only when the algebra calls it."""
        if isinstance(shape, Abstraction):
            return self._function(shape, value)
        if isinstance(shape, Leaf):
            return self.fold(value) if shape.role is Role.TERM else value
        if shape.is_other_data(value):
            return value
        return shape.declared([self._folded(*part) for part in shape.parts(value)])

    def _function(self, _: Abstraction, stored: tuple[Any, ...]) -> Callable[..., Any]:
        *names, body = stored

        def apply(*carriers: Any) -> Any:
            given = map(_as_term, carriers)
            return self.fold(substitute(body, dict(zip(names, given, strict=True))))

        return apply

    def _method(self, op: Operation) -> Callable[..., Any]:
        method: Callable[..., Any] | None = bound_method(self._algebra, op)
        if method is None and op.sugar:
            method = partial(op.sugar, self._self_for(op))
        elif method is None and op.overrides:
            method = self._method(op.overrides)
        elif method is None:
            raise unsupported(self._node, type(self._algebra).__name__)
        self._methods[op] = method
        return method

    def _self_for(self, current: Operation) -> Any:
        def make(op: Operation, args: tuple[Any, ...]) -> Any:
            return (self._methods.get(op) or self._method(op))(*args)

        language = current.language or current.feature
        return sugar_self(language, current.feature, make, partial(getattr, self._algebra))


def fold(term: Term, algebra: Any) -> Any:
    """Interpret ``term`` in ``algebra``. Sugar that the algebra lacks is expanded."""
    try:
        return _Folding(algebra, term).fold(term)
    except RecursionError:
        message = "depth limit exceeded: the algebra's own calls nest deeper than Python allows"
        raise LimitExceeded(message, term.span) from None
