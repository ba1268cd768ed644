"""A monad from an ordinary class with ``unit`` and ``bind``, as a textbook writes it."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TypeAlias, TypeVar, overload

from returns.primitives.hkt import Kind1, SupportsKind1

from ._layer import tag_for
from ._monad import A, B, M, Monad
from ._nodes import not_a_computation, tag_of
from ._stack_safe import StackSafe
from ._untyped import AnyMonad, Intermediate, Node, StaticOrClassMethod

Concrete = TypeVar("Concrete")


class Container(SupportsKind1[M, A], ABC):
    """The base of a class whose instances are computations of the brand ``M`` that yield ``A``.

    The class can be its own brand: ``class Parser(Container["Parser[object]", A])``.
    """

    __slots__ = ()

    unit: StaticOrClassMethod
    """``unit(value)`` is the instance that has no effect and yields ``value``."""

    @abstractmethod
    def bind(self, rest: Callable[[A], Intermediate], /) -> Kind1[M, Intermediate]:
        """Run this, and pass its result to ``rest``. It need not be stack-safe."""


_Class: TypeAlias = type[Container[M, Intermediate]] | Callable[..., Container[M, Intermediate]]
"""With ``type`` alone, mypy would refuse a class that leaves ``bind`` to its subclasses."""


class _OwnMethods(Monad[M]):
    """The monad that the class is by itself."""

    def __init__(self, unit: Callable[[Intermediate], Node]) -> None:
        self._unit = unit

    def unit(self, value: A, /) -> Kind1[M, A]:
        container: Kind1[M, A] = self._unit(value)
        return container

    def bind(self, first: Kind1[M, A], rest: Callable[[A], Kind1[M, B]], /) -> Kind1[M, B]:
        container: Kind1[M, B] = first.bind(rest)
        return container


class _Lifting(StackSafe[M]):
    """A container needs no ``lift``: each bind does that for it."""

    def __init__(self, cls: type[Container[M, Intermediate]]) -> None:
        super().__init__(_OwnMethods(cls.unit))
        self._cls = cls
        self._tag = tag_for(cls.__name__, 0)

    def lifted(self, node: Node, source: object = None) -> Node:
        """The loop must not see a container: it would unpack one that can be iterated over."""
        if isinstance(node, self._cls):
            container: Node = node
            return self.lift(container)
        if tag_of(node) is not self._tag:
            raise not_a_computation(node, self._tag.monad, source)
        return node


class ContainerMonad(Monad[M]):
    """The stack-safe monad of a `Container` class, whose instances are computations as they stand.

    Subclass it to add capabilities, such as `MonadChoice`, or a ``fail`` of your own.
    """

    def __init__(self, cls: _Class[M], /) -> None:
        if not (isinstance(cls, type) and hasattr(cls, "unit") and hasattr(cls, "bind")):
            raise TypeError(f"ContainerMonad needs a class with `unit` and `bind`, not {cls!r}")
        self._cls: type = cls
        self._safe: AnyMonad = _Lifting(cls)

    def unit(self, value: A, /) -> Kind1[M, A]:
        computation: Kind1[M, A] = self._safe.unit(value)
        return computation

    def bind(self, first: Kind1[M, A], rest: Callable[[A], Kind1[M, B]], /) -> Kind1[M, B]:
        lifted = self._safe.lifted
        computation: Kind1[M, B] = self._safe.bind(lifted(first), lambda a: lifted(rest(a), rest))
        return computation

    @overload
    def run(self, computation: Kind1[M, A], /) -> M: ...

    @overload
    def run(self, computation: Kind1[M, A], last: Callable[[A], Concrete], /) -> Concrete: ...

    def run(
        self, computation: Kind1[M, A], last: Callable[[A], Node] | None = None, /
    ) -> Intermediate:
        """``computation`` as one instance of the class, bound to ``last`` if that is given.

        With the class's ``unit`` as ``last``, a type checker knows what the instance yields.
        """
        if last is not None:
            return self._safe.run(self.bind(computation, last))
        return computation if isinstance(computation, self._cls) else self._safe.run(computation)
