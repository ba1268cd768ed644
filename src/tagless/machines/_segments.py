"""A machine's continuation is kept in segments, one for each ``reset`` that is open.

The innermost segment is a register (the dump, or K). The others are kept here. So ``shift`` and
``let/cc`` capture one register, and copy nothing.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..core import Runtime, Span


class Segmented:
    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self._outer: Any = None  # (segment, base, the segments beyond it)
        self._base = 0  # the unfinished calls in all outer segments
        self._checked = 0

    def _descend(self, depth: int, span: Span | None) -> None:
        if self._base + depth > self._checked:
            self._checked = self.runtime.descend(self._base + depth, span)

    def _open_segment(self, segment: object, depth: int) -> None:
        self._outer = (segment, self._base, self._outer)
        self._base += depth

    def _close_segment(self) -> Any:
        segment, self._base, self._outer = self._outer
        return segment

    @contextmanager
    def _own_segments(self) -> Iterator[None]:
        """A call from the host starts with none, even in the middle of another run."""
        saved, self._outer = (self._outer, self._base), None
        try:
            yield
        finally:
            (self._outer, self._base), self._checked = saved, 0


def segments(outer: Any) -> Iterator[Any]:
    while outer is not None:
        segment, _, outer = outer
        yield segment
