"""The containers of ``returns`` as monads. A container is a computation as it stands.

Their own ``bind`` calls its function at once, which overflows the stack. These describe the bind
and leave it to ``run``, which gives a plain container back.
"""

from abc import abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, cast

from returns.primitives.hkt import Kind1

from ._capabilities.error import E
from ._monad import A, B, M, Monad
from ._nodes import Tag, not_a_computation, tag_of
from ._untyped import Intermediate, Node

if TYPE_CHECKING:
    from returns.io import IO
    from returns.maybe import Maybe
    from returns.result import Result

_Slot: TypeAlias = Any
"""A container is its own brand. Python cannot name ``Maybe`` without a type in its slot."""


class _Containers(Monad[M]):
    """Each holds one value or none, so a plain loop does, far quicker than `ContainerMonad`."""

    _tag: Tag
    _cls: type
    resumes_once = True

    @abstractmethod
    def _contents(self, container: Node) -> tuple[object, ...]:
        """The value that the container holds, or none."""

    def bind(self, first: Kind1[M, A], rest: Callable[[A], Kind1[M, B]], /) -> Kind1[M, B]:
        return cast("Kind1[M, B]", (self._tag, first, rest))

    def _finish(self, current: Node) -> object:
        """Carry out the binds in ``current``, which is a container or a ``(tag, first, rest)``."""
        pending: list[Callable[[Intermediate], Node]] = []
        source = None  # the function that gave it, for the error message
        while True:
            while type(current) is tuple and tag_of(current) is self._tag:
                _, current, rest = current
                pending.append(rest)
                source = None
            if not isinstance(current, self._cls):
                raise not_a_computation(current, self._tag.monad, source)
            if not pending:
                return current
            contents = self._contents(current)
            if not contents:
                return current
            (value,) = contents
            source = pending.pop()
            current = source(value)


class MaybeMonad(_Containers["Maybe[_Slot]"]):
    """``Some`` and ``Nothing`` of ``returns`` as computations.

    >>> from returns.maybe import Some
    >>> m = MaybeMonad()
    >>> m.run(m.sequence([Some(1), Some(2)]))
    <Some: [1, 2]>
    """

    _tag = Tag("MaybeMonad")

    def __init__(self) -> None:
        from returns import maybe  # slow to import, and rarely needed

        self._cls = maybe.Maybe
        self._some = maybe.Some
        self._nothing = maybe.Nothing

    def unit(self, value: A, /) -> "Kind1[Maybe[_Slot], A]":
        return self._some(value)

    def fail(self, error: Exception, /) -> "Kind1[Maybe[_Slot], A]":
        return self._nothing

    def _contents(self, container: Node) -> tuple[object, ...]:
        return (container.unwrap(),) if isinstance(container, self._some) else ()

    def run(self, computation: "Kind1[Maybe[_Slot], A]", /) -> "Maybe[A]":
        """Carry out the binds, and give a plain ``Maybe``."""
        return cast("Maybe[A]", self._finish(computation))


class ResultMonad(_Containers["Result[_Slot, E]"], Generic[E]):
    """``Success`` and ``Failure`` of ``returns`` as computations, with errors ``E``.

    >>> from returns.result import Failure, Success
    >>> m = ResultMonad[str]()
    >>> m.run(m.sequence([Success(1), Failure("no")]))
    <Failure: no>
    """

    _tag = Tag("ResultMonad")

    def __init__(self) -> None:
        from returns import result  # slow to import, and rarely needed

        self._cls = result.Result
        self._success = result.Success
        self._failure = result.Failure

    def unit(self, value: A, /) -> "Kind1[Result[_Slot, E], A]":
        return self._success(value)

    def fail(self, error: Exception, /) -> "Kind1[Result[_Slot, E], A]":
        return cast("Kind1[Result[_Slot, E], A]", self._failure(error))

    def _contents(self, container: Node) -> tuple[object, ...]:
        return (container.unwrap(),) if isinstance(container, self._success) else ()

    def run(self, computation: "Kind1[Result[_Slot, E], A]", /) -> "Result[A, E]":
        """Carry out the binds, and give a plain ``Result``."""
        return cast("Result[A, E]", self._finish(computation))


class IOMonad(_Containers["IO[_Slot]"]):
    """``IO`` of ``returns`` as a computation.

    >>> from returns.io import IO
    >>> m = IOMonad()
    >>> m.run(m.fmap(str, IO(1)))
    <IO: 1>
    """

    _tag = Tag("IOMonad")

    def __init__(self) -> None:
        from returns import io, unsafe  # slow to import, and rarely needed

        self._cls = io.IO
        self._io = io.IO
        self._perform = unsafe.unsafe_perform_io

    def unit(self, value: A, /) -> "Kind1[IO[_Slot], A]":
        return self._io(value)

    def _contents(self, container: Node) -> tuple[object, ...]:
        return (self._perform(container),)

    def run(self, computation: "Kind1[IO[_Slot], A]", /) -> "IO[A]":
        """Carry out the binds, and give a plain ``IO``."""
        return cast("IO[A]", self._finish(computation))
