"""Except: the context is the handlers, and a run yields (True, result) or (False, error)."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, TypeAlias, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.error import E, MonadError
from ._chain import Chain
from ._identity import IDENTITY, IdentityK
from ._layer import Layer, Registers, Rests
from ._monad import A, M
from ._nodes import Tag
from ._scoped import Pack, PackingTransformer
from ._transformer import T
from ._untyped import Intermediate, Node, Packed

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


_Handlers: TypeAlias = "Chain[tuple[Callable[[Intermediate], Node], Rests]]"
"""The innermost first, each with the functions that wait for the result of its ``catch``."""


class Stopping(
    Layer[T, M, "_Handlers"], PackingTransformer[T, M], MonadError[T, E], Generic[T, M, E]
):
    """Skips the rest of a computation after an error. Option is the case with one error."""

    def throw(self, error: E, /) -> Kind1[T, A]:
        return self._unpack((False, error))

    def catch(self, body: Kind1[T, A], handler: Callable[[E], Kind1[T, A]], /) -> Kind1[T, A]:
        def install(rests: Rests, handlers: _Handlers) -> Registers[_Handlers]:
            return body, self._restoring(rests, handlers), ((handler, rests), handlers)

        return self._operation(install)

    def _finish(self, value: Intermediate, context: _Handlers) -> Kind1[M, Outcome]:
        return self.inner.unit((True, value))

    def _outcome(self, computation: Kind1[T, A]) -> Kind1[M, Outcome]:
        return self._start(computation, None)

    def _with_pack(self, use: Callable[[Pack[T, M]], Kind1[M, A]]) -> Kind1[T, A]:
        return self._lift_from(lambda _: use(self._outcome))

    def _unpack(self, packed: Packed) -> Kind1[T, Intermediate]:
        succeeded, value = packed

        def go_on(rests: Rests, handlers: _Handlers) -> Registers[_Handlers]:
            if succeeded:
                return self._value(value), rests, handlers
            if handlers is None:
                return self._leave(self.inner.unit(packed)), None, None
            (handler, waiting), outer_handlers = handlers
            return self._value(value), (handler, waiting), outer_handlers

        return self._operation(go_on)


class _ExceptLayer(Stopping[ExceptK[E, M], M, E], Generic[E, M]):
    _tag = Tag("Except")

    def fail(self, error: Exception, /) -> Kind1[ExceptK[E, M], A]:
        """Throw the exception itself: where you use ``fail``, let ``E`` include it."""
        return self._unpack((False, error))

    def _result(self, computation: Kind1[ExceptK[E, M], A]) -> Kind1[M, Result[A, E]]:
        from returns.result import Failure, Success  # slow to import, and rarely needed

        def convert(outcome: Outcome) -> Result[A, E]:
            succeeded, value = outcome
            return Success(value) if succeeded else Failure(value)

        return self.inner.fmap(convert, self._outcome(computation))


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
