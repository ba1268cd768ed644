"""Except: a computation is an inner computation of (True, result) or (False, error)."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, Never, TypeAlias, cast, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.error import E, MonadError
from ._identity import IDENTITY, IdentityK
from ._monad import A, B, M
from ._scoped import Pack, PackingTransformer
from ._transformer import T
from ._untyped import Intermediate, Packed

if TYPE_CHECKING:
    from returns.result import Result

Error = TypeVar("Error", default=Exception)

Outcome: TypeAlias = tuple[bool, Intermediate]
"""Whether a computation succeeded, and its result or its error."""


@final
class ExceptK(Generic[E, M]):
    """The brand of an Except of ``E`` errors over the brand ``M``.

    Its computations have the type ``Kind1[ExceptK[E, M], A]``.
    """


class Stopping(PackingTransformer[T, M], MonadError[T, E], Generic[T, M, E]):
    """Skips the rest of a computation after an error. Option is the case with one error."""

    def _wrap(self, computation: Kind1[M, Outcome]) -> Kind1[T, A]:
        return cast("Kind1[T, A]", computation)

    def _open(self, computation: Kind1[T, object]) -> Kind1[M, Outcome]:
        return cast("Kind1[M, Outcome]", computation)

    def _on(
        self, first: Kind1[T, object], rest: Callable[[Intermediate], Kind1[T, B]], *, success: bool
    ) -> Kind1[T, B]:
        """Go on with ``rest`` after one kind of outcome, and let the other kind pass."""

        def go_on(outcome: Outcome) -> Kind1[M, Outcome]:
            succeeded, value = outcome
            if succeeded is success:
                return self._open(rest(value))
            return self.inner.unit(outcome)

        return self._wrap(self.inner.bind(self._open(first), go_on))

    def unit(self, value: A, /) -> Kind1[T, A]:
        return self._unpack((True, value))

    def throw(self, error: E, /) -> Kind1[T, Never]:
        return self._unpack((False, error))

    def bind(self, first: Kind1[T, A], rest: Callable[[A], Kind1[T, B]], /) -> Kind1[T, B]:
        return self._on(first, rest, success=True)

    def catch(self, body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]], /) -> Kind1[T, A]:
        return self._on(body, handler, success=False)

    def defer(self, build: Callable[[], Kind1[T, A]], /) -> Kind1[T, A]:
        return self._wrap(self.inner.defer(lambda: self._open(build())))

    def lift(self, computation: Kind1[M, A], /) -> Kind1[T, A]:
        return self._wrap(self.inner.fmap(lambda value: (True, value), computation))

    def _with_pack(self, use: Callable[[Pack[T, M]], Kind1[M, A]]) -> Kind1[T, A]:
        return self.lift(self.inner.defer(lambda: use(self._open)))

    def _unpack(self, packed: Packed) -> Kind1[T, Intermediate]:
        return self._wrap(self.inner.unit(packed))


class _ExceptLayer(Stopping[ExceptK[E, M], M, E], Generic[E, M]):
    def fail(self, error: Exception, /) -> Kind1[ExceptK[E, M], Never]:
        """Throw the exception itself: where you use ``fail``, let ``E`` include it."""
        return self._unpack((False, error))

    def _result(self, computation: Kind1[ExceptK[E, M], A]) -> Kind1[M, Result[A, E]]:
        from returns.result import Failure, Success  # slow to import, and rarely needed

        def convert(outcome: Outcome) -> Result[A, E]:
            succeeded, value = outcome
            return Success(value) if succeeded else Failure(value)

        return self.inner.fmap(convert, self._open(computation))


class ExceptT(_ExceptLayer[E, M]):
    """Adds errors to ``inner``, whose effects before an error stay."""

    def run(self, computation: Kind1[ExceptK[E, M], A], /) -> Kind1[M, Result[A, E]]:
        """The inner computation that yields a ``Success``, or a ``Failure`` with the error."""
        return self._result(computation)


class Except(_ExceptLayer[Error, IdentityK]):
    """Errors, with ``throw`` and ``catch``. ``Except[E]`` has errors ``E``, by default exceptions.

    >>> m = Except[str]()
    >>> m.run(m.then(m.throw("no"), m.unit(1)))
    <Failure: no>
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(self, computation: Kind1[ExceptK[Error, IdentityK], A], /) -> Result[A, Error]:
        """A ``Success`` with the result, or a ``Failure`` with the uncaught error."""
        return IDENTITY.run(self._result(computation))
