"""The containers of ``returns`` as monads. A container is a computation as it stands.

Their own ``bind`` calls its function at once, which overflows the stack. These describe the bind
and leave it to ``run``, which gives a plain container back.
"""

from abc import abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, Never, cast

from returns.primitives.hkt import Kind1

from ._capabilities.error import E
from ._monad import A, B, M, Monad

if TYPE_CHECKING:
    from returns.io import IO
    from returns.maybe import Maybe
    from returns.result import Result


class _Containers(Monad[M]):
    @abstractmethod
    def _contents(self, container: Any) -> tuple[object, ...]:
        """The value that the container holds, or none."""

    def bind(self, first: Kind1[M, A], rest: Callable[[A], Kind1[M, B]], /) -> Kind1[M, B]:
        return cast("Kind1[M, B]", (first, rest))

    def _finish(self, current: Any) -> Any:
        pending: list[Callable[[object], object]] = []
        while True:
            while type(current) is tuple:
                current, rest = current
                pending.append(rest)
            if not pending or not (contents := self._contents(current)):
                return current
            current = pending.pop()(contents[0])


class MaybeMonad(_Containers["Maybe[Any]"]):
    """
    >>> from returns.maybe import Some
    >>> m = MaybeMonad()
    >>> m.run(m.sequence([Some(1), Some(2)]))
    <Some: [1, 2]>
    """

    def __init__(self) -> None:
        from returns import maybe

        self._some, self._nothing = maybe.Some, maybe.Nothing

    def unit(self, value: A, /) -> "Kind1[Maybe[Any], A]":
        return self._some(value)

    def fail(self, error: Exception, /) -> "Kind1[Maybe[Any], Never]":
        return self._nothing

    def _contents(self, container: Any) -> tuple[object, ...]:
        return (container.unwrap(),) if isinstance(container, self._some) else ()

    def run(self, computation: "Kind1[Maybe[Any], A]", /) -> "Maybe[A]":
        return cast("Maybe[A]", self._finish(computation))


class ResultMonad(_Containers["Result[Any, E]"], Generic[E]):
    """``Success`` and ``Failure`` as computations."""

    def __init__(self) -> None:
        from returns import result

        self._success, self._failure = result.Success, result.Failure

    def unit(self, value: A, /) -> "Kind1[Result[Any, E], A]":
        return self._success(value)

    def fail(self, error: Exception, /) -> "Kind1[Result[Any, E], Never]":
        return cast("Kind1[Result[Any, E], Never]", self._failure(error))

    def _contents(self, container: Any) -> tuple[object, ...]:
        return (container.unwrap(),) if isinstance(container, self._success) else ()

    def run(self, computation: "Kind1[Result[Any, E], A]", /) -> "Result[A, E]":
        return cast("Result[A, E]", self._finish(computation))


class IOMonad(_Containers["IO[Any]"]):
    """``IO`` as a computation."""

    def __init__(self) -> None:
        from returns import io, unsafe

        self._io, self._perform = io.IO, unsafe.unsafe_perform_io

    def unit(self, value: A, /) -> "Kind1[IO[Any], A]":
        return self._io(value)

    def _contents(self, container: Any) -> tuple[object, ...]:
        return (self._perform(container),)

    def run(self, computation: "Kind1[IO[Any], A]", /) -> "IO[A]":
        return cast("IO[A]", self._finish(computation))
