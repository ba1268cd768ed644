"""What library functions ask of their arguments. A program can read the message of a mismatch."""

from ...algebras import ANY_SURFACE, reals
from ...core import NIL, Box, Kind, OperandError, Pair, Span, Symbol, Value, split_list
from ...runtime import has_type, is_procedure
from ._run import error_text
from ._values import Char, Vector


class Contract(Kind):
    """A kind whose description is the name of Racket's predicate for it."""

    def mismatch(self, who: str, value: Value, span: Span | None = None) -> OperandError:
        details = f"  expected: {self.description}\n  given: {error_text(value)}"
        return OperandError(f"{who}: contract violation\n{details}", span)


def is_list(value: Value) -> bool:
    return split_list(value)[1] is NIL


def items_of(whole: Value) -> list[Value]:
    """For a list."""
    return split_list(whole)[0]


ANYTHING = ANY_SURFACE
NUMBER = Contract("number?", reals.is_real)
NATURAL = Contract("exact-nonnegative-integer?", lambda value: type(value) is int and value >= 0)
BOOLEAN = Contract("boolean?", lambda value: type(value) is bool)
STRING = Contract("string?", lambda value: has_type(value, str))
SYMBOL = Contract("symbol?", lambda value: type(value) is Symbol)
CHAR = Contract("char?", lambda value: type(value) is Char)
PAIR = Contract("pair?", lambda value: type(value) is Pair)
LIST = Contract("list?", is_list)
VECTOR = Contract("vector?", lambda value: type(value) is Vector)
BOX = Contract("box?", lambda value: has_type(value, Box))
PROCEDURE = Contract("procedure?", is_procedure)
