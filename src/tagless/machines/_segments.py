"""A machine's continuation is kept in segments, one for each ``reset`` that is open.

The innermost segment is a register (the dump, or K). The others are kept here. So ``shift`` and
``let/cc`` capture one register, and copy nothing.

A depth is a number of unfinished calls. A segment counts only its own, since a continuation may be
resumed at any depth.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

from ..core import Runtime, Span

Segment = TypeVar("Segment")


class Outer(Generic[Segment]):
    """A segment that waits for a ``reset``, linked to those beyond it. It is never changed."""

    __slots__ = ("beyond", "depth", "segment")

    def __init__(self, segment: Segment, depth: int, beyond: "Outer[Segment] | None") -> None:
        self.segment = segment
        self.depth = depth
        self.beyond = beyond


def segments(outer: Outer[Segment] | None) -> Iterator[Segment]:
    """From the inside out."""
    while outer is not None:
        yield outer.segment
        outer = outer.beyond


class Segmented(Generic[Segment]):
    """The part of a machine that keeps the outer segments, and holds a run to its depth limit."""

    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        """The run's limits and output. Assign to a cell through it, so that a trace can go back."""
        self._outer: Outer[Segment] | None = None
        self._outer_depth = 0
        self._safe_depth = 0
        """How deep the innermost segment may get before the runtime must be asked again."""

    def _descend(self, depth: int, span: Span | None) -> None:
        """Raise if the innermost segment may not be this deep."""
        if depth > self._safe_depth:
            safe_total = self.runtime.descend(self._outer_depth + depth, span)
            self._safe_depth = safe_total - self._outer_depth

    def _jump(self, leaving: int, landing: int) -> None:
        """The innermost segment is replaced by one of another depth."""
        self.runtime._jump(self._outer_depth + leaving, self._outer_depth + landing)

    def _open_segment(self, segment: Segment, depth: int) -> None:
        """Put ``segment`` aside, so that a new one can begin."""
        self._outer = Outer(segment, depth, self._outer)
        self._outer_depth += depth
        self._safe_depth -= depth

    def _close_segment(self) -> Segment | None:
        """Take back the segment that was last put aside, if there is one."""
        outer = self._outer
        if outer is None:
            return None
        self._outer = outer.beyond
        self._outer_depth -= outer.depth
        self._safe_depth += outer.depth
        return outer.segment

    @contextmanager
    def _own_segments(self) -> Iterator[None]:
        """A call from the host starts with none, even in the middle of another run."""
        outer = self._outer
        outer_depth = self._outer_depth
        self._outer = None
        try:
            yield
        finally:
            self._outer = outer
            self._outer_depth = outer_depth
            self._safe_depth = -outer_depth  # no depth is known to be safe
