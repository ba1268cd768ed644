"""What library functions ask of their arguments. A program can read the message of a mismatch."""

from collections.abc import Iterator

from ...algebras import ANY_SURFACE, reals
from ...core import NIL, Box, DomainError, Kind, OperandError, Pair, Runtime, Span, Symbol, Value
from ...runtime import charge, has_type, is_procedure, out_of_memory
from ._run import error_text
from ._values import Char, Vector

_FIRST_STRIDE = 64
_WEIGHT_OF_A_SEARCH = 6  # of a pair whose item the caller looks at
_MOST_ITEMS = 100_000_000


class Contract(Kind):
    """A kind whose description is the name of Racket's predicate for it."""

    def mismatch(self, who: str, value: Value, span: Span | None = None) -> OperandError:
        return violation(who, self.description, value, span)


def pairs_of(value: Value) -> Iterator[Pair]:
    """The pairs along the cdrs. On a circle it stops, when it has given each at least once."""
    stride = _FIRST_STRIDE
    while True:
        mark = value
        for _ in range(stride):
            if type(value) is not Pair:
                return
            yield value
            value = value.cdr
            if value is mark:
                return
        charge(stride, _WEIGHT_OF_A_SEARCH)
        stride *= 2


def is_list(value: Value) -> bool:
    """As `pairs_of`, it leaves a mark at ever longer distances, and a circle comes back to one."""
    stride = _FIRST_STRIDE
    while True:
        mark = value
        for _ in range(stride):
            if type(value) is not Pair:
                return value is NIL
            value = value.cdr
            if value is mark:
                return False
        charge(2 * stride)  # the next stride, which may be the last
        stride *= 2


class LastList:
    """What lets a recursion ask ``list?`` of each tail of a long list in constant time."""

    def __init__(self) -> None:
        self.pair: Pair | None = None
        """It begins a long list. Whoever changes any cdr must forget it."""

    def is_list(self, first: Pair) -> bool:
        known = self.pair
        if known and (first is known or first is known.cdr or first.cdr is known):
            self.pair = first
            return True
        rest: Value = first
        for _ in range(_FIRST_STRIDE):
            if type(rest) is not Pair:
                return rest is NIL
            rest = rest.cdr
        self.pair = first if is_list(rest) else None
        return self.pair is first


def items_of(whole: Value) -> list[Value]:
    """For a list. Of any other value it gives some of the items, and it always ends."""
    items: list[Value] = []
    while True:
        mark = whole
        charge(2 * len(items))  # as in `is_list`
        for _ in range(len(items) + _FIRST_STRIDE):
            if type(whole) is not Pair:
                return items
            items.append(whole.car)
            whole = whole.cdr
            if whole is mark:
                return items


def reserve(runtime: Runtime, size: int) -> None:
    """Before making so many items, characters or digits. Some sizes fail even without a limit."""
    runtime.check_size(size)
    if size > _MOST_ITEMS:
        raise out_of_memory()
    charge(size)


def violation(who: str, expected: str, value: Value, span: Span | None = None) -> OperandError:
    details = f"  expected: {expected}\n  given: {error_text(value)}"
    return OperandError(f"{who}: contract violation\n{details}", span)


def complaint(message: str, **fields: Value) -> DomainError:
    """An error with a line for each field, as Racket lays them out."""
    lines = [f"  {name.replace('_', ' ')}: {error_text(value)}" for name, value in fields.items()]
    return DomainError("\n".join([message, *lines]))


ANYTHING = ANY_SURFACE
NUMBER = Contract("number?", reals.is_real)
REAL = Contract("real?", reals.is_real)
INTEGER = Contract("integer?", reals.is_integer)
EXACT_INTEGER = Contract("exact-integer?", lambda value: type(value) is int)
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
