"""Racket's library. Importing a file adds its words to `RACKET`."""

from pathlib import Path

from .._expanding import RACKET, load
from . import _exceptions, _lists, _numbers, _procedures  # noqa: F401

for _file in sorted(Path(__file__).parent.glob("*.rkt")):
    load(RACKET, _file)

RACKET.alias("call/cc", "call-with-current-continuation")
RACKET.alias("call/ec", "call/cc")
RACKET.alias("call-with-escape-continuation", "call/cc")
RACKET.alias("compose1", "compose")
