"""Watching the depth of compiled code, which recurses on Python's own stack."""

from ..core import Runtime, Span
from ..runtime import RECURSION_LIMIT, frames_in_use

_SPARE_FRAMES = 250  # for primitives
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
        self._usual = RECURSION_LIMIT.usual()
        self._fits_as_usual = (self._usual - self._reserved) // frames_per_call
        self._fits = self._fits_as_usual
        """The depth that Python's limit has room for."""
        self.checked = 0
        """The true depth up to which no limit is in the way."""
        self.offset = 0
        """The true depth, less the one that the running code has counted."""

    def descend(self, counted: int, span: Span | None) -> None:
        """Make room for a call at this depth, or fail if the run's own limit is reached."""
        depth = counted + self.offset
        if depth > self._fits:
            self._fits = depth + min(abs(depth) + 1, _STRIDE)
            frames = self._reserved + self._fits * self._frames_per_call
            RECURSION_LIMIT.require(self, frames, self._give_back)
        self.checked = min(self._runtime.descend(depth, span), self._fits)
        self.shift_origin(self.offset)

    def _give_back(self) -> None:
        """Leave the host the room that it is used to, and no more, until the next call."""
        in_use = frames_in_use()
        if in_use + self._frames_per_call + _SPARE_FRAMES <= self._usual:
            RECURSION_LIMIT.release(self)
        else:
            frames = in_use + self._frames_per_call + self._usual
            RECURSION_LIMIT.require(self, frames, self._give_back)
        self._fits = self._fits_as_usual
        self.checked = min(self.checked, self._fits)
        self.shift_origin(self.offset)

    def shift_origin(self, offset: int) -> None:
        self.offset = offset
        self._namespace["checked"] = self.checked - offset
