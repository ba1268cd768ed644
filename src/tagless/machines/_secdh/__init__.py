"""The SECDH machine: the SECD machine with a heap, and garbage collectors for it.

Start with `_machine` for its state, then `_heap`, and `_collectors` for the algorithms.
`_fusion` is only for speed.
"""

from ._collectors import Collector as Collector
from ._collectors import MarkAndSweep as MarkAndSweep
from ._collectors import NoCollection as NoCollection
from ._collectors import SemiSpace as SemiSpace
from ._engine import SECDH as SECDH
