"""Two algebras side by side, as one whose carrier is a pair."""

from collections.abc import Callable
from typing import Any, Never

from ..signatures import (
    Abstraction,
    Argument,
    Carrier,
    Leaf,
    Located,
    Operation,
    Role,
    positional,
    signature,
)


def product(language: type, first: object, second: object) -> Any:  # it has the language's methods
    """The algebra of ``language`` that runs two algebras side by side. Its carrier is a pair.

    It has the operations that both have. One with a ``Callable`` parameter is a `TypeError`.

    >>> from tagless import parse
    >>> from tagless.algebras import Numbers
    >>> class Calculator:
    ...     def num(self, value: int) -> int: return value
    ...     def add(self, left: int, right: int) -> int: return left + right
    >>> class Counter:
    ...     def num(self, value: int) -> int: return 1
    ...     def add(self, left: int, right: int) -> int: return left + 1 + right
    >>> parse("(+ 20 22)")(product(Numbers, Calculator(), Counter()))
    (42, 3)
    """
    return _Product(language, (first, second))


class _Product(Located):
    def __init__(self, language: type, algebras: tuple[object, object]) -> None:
        self._operations = signature(language).operations
        self._algebras = algebras

    def __getattr__(self, name: str) -> Callable[..., tuple[Carrier, Carrier]]:
        if name.startswith("_"):  # `copy` and `pickle` ask before there are any attributes
            raise AttributeError(name)
        op = self._operations.get(name)
        if op is None or not all(hasattr(algebra, name) for algebra in self._algebras):
            raise AttributeError(name)

        def method(*args: Argument, **named: Argument) -> tuple[Carrier, Carrier]:
            args = positional(op, args, named)
            return self._call(0, op, args), self._call(1, op, args)

        return method

    def _call(self, side: int, op: Operation, args: tuple[Argument, ...]) -> Carrier:
        """Call one of the two algebras, with its half of each pair."""

        def half(_: Leaf, pair: tuple[Carrier, Carrier]) -> Carrier:
            return pair[side]

        def refuse(_: Abstraction, function: object) -> Never:
            raise TypeError(f"{op}: a function of pairs cannot be split between two algebras")

        halves = list(args)
        for i in op.subterms:
            shape = op.shapes[i]
            pairs = shape.frozen(args[i], refuse)
            halves[i] = shape.thawed(shape.mapped(pairs, Role.TERM, half), refuse)
        algebra = self._algebras[side]
        if isinstance(algebra, Located):
            algebra.span = self.span
        return getattr(algebra, op.name)(*halves)
