"""Transformers, and the capabilities that pass through any of them.

An operation that commutes with ``bind`` needs nothing but ``lift``, so each is lifted here once,
for our transformers and for yours.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import abstractmethod
from collections.abc import Callable
from typing import Generic, TypeVar

from returns.primitives.hkt import Kind1

from ._capabilities.choice import MonadChoice
from ._capabilities.cont import MonadCont
from ._capabilities.error import E, MonadThrow
from ._capabilities.state import MonadState, S
from ._capabilities.writer import MonadTell, W
from ._monad import A, B, M, Monad, resumes_once
from ._untyped import Ignored

T = TypeVar("T")
Capability = TypeVar("Capability")


class Transformer(Monad[T], Generic[T, M]):
    """A monad of the brand ``T`` that adds an effect to an inner monad of the brand ``M``.

    To write one, give ``unit``, ``bind`` and ``lift``. The ``lift_`` methods follow from these.
    Each takes a capability of the inner monad, and gives the same capability for this one.
    """

    def __init__(self, inner: Monad[M]) -> None:
        self.inner = inner
        """The monad that this one is built on."""

    @abstractmethod
    def lift(self, computation: Kind1[M, A], /) -> Kind1[T, A]:
        """Use a computation of the inner monad here."""

    def fail(self, error: Exception, /) -> Kind1[T, A]:
        return self.lift(self.inner.fail(error))

    def lift_state(self, state: MonadState[M, S], /) -> MonadState[T, S]:
        """The ``get`` and ``put`` of an inner monad, for use here."""
        return _LiftedState(self, state)

    def lift_tell(self, writer: MonadTell[M, W], /) -> MonadTell[T, W]:
        """The ``tell`` of an inner monad, for use here."""
        return LiftedTell(self, writer)

    def lift_throw(self, errors: MonadThrow[M, E], /) -> MonadThrow[T, E]:
        """The ``throw`` of an inner monad, for use here."""
        return LiftedThrow(self, errors)

    def lift_cont(self, cont: MonadCont[M], /) -> MonadCont[T]:
        """The ``callcc`` of an inner monad, for use here.

        A jump puts this layer's own effect back to where it was at the capture.
        """
        return _LiftedCont(self, cont)

    def lift_choice(self, choice: MonadChoice[M], /) -> MonadChoice[T]:
        """The ``empty`` and ``plus`` of an inner monad, for use here."""
        return _LiftedChoice(self, choice)

    def _built_on(self) -> object:
        """The next monad down. A subclass might not have called ``__init__``."""
        return getattr(self, "inner", None)


class Lifted(Monad[T], Generic[T, M, Capability]):
    """A capability of the inner monad, seen from the outer one."""

    def __init__(self, outer: Transformer[T, M], capability: Capability) -> None:
        self.outer = outer
        self.capability = capability
        self.resumes_once = resumes_once(outer)

    def unit(self, value: A, /) -> Kind1[T, A]:
        return self.outer.unit(value)

    def bind(self, first: Kind1[T, A], rest: Callable[[A], Kind1[T, B]], /) -> Kind1[T, B]:
        return self.outer.bind(first, rest)

    def defer(self, build: Callable[[], Kind1[T, A]], /) -> Kind1[T, A]:
        return self.outer.defer(build)

    def fail(self, error: Exception, /) -> Kind1[T, A]:
        return self.outer.fail(error)


class _LiftedState(Lifted[T, M, MonadState[M, S]], MonadState[T, S]):
    def get(self) -> Kind1[T, S]:
        return self.outer.lift(self.capability.get())

    def put(self, state: S, /) -> Kind1[T, None]:
        return self.outer.lift(self.capability.put(state))


class LiftedTell(Lifted[T, M, MonadTell[M, W]], MonadTell[T, W]):
    def tell(self, entry: W, /) -> Kind1[T, None]:
        return self.outer.lift(self.capability.tell(entry))


class LiftedThrow(Lifted[T, M, MonadThrow[M, E]], MonadThrow[T, E]):
    def throw(self, error: E, /) -> Kind1[T, A]:
        return self.outer.lift(self.capability.throw(error))


class _LiftedCont(Lifted[T, M, MonadCont[M]], MonadCont[T]):
    def callcc(
        self, body: Callable[[Callable[[A], Kind1[T, Ignored]]], Kind1[T, A]], /
    ) -> Kind1[T, A]:
        # The inner monad yields what to run next: first the body, after a jump the value.
        def start(jump: Callable[[Kind1[T, A]], Kind1[M, Ignored]]) -> Kind1[M, Kind1[T, A]]:
            def lifted_jump(value: A) -> Kind1[T, Ignored]:
                return self.outer.lift(jump(self.unit(value)))

            return self.capability.unit(body(lifted_jump))

        return self.join(self.outer.lift(self.capability.callcc(start)))


class _LiftedChoice(Lifted[T, M, MonadChoice[M]], MonadChoice[T]):
    def empty(self) -> Kind1[T, A]:
        return self.outer.lift(self.capability.empty())

    def plus(self, first: Kind1[T, A], second: Kind1[T, A], /) -> Kind1[T, A]:
        # The inner monad chooses which of the two to run.
        return self.join(self.outer.lift(self.capability.choose((first, second))))
