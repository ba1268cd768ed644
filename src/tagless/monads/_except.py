"""Except: a computation is an inner computation of (True, result) or (False, error)."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, Never, cast, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.error import E, MonadError
from ._identity import IDENTITY, IdentityK
from ._monad import A, B, M
from ._scoped import Inner, Pack, PackingTransformer
from ._transformer import T

if TYPE_CHECKING:
    from returns.result import Result

Error = TypeVar("Error", default=Exception)
Outcome = tuple[bool, Any]


@final
class ExceptK(Generic[E, M]):
    """The brand of an Except of ``E`` errors over the brand ``M``."""


class Stopping(PackingTransformer[T, M], MonadError[T, E], Generic[T, M, E]):
    """Skips the rest of a computation after an error. Option is the case with one error."""

    def _wrap(self, computation: Kind1[M, Outcome]) -> Kind1[T, Any]:
        return cast("Kind1[T, Any]", computation)

    def _open(self, computation: Kind1[T, object]) -> Kind1[M, Outcome]:
        return cast("Kind1[M, Outcome]", computation)

    def _on(
        self, success: bool, first: Kind1[T, object], rest: Callable[[Any], Kind1[T, B]]
    ) -> Kind1[T, B]:
        def go_on(outcome: Outcome) -> Kind1[M, Outcome]:
            succeeded, value = outcome
            return self._open(rest(value)) if succeeded is success else self.inner.unit(outcome)

        return self._wrap(self.inner.bind(self._open(first), go_on))

    def unit(self, value: A, /) -> Kind1[T, A]:
        return self._unpack((True, value))

    def throw(self, error: E, /) -> Kind1[T, Never]:
        return self._unpack((False, error))

    def bind(self, first: Kind1[T, A], rest: Callable[[A], Kind1[T, B]], /) -> Kind1[T, B]:
        return self._on(True, first, rest)

    def catch(self, body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]], /) -> Kind1[T, A]:
        return self._on(False, body, handler)

    def defer(self, build: Callable[[], Kind1[T, A]], /) -> Kind1[T, A]:
        return self._wrap(self.inner.defer(lambda: self._open(build())))

    def lift(self, computation: Kind1[M, A], /) -> Kind1[T, A]:
        return self._wrap(self.inner.fmap(lambda value: (True, value), computation))

    def _with_pack(self, use: Callable[[Pack], Inner]) -> Kind1[T, Any]:
        return self.lift(self.inner.defer(lambda: use(self._open)))

    def _unpack(self, packed: Any) -> Kind1[T, Any]:
        return self._wrap(self.inner.unit(packed))


class _ExceptLayer(Stopping[ExceptK[E, M], M, E], Generic[E, M]):
    def fail(self, error: Exception, /) -> Kind1[ExceptK[E, M], Never]:
        """Throw the exception itself: where you use ``fail``, let ``E`` include it."""
        return self._unpack((False, error))

    def _result(self, computation: Kind1[ExceptK[E, M], A]) -> "Kind1[M, Result[A, E]]":
        from returns.result import Failure, Success  # slow to import, and rarely needed

        def convert(outcome: Outcome) -> "Result[A, E]":
            return Success(outcome[1]) if outcome[0] else Failure(outcome[1])

        return self.inner.fmap(convert, self._open(computation))


class ExceptT(_ExceptLayer[E, M]):
    """Adds errors to ``inner``, whose effects before an error stay."""

    def run(self, computation: Kind1[ExceptK[E, M], A], /) -> "Kind1[M, Result[A, E]]":
        return self._result(computation)


class Except(_ExceptLayer[Error, IdentityK]):
    """
    >>> m = Except[str]()
    >>> m.run(m.then(m.throw("no"), m.unit(1)))
    <Failure: no>
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(self, computation: Kind1[ExceptK[Error, IdentityK], A], /) -> "Result[A, Error]":
        return IDENTITY.run(self._result(computation))
