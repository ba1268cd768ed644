"""Values as an infix program would write them: ``[1, 2]``, ``(1, true)``."""

from ._numbers import Ratio
from ._spelling import symbol_text
from ._values import NIL, Box, Pair, Product, Sum, Symbol, Value, has_type, is_procedure
from ._writer import Punctuation, Writer

_COMMA = Punctuation(", ")
_CONS = Punctuation(" :: ")
_OPEN = Punctuation("(")
_CLOSE = Punctuation(")")
_END_OF_LIST = Punctuation("]")
_REST = Punctuation(" | ")
_LOOK_AHEAD = 100
"""How far we look for the end of a list. A message must not take as long as the list is."""


class InfixWriter(Writer):
    def _atom(self, value: Value) -> str | None:
        if type(value) is bool:
            return "true" if value else "false"
        if type(value) is Symbol and self._quoted:
            return f"`'{symbol_text(value.name)}`"
        if value is NIL:
            return "[]"
        if value is None:
            return "()"
        return super()._atom(value)

    def _open_bundled(self, value: Value) -> str:
        if type(value) is Pair:
            return self._open_pair(value)
        if type(value) is Product:
            self._next(value.first, _COMMA, value.second, _CLOSE)
            return "("
        if type(value) is Sum:
            self._next_as_argument(value.value)
            return "inl " if value.is_left else "inr "
        if has_type(value, Box):
            self._next_as_argument(*self._inside(value))
            return "box "
        return "<function>" if is_procedure(value) else super()._open_bundled(value)

    def _open_pair(self, pair: Pair) -> str:
        """One that is no list is written ``(1 :: 2 :: 3)``."""
        front: list[Value] = [pair.car, _CONS]
        rest = pair.cdr
        while self._goes_on(rest) and len(front) < 2 * _LOOK_AHEAD:
            assert type(rest) is Pair
            front += rest.car, _CONS
            rest = rest.cdr
        if rest is NIL or self._goes_on(rest):
            self._next_in_list(pair)
            return "["
        self._next(*front, rest, _CLOSE)
        return "("

    def _tail(self, value: Value) -> str:
        if value is NIL:
            return "]"
        if type(value) is Pair and self._goes_on(value):
            self._next_in_list(value)
            return ", "
        self._next(_REST, value, _END_OF_LIST)  # too far on for the look ahead
        return ""

    def _next_as_argument(self, value: Value) -> None:
        is_negative = type(value) is int and value < 0
        if is_negative or type(value) in (Ratio, Sum) or has_type(value, Box):
            self._next(_OPEN, value, _CLOSE)
        else:
            self._next(value)
