"""Lifting the operations that enclose a computation: local, catch, listen, censor and reset.

They need more than ``lift``. The layer must be able to run its computation down to the inner
monad, with its own effect packed into the result, and to unpack that afterwards. Reader, State,
Writer, Option and Except can; List manages local and catch, and Cont only local.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from typing import Any, Generic, TypeAlias, TypeVar

from returns.primitives.hkt import Kind1

from ._capabilities.cont import MonadDelimited
from ._capabilities.error import E, MonadError
from ._capabilities.reader import MonadReader, R
from ._capabilities.writer import MonadWriter, W
from ._monad import A, M
from ._transformer import Lifted, LiftedTell, LiftedThrow, T, Transformer

Answer = TypeVar("Answer")
Inner: TypeAlias = Kind1[Any, Any]
Pack: TypeAlias = Callable[[Kind1[Any, Any]], Inner]


class ReaderLifting(Transformer[T, M]):
    @abstractmethod
    def _local(
        self, reader: MonadReader[M, R], change: Callable[[R], R], body: Kind1[T, A]
    ) -> Kind1[T, A]: ...

    def lift_reader(self, reader: MonadReader[M, R], /) -> MonadReader[T, R]:
        return _LiftedReader(self, reader)


class ErrorLifting(ReaderLifting[T, M]):
    @abstractmethod
    def _catch(
        self, errors: MonadError[M, E], body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]]
    ) -> Kind1[T, A]: ...

    def lift_error(self, errors: MonadError[M, E], /) -> MonadError[T, E]:
        """The handler starts from this layer's effect as it was when ``catch`` began."""
        return _LiftedError(self, errors)


class PackingTransformer(ErrorLifting[T, M]):
    @abstractmethod
    def _with_pack(self, use: Callable[[Pack], Inner]) -> Kind1[T, Any]:
        """Lift ``use(pack)``, where ``pack`` runs a computation from the current effect."""

    @abstractmethod
    def _unpack(self, packed: Any) -> Kind1[T, Any]:
        """Take over the effect and the result that ``pack`` gave."""

    def _control(self, use: Callable[[Pack], Inner]) -> Kind1[T, Any]:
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
        return _LiftedWriter(self, writer)

    def lift_delimited(self, delimited: MonadDelimited[M, Any], /) -> MonadDelimited[T, Any]:
        """Inner answers carry this layer's effect, so every lifted shift needs a lifted reset."""
        return _LiftedDelimited(self, delimited)


class _LiftedReader(Lifted[T, MonadReader[Any, R]], MonadReader[T, R]):
    outer: ReaderLifting[T, Any]

    def ask(self) -> Kind1[T, R]:
        return self.outer.lift(self.capability.ask())

    def local(self, change: Callable[[R], R], body: Kind1[T, A], /) -> Kind1[T, A]:
        return self.outer._local(self.capability, change, body)


class _LiftedError(LiftedThrow[T, E], MonadError[T, E], Generic[T, E]):
    outer: ErrorLifting[T, Any]
    capability: MonadError[Any, E]

    def catch(self, body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]], /) -> Kind1[T, A]:
        return self.outer._catch(self.capability, body, handler)


class _LiftedWriter(LiftedTell[T, W], MonadWriter[T, W], Generic[T, W]):
    outer: PackingTransformer[T, Any]
    capability: MonadWriter[Any, W]

    def listen(self, body: Kind1[T, A], /) -> Kind1[T, tuple[A, list[W]]]:
        def report(heard: tuple[Any, list[W]]) -> Kind1[T, tuple[A, list[W]]]:
            packed, entries = heard
            return self.fmap(lambda value: (value, entries), self.outer._unpack(packed))

        listening = self.outer._with_pack(lambda pack: self.capability.listen(pack(body)))
        return self.bind(listening, report)

    def censor(self, edit: Callable[[list[W]], Iterable[W]], body: Kind1[T, A], /) -> Kind1[T, A]:
        return self.outer._control(lambda pack: self.capability.censor(edit, pack(body)))


class _LiftedDelimited(Lifted[T, MonadDelimited[Any, Any]], MonadDelimited[T, Answer]):
    outer: PackingTransformer[T, Any]

    def reset(self, body: Kind1[T, Answer], /) -> Kind1[T, Answer]:
        return self.outer._control(lambda pack: self.capability.reset(pack(body)))

    def shift(
        self, body: Callable[[Callable[[A], Kind1[T, Answer]]], Kind1[T, Answer]], /
    ) -> Kind1[T, A]:
        inner, control = self.capability, self.outer._control

        def lifted(resume: Callable[[Any], Inner]) -> Callable[[A], Kind1[T, Answer]]:
            return lambda value: control(lambda pack: inner.bind(pack(self.unit(value)), resume))

        return control(lambda pack: inner.shift(lambda resume: pack(body(lifted(resume)))))
