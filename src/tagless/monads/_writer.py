"""Writer: a state that can only be appended to.

The log is a list of entries, the free monoid: fold it afterwards to get any other. Joining two
logs at every bind, as the textbook does, would take quadratic time.
"""

from collections.abc import Callable, Iterable
from typing import Any, Generic, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.writer import MonadWriter, W
from ._chain import Chain, oldest_first
from ._identity import IDENTITY, IdentityK
from ._monad import A, M
from ._state import Threading

Entry = TypeVar("Entry", default=Any)


@final
class WriterK(Generic[W, M]):
    """The brand of a Writer of ``W`` entries over the brand ``M``."""


class _WriterLayer(
    Threading[WriterK[W, M], M, "Chain[W]"], MonadWriter[WriterK[W, M], W], Generic[W, M]
):
    def _apart(self, body: Kind1[WriterK[W, M], A]) -> Kind1[M, tuple[A, list[W]]]:
        """Run ``body`` on a log of its own."""
        return self.inner.fmap(lambda end: (end[0], oldest_first(end[1])), self._open(body, None))

    def _yield_after(self, entries: Iterable[W], value: A) -> Kind1[WriterK[W, M], A]:
        def append(log: "Chain[W]") -> Kind1[M, tuple[A, "Chain[W]"]]:
            for entry in entries:
                log = (entry, log)
            return self.inner.unit((value, log))

        return self._wrap(append)

    def tell(self, entry: W, /) -> Kind1[WriterK[W, M], None]:
        return self._yield_after((entry,), None)

    def listen(self, body: Kind1[WriterK[W, M], A], /) -> Kind1[WriterK[W, M], tuple[A, list[W]]]:
        apart = self.defer(lambda: self.lift(self._apart(body)))
        return self.bind(apart, lambda end: self._yield_after(end[1], end))

    def censor(
        self, edit: Callable[[list[W]], Iterable[W]], body: Kind1[WriterK[W, M], A], /
    ) -> Kind1[WriterK[W, M], A]:
        apart = self.defer(lambda: self.lift(self._apart(body)))
        return self.bind(apart, lambda end: self._yield_after(edit(end[1]), end[0]))


class WriterT(_WriterLayer[W, M]):
    """Adds a log to ``inner``. When ``inner`` backtracks, so does the log."""

    def run(self, computation: Kind1[WriterK[W, M], A], /) -> Kind1[M, tuple[A, list[W]]]:
        return self._apart(computation)


class Writer(_WriterLayer[Entry, IdentityK]):
    """
    >>> m = Writer[str]()
    >>> m.run(m.then(m.tell("a"), m.tell("b")))
    (None, ['a', 'b'])
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(self, computation: Kind1[WriterK[Entry, IdentityK], A], /) -> tuple[A, list[Entry]]:
        return IDENTITY.run(self._apart(computation))
