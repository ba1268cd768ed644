"""`fold` makes a term a program again: for each node, it calls a method of an algebra."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Protocol, TypeVar

from ..base import LimitExceeded, UnsupportedFeature
from ..signatures import (
    Abstraction,
    Algebra,
    Argument,
    Carrier,
    Leaf,
    Located,
    Operation,
    Role,
    Shape,
    bound_method,
    declared_by,
    sugar_self,
)
from ._quoting import name_for
from ._substitution import substitute
from ._term import FOLD, Term
from ._walking import query_until

T_co = TypeVar("T_co", covariant=True)


def fold(term: Term, algebra: object) -> Any:  # the carrier of the algebra
    """Interpret ``term`` in ``algebra``: call its method for each node, children first.

    Sugar that the algebra lacks is expanded. Any other form that it lacks is an
    `UnsupportedFeature`. ``term(algebra)`` does the same.

    >>> from tagless import parse
    >>> class Postfix:
    ...     def num(self, value: int) -> str: return str(value)
    ...     def add(self, left: str, right: str) -> str: return f"{left} {right} +"
    >>> fold(parse("(+ 1 (+ 2 3))"), Postfix())
    '1 2 3 + +'
    """
    try:
        return _Folding(algebra, term).fold(term)
    except RecursionError:
        message = "depth limit exceeded: the algebra's own calls nest deeper than Python allows"
        raise LimitExceeded(message, term.span) from None


FOLD.fill(fold)


def unsupported(node: Term, who: str) -> UnsupportedFeature:
    """The error for a node that ``who``, an algebra or an engine, has no meaning for."""
    form = f"`{name_for(node, node.op.keyword)}` (feature {node.op.feature.__name__})"
    return UnsupportedFeature(f"{who} does not support {form}", node.span)


class _Folding:
    """One algebra at work on one term."""

    def __init__(self, algebra: Algebra, root: Term) -> None:
        self._algebra = algebra
        self._is_located = isinstance(algebra, Located)
        self._node = root
        """The node that is being interpreted, for the message if its sugar needs a missing form."""
        self._methods: dict[Operation, Callable[..., Carrier]] = {_RESULT: lambda carrier: carrier}

    def fold(self, term: Term) -> Carrier:
        return query_until(term, self._interpret, stops_at_abstractions=True)

    def _interpret(self, node: Term, results: list[Carrier]) -> Carrier:
        op = node.op
        args: Sequence[Argument] = node.args
        if op.has_abstractions:  # the walk has left its children to us
            args = [self._folded(shape, arg) for shape, arg in zip(op.shapes, args, strict=True)]
        elif op.has_sequences or results:
            args = node._arguments(results, self._function)
        self._node = node
        if self._is_located:
            self._algebra.span = node.span
        method = self._methods.get(op) or self._find_method(op)
        return method(*args)

    def _folded(self, shape: Shape, value: Argument) -> Argument:
        """The body of an abstraction is folded only when the algebra calls it."""
        if isinstance(shape, Abstraction):
            return self._function(shape, value)
        if isinstance(shape, Leaf):
            return self.fold(value) if shape.role is Role.TERM else value
        if shape.is_other_data(value):
            return value
        return shape.declared([self._folded(inner, part) for inner, part in shape.parts(value)])

    def _function(self, _: Abstraction, stored: Argument) -> Callable[..., Carrier]:
        """The Python function for some names and a body."""
        *names, body = stored

        def apply(*carriers: Carrier) -> Carrier:
            given = map(_as_term, carriers)
            return self.fold(substitute(body, dict(zip(names, given, strict=True))))

        return apply

    def _find_method(self, op: Operation) -> Callable[..., Carrier]:
        """The algebra's own method, or the sugar, or the method for what ``op`` overrides."""
        method: Callable[..., Carrier] | None = bound_method(self._algebra, op)
        if method is None:
            if op.sugar:
                method = partial(op.sugar, self._self_for(op))
            elif op.overrides:
                method = self._find_method(op.overrides)
            else:
                raise unsupported(self._node, type(self._algebra).__name__)
        self._methods[op] = method
        return method

    def _self_for(self, sugared: Operation) -> Algebra:
        """What the sugar of an operation runs on. It passes each call on to the algebra."""

        def make(op: Operation, args: tuple[Argument, ...]) -> Carrier:
            method = self._methods.get(op) or self._find_method(op)
            return method(*args)

        language = sugared.language or sugared.feature
        return sugar_self(language, sugared.feature, make, partial(getattr, self._algebra))


class _Results(Protocol[T_co]):
    def result(self, carrier: object) -> T_co:
        """What the algebra gave for the parameter of a ``Callable``."""


_RESULT = declared_by(_Results).operations["result"]


def _as_term(carrier: object) -> Term:
    """A term that folds to ``carrier``. A variable stays one, so that the body can assign to it."""
    if isinstance(carrier, Term) and carrier.op.is_variable:
        return carrier
    return Term(_RESULT, (carrier,))
