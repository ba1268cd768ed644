"""What an error is about, so that `tagless.advice` can add to it without reading its message.

An engine knows what went wrong and where. It does not know the program as it was written, nor the
other languages. So advice is added later, where an error leaves the package.
"""

from enum import Enum, auto
from typing import NamedTuple


class Topic(Enum):
    UNBOUND_NAME = auto()
    NOT_A_FUNCTION = auto()
    NOT_A_CONDITION = auto()
    MISSING_FORM = auto()
    RACKET_NOTATION = auto()
    """Something that is no word, and that only Racket reads: a float, say, or a rest argument."""


class About(NamedTuple):
    topic: Topic
    name: str
    """The unbound name with its namespace, or the word that the language lacks."""
    form: str
    """The name of the form that the language lacks."""
