"""Racket's forms. Importing a file adds its words to `RACKET`."""

from pathlib import Path

from .._expanding import RACKET, load
from . import _basic, _control, _lambda, _match, _quasiquote, _refused, _values  # noqa: F401
from ._structs import STRUCT_TYPE as STRUCT_TYPE
from ._structs import checked_instance as checked_instance
from ._structs import constructor as constructor
from ._structs import getter as getter
from ._structs import predicate as predicate

load(RACKET, Path(__file__).parent / "derived.rkt")
