"""What a run may use, and what it did use."""

from typing import Any, NamedTuple, Self

from ..base import LimitExceeded, Span

_SUBJECTS = {
    "max_steps": "step",
    "max_depth": "depth",
    "max_size": "size",
    "max_source": "source size",
    "max_seconds": "time",
}


_DEPTH = 2_500_000
_SOURCE = 10 * 1024 * 1024


class _Counts(NamedTuple):
    max_steps: int | None = None
    max_depth: int | None = _DEPTH
    max_size: int | None = None
    max_source: int | None = _SOURCE


class Limits(_Counts):
    """Bounds on a run. ``None`` turns one off.

    - ``max_steps``: calls, each of one argument, and work on long data. In a trace or a derivation,
      its steps.
    - ``max_depth``: calls that have not returned, by default 2,500,000. Tail calls do not count.
    - ``max_size``: digits of a number, characters of a string or a printed value, and items of an
      appended list.
    - ``max_source``: bytes of a file, or characters of a text, by default 10 MB.

    It is a named tuple of those four, which programs may unpack. So ``max_seconds`` is an
    attribute beside them.
    """

    max_seconds: float | None = None
    """Time on the clock for each call from the host. Waiting for input does not count."""

    def __new__(
        cls,
        max_steps: int | None = None,
        max_depth: int | None = _DEPTH,
        max_size: int | None = None,
        max_source: int | None = _SOURCE,
        max_seconds: float | None = None,
    ) -> Self:
        limits = super().__new__(cls, max_steps, max_depth, max_size, max_source)
        if max_seconds is not None:
            _check_seconds(max_seconds)
            vars(limits)["max_seconds"] = max_seconds
        return limits

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("limits cannot be changed: `_replace` gives new ones")

    def _asdict(self) -> dict[str, Any]:
        return super()._asdict() | vars(self)

    def _replace(self, /, **changes: float | None) -> Self:
        seconds = changes.pop("max_seconds", self.max_seconds)
        counts: dict[str, Any] = changes
        return type(self)(*_Counts(*self)._replace(**counts), seconds)

    __replace__ = _replace

    def __eq__(self, other: object) -> bool:
        seconds = other.max_seconds if isinstance(other, Limits) else None
        return super().__eq__(other) is True and self.max_seconds == seconds

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({given})"

    def exceeded(self, limit: str, span: Span | None = None, detail: str = "") -> LimitExceeded:
        """The error for going past the limit whose field is named ``limit``."""
        flag = "--" + limit.replace("_", "-")
        if limit == "max_seconds":
            detail = detail or f"more than {self.max_seconds:g} s"
        detail = detail or f"more than {self._asdict()[limit]}"
        return LimitExceeded(f"{_SUBJECTS[limit]} limit exceeded: {detail} ({flag}, {limit})", span)


def _check_seconds(seconds: object) -> None:
    """Raise unless ``seconds`` can be a time limit. A NaN would never be reached."""
    if isinstance(seconds, bool) or not isinstance(seconds, int | float):
        raise TypeError(f"max_seconds must be an int, a float or None, not {seconds!r}")
    if not seconds >= 0:
        raise ValueError(f"max_seconds must be 0 or more, not {seconds!r}")


def out_of_memory() -> LimitExceeded:
    return LimitExceeded("out of memory: a size limit stops such a program early (--max-size)")


class Statistics:
    """Counters that a run fills in."""

    def __init__(self) -> None:
        self.forcings = 0
        """How often a delayed argument was evaluated, by name or by need."""
        self.allocations = 0
        """Cells taken from the SECDH machine's heap."""
        self.collections = 0
        """Garbage collections of that heap."""

    def __repr__(self) -> str:
        return ", ".join(f"{name}: {count}" for name, count in vars(self).items())
