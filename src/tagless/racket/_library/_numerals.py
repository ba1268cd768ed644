"""Numbers as text."""

from ...algebras import reals
from ...core import Text, Value
from .._data import NUMBER, STRING, read_number
from .._expanding import RACKET

RACKET.function("number->string", NUMBER)(lambda number: Text(reals.real_text(number)))


@RACKET.function("string->number", STRING)
def _read(text: str) -> Value:
    number = read_number(text)
    return False if number is None else number
