"""Watching the depth of compiled code, which recurses on Python's own stack."""

from ..core import Runtime, Span
from ._recursion_limit import RECURSION_LIMIT, frames_in_use

_SPARE_FRAMES = 250  # for primitives and the host's functions
_STRIDE = 4096  # the room doubles until it grows by this much at a time


class Run:
    """One call from the host. It watches the depth, and keeps Python's limit out of the way.

    Compiled code counts its own depth, and calls `descend` when that passes the global ``checked``.
    """

    def __init__(
        self, runtime: Runtime, namespace: dict[str, object], frames_per_call: int
    ) -> None:
        self._runtime = runtime
        self._namespace = namespace
        self._frames_per_call = frames_per_call
        self._reserved = frames_in_use() + _SPARE_FRAMES
        self._fits = (RECURSION_LIMIT.usual() - self._reserved) // frames_per_call
        """The depth that Python's limit has room for."""
        self.checked = 0
        """The true depth up to which no limit is in the way."""
        self.offset = 0
        """The true depth, less the one that the running code has counted."""
        self._outer = {name: namespace.get(name) for name in ("checked", "descend")}
        """The host may be calling from inside another run, which needs its own two back."""

    def __enter__(self) -> None:
        self._namespace.update(checked=0, descend=self.descend)

    def __exit__(self, *_: object) -> None:
        self._namespace.update(self._outer)
        RECURSION_LIMIT.release(self)

    def descend(self, counted: int, span: Span | None) -> None:
        """Make room for a call at this depth, or fail if the run's own limit is reached."""
        depth = counted + self.offset
        if depth > self._fits:
            self._fits = depth + min(abs(depth) + 1, _STRIDE)
            RECURSION_LIMIT.require(self, self._reserved + self._fits * self._frames_per_call)
        self.checked = min(self._runtime.descend(depth, span), self._fits)
        self._namespace["checked"] = self.checked - self.offset

    def shift_origin(self, offset: int) -> None:
        self.offset = offset
        self._namespace["checked"] = self.checked - offset
