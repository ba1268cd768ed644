"""What is measured: each of our engines, and the peers that they are compared with."""

from tagless.engines import ENGINES

_CHARTED_ENGINES = ["compiled", "monadic", "secd", "cek"]
_TOO_SLOW_FOR_THE_WORKLOADS = ["subst"]

ALL_ENGINES = _CHARTED_ENGINES + [name for name in ENGINES if name not in _CHARTED_ENGINES]
"""Every engine of the table, those on the chart first."""
TIMED_ENGINES = [name for name in ALL_ENGINES if name not in _TOO_SLOW_FOR_THE_WORKLOADS]
PEERS = ["tree walker", "returns Reader", "calysto-scheme"]
CHARTED = [*_CHARTED_ENGINES, "tree walker", "calysto-scheme"]
