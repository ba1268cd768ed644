"""Racket's library. Importing a file adds its words to `RACKET`."""

from pathlib import Path

from .._expanding import RACKET, load
from . import (  # noqa: F401
    _arguments,
    _bits,
    _booleans,
    _characters,
    _combinations,
    _errors,
    _exceptions,
    _for,
    _hashes,
    _lists,
    _numbers,
    _numerals,
    _output,
    _padding,
    _pairs,
    _powers,
    _pretty,
    _procedures,
    _refused,
    _searching,
    _sequences,
    _sets,
    _streams,
    _strings,
    _symbols,
    _vectors,
    _world,
)
from ._arguments import arity_of_procedure as arity_of_procedure

for _file in sorted(Path(__file__).parent.glob("*.rkt")):
    load(RACKET, _file)

RACKET.alias("call/cc", "call-with-current-continuation")
RACKET.alias("call/ec", "call/cc")
RACKET.alias("call-with-escape-continuation", "call/cc")
RACKET.alias("compose1", "compose")
