"""Lifting the operations that enclose a computation: local, catch, listen, censor and reset.

They need more than ``lift``. The layer must be able to run its computation down to the inner
monad, with its own effect packed into the result, and to unpack that afterwards. Reader, State,
Writer, Option and Except can; List manages local and catch, and Cont only local.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import abstractmethod
from collections.abc import Callable, Iterable
from typing import Generic, TypeAlias, TypeVar

from returns.primitives.hkt import Kind1

from ._capabilities.cont import MonadDelimited
from ._capabilities.error import E, MonadError
from ._capabilities.reader import MonadReader, R
from ._capabilities.writer import MonadWriter, W
from ._monad import A, M
from ._transformer import Lifted, LiftedTell, LiftedThrow, T, Transformer
from ._untyped import AnyAnswer, Intermediate, Packed

Answer = TypeVar("Answer")

Pack: TypeAlias = Callable[[Kind1[T, Intermediate]], Kind1[M, Packed]]
"""Runs a computation of the layer ``T`` down to the inner monad ``M``."""


class ReaderLifting(Transformer[T, M]):
    """A transformer through which ``local`` can be lifted."""

    @abstractmethod
    def _local(
        self, reader: MonadReader[M, R], change: Callable[[R], R], body: Kind1[T, A]
    ) -> Kind1[T, A]: ...

    def lift_reader(self, reader: MonadReader[M, R], /) -> MonadReader[T, R]:
        """The ``ask`` and ``local`` of an inner monad, for use here."""
        return _LiftedReader(self, reader)


class ErrorLifting(ReaderLifting[T, M]):
    """A transformer through which ``catch`` can be lifted too."""

    @abstractmethod
    def _catch(
        self, errors: MonadError[M, E], body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]]
    ) -> Kind1[T, A]: ...

    def lift_error(self, errors: MonadError[M, E], /) -> MonadError[T, E]:
        """The ``throw`` and ``catch`` of an inner monad, for use here.

        The handler starts from this layer's effect as it was when ``catch`` began.
        """
        return _LiftedError(self, errors)


class PackingTransformer(ErrorLifting[T, M]):
    """A transformer that can pack its effect into a result, and so lifts all these operations."""

    @abstractmethod
    def _with_pack(self, use: Callable[[Pack[T, M]], Kind1[M, A]]) -> Kind1[T, A]:
        """Lift ``use(pack)``, where ``pack`` runs a computation from the current effect."""

    @abstractmethod
    def _unpack(self, packed: Packed) -> Kind1[T, Intermediate]:
        """Take over the effect and the result that ``pack`` gave."""

    def _control(self, use: Callable[[Pack[T, M]], Kind1[M, Packed]]) -> Kind1[T, Intermediate]:
        """Go down to the inner monad for ``use``, and come back with what it yields."""
        return self.bind(self._with_pack(use), self._unpack)

    def _local(
        self, reader: MonadReader[M, R], change: Callable[[R], R], body: Kind1[T, A]
    ) -> Kind1[T, A]:
        return self._control(lambda pack: reader.local(change, pack(body)))

    def _catch(
        self, errors: MonadError[M, E], body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]]
    ) -> Kind1[T, A]:
        return self._control(lambda pack: errors.catch(pack(body), lambda e: pack(handler(e))))

    def lift_writer(self, writer: MonadWriter[M, W], /) -> MonadWriter[T, W]:
        """The ``tell``, ``listen`` and ``censor`` of an inner monad, for use here."""
        return _LiftedWriter(self, writer)

    def lift_delimited(
        self, delimited: MonadDelimited[M, Packed], /
    ) -> MonadDelimited[T, AnyAnswer]:
        """The ``shift`` and ``reset`` of an inner monad, for use here.

        Inner answers carry this layer's effect, so every lifted shift needs a lifted reset.
        """
        return _LiftedDelimited(self, delimited)


class _LiftedReader(Lifted[T, M, MonadReader[M, R]], MonadReader[T, R]):
    outer: ReaderLifting[T, M]

    def ask(self) -> Kind1[T, R]:
        return self.outer.lift(self.capability.ask())

    def local(self, change: Callable[[R], R], body: Kind1[T, A], /) -> Kind1[T, A]:
        return self.outer._local(self.capability, change, body)


class _LiftedError(LiftedThrow[T, M, E], MonadError[T, E], Generic[T, M, E]):
    outer: ErrorLifting[T, M]
    capability: MonadError[M, E]

    def catch(self, body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]], /) -> Kind1[T, A]:
        return self.outer._catch(self.capability, body, handler)


class _LiftedWriter(LiftedTell[T, M, W], MonadWriter[T, W], Generic[T, M, W]):
    outer: PackingTransformer[T, M]
    capability: MonadWriter[M, W]

    def listen(self, body: Kind1[T, A], /) -> Kind1[T, tuple[A, list[W]]]:
        def report(heard: tuple[Packed, list[W]]) -> Kind1[T, tuple[A, list[W]]]:
            packed, entries = heard
            return self.fmap(lambda value: (value, entries), self.outer._unpack(packed))

        listening = self.outer._with_pack(lambda pack: self.capability.listen(pack(body)))
        return self.bind(listening, report)

    def censor(self, edit: Callable[[list[W]], Iterable[W]], body: Kind1[T, A], /) -> Kind1[T, A]:
        return self.outer._control(lambda pack: self.capability.censor(edit, pack(body)))


class _LiftedDelimited(Lifted[T, M, MonadDelimited[M, Packed]], MonadDelimited[T, Answer]):
    outer: PackingTransformer[T, M]

    def reset(self, body: Kind1[T, Answer], /) -> Kind1[T, Answer]:
        return self.outer._control(lambda pack: self.capability.reset(pack(body)))

    def shift(
        self, body: Callable[[Callable[[A], Kind1[T, Answer]]], Kind1[T, Answer]], /
    ) -> Kind1[T, A]:
        inner = self.capability
        control = self.outer._control

        def lifted(resume: Callable[[Packed], Kind1[M, Packed]]) -> Callable[[A], Kind1[T, Answer]]:
            """Resuming takes this layer's effect along, as it is at that moment."""
            return lambda value: control(lambda pack: inner.bind(pack(self.unit(value)), resume))

        def capture(pack: Pack[T, M]) -> Kind1[M, Packed]:
            return inner.shift(lambda resume: pack(body(lifted(resume))))

        return control(capture)
