"""Racket's library. Importing a file adds its words to `RACKET`."""

from pathlib import Path

from .._expanding import RACKET, load
from . import (  # noqa: F401
    _arguments,
    _booleans,
    _errors,
    _exceptions,
    _lists,
    _numbers,
    _numerals,
    _output,
    _pairs,
    _powers,
    _procedures,
    _searching,
    _strings,
    _symbols,
    _vectors,
)

for _file in sorted(Path(__file__).parent.glob("*.rkt")):
    load(RACKET, _file)

RACKET.alias("call/cc", "call-with-current-continuation")
RACKET.alias("call/ec", "call/cc")
RACKET.alias("call-with-escape-continuation", "call/cc")
RACKET.alias("compose1", "compose")
