"""Writer: a state that can only be appended to.

The log is a list of entries, the free monoid: fold it afterwards to get any other. Joining two
logs at every bind, as the textbook does, would take quadratic time.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable, Iterable
from typing import Generic, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.writer import MonadWriter, W
from ._chain import Chain, oldest_first
from ._identity import IDENTITY, IdentityK
from ._monad import A, M
from ._nodes import Tag
from ._state import Threading
from ._untyped import Unstated

Entry = TypeVar("Entry", default=Unstated)


@final
class WriterK(Generic[W, M]):
    """The brand of a Writer of ``W`` entries over the brand ``M``.

    Its computations have the type ``Kind1[WriterK[W, M], A]``.
    """


class _WriterLayer(
    Threading[WriterK[W, M], M, "Chain[W]"], MonadWriter[WriterK[W, M], W], Generic[W, M]
):
    _tag = Tag("Writer")

    def _apart(self, body: Kind1[WriterK[W, M], A]) -> Kind1[M, tuple[A, list[W]]]:
        """Run ``body`` on a log of its own."""

        def in_order(outcome: tuple[A, Chain[W]]) -> tuple[A, list[W]]:
            value, log = outcome
            return value, oldest_first(log)

        return self.inner.fmap(in_order, self._start(body, None))

    def _withheld(self, body: Kind1[WriterK[W, M], A]) -> Kind1[WriterK[W, M], tuple[A, list[W]]]:
        """Yield the entries of ``body`` with its result, in place of logging them."""
        return self._lift_from(lambda _: self._apart(body))

    def _yield_after(self, entries: Iterable[W], value: A) -> Kind1[WriterK[W, M], A]:
        def append(entries: Iterable[W], log: Chain[W]) -> tuple[A, Chain[W]]:
            for entry in entries:
                log = (entry, log)
            return value, log

        return self._step(append, entries)

    def tell(self, entry: W, /) -> Kind1[WriterK[W, M], None]:
        return self._yield_after((entry,), None)

    def listen(self, body: Kind1[WriterK[W, M], A], /) -> Kind1[WriterK[W, M], tuple[A, list[W]]]:
        def report(heard: tuple[A, list[W]]) -> Kind1[WriterK[W, M], tuple[A, list[W]]]:
            _, entries = heard
            return self._yield_after(entries, heard)

        return self.bind(self._withheld(body), report)

    def censor(
        self, edit: Callable[[list[W]], Iterable[W]], body: Kind1[WriterK[W, M], A], /
    ) -> Kind1[WriterK[W, M], A]:
        def log_edited(heard: tuple[A, list[W]]) -> Kind1[WriterK[W, M], A]:
            value, entries = heard
            return self._yield_after(edit(entries), value)

        return self.bind(self._withheld(body), log_edited)


class WriterT(_WriterLayer[W, M]):
    """Adds a log to ``inner``. When ``inner`` backtracks, so does the log."""

    def run(self, computation: Kind1[WriterK[W, M], A], /) -> Kind1[M, tuple[A, list[W]]]:
        """The inner computation that yields the result and the entries, oldest first."""
        return self._apart(computation)


class Writer(_WriterLayer[Entry, IdentityK]):
    """A log, with ``tell``, ``listen`` and ``censor``. ``Writer[W]`` has entries ``W``.

    >>> m = Writer[str]()
    >>> m.run(m.then(m.tell("a"), m.tell("b")))
    (None, ['a', 'b'])
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(self, computation: Kind1[WriterK[Entry, IdentityK], A], /) -> tuple[A, list[Entry]]:
        """The result, and the entries, oldest first."""
        return IDENTITY.run(self._apart(computation))
