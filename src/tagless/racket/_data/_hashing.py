"""Hash codes. They decide the order of a table's keys, which programs print.

So for integers, characters, booleans, symbols, strings and lists of those, they are Racket's own.
"""

from functools import lru_cache
from zlib import crc32

from ...algebras import reals
from ...core import NIL, Box, Pair, Symbol, Value
from ...runtime import VISITED, active_kinds, charge, charge_for_text, contents, has_type
from ._trie import leaves
from ._values import Char, Keyword, MutablePair, Struct, Table, Unique, Vector

_WORD = (1 << 64) - 1
_FIXNUM = (1 << 61) - 1
_POSITIVE = (1 << 60) - 1
BY_ADDRESS = 1 << 61
"""This bit is set in a code that differs from run to run."""

_OF_NULL, _OF_TRUE, _OF_FALSE = 212586786, 181272864, 212853025
_SYMBOL_SEED, _STRING_SEED = 401887359, 523658599
_LONGEST_MIXED_TEXT = 128
_MOST_PARTS = 400  # that are looked at in one key, which may be circular
_ATOMS = frozenset({int, str, Symbol, type(NIL)})  # the usual ones


def _mixed(code: int, more: int) -> int:
    code = (code + ((code + more) << 10)) & _FIXNUM
    return code ^ (code >> 6)


def _positive(code: int) -> int:
    return code if code <= _POSITIVE else _FIXNUM - code


@lru_cache(maxsize=4096)
def _of_name(name: str) -> int:
    code = len(name) + _SYMBOL_SEED
    for letter in name:
        code = ((code + ord(letter)) * 1025) & _WORD
        code ^= code >> 6
    return code & _POSITIVE


def _of_text(text: str) -> int:
    if len(text) > _LONGEST_MIXED_TEXT:
        charge_for_text(len(text))
        return crc32(text.encode(errors="surrogatepass"))
    code = _STRING_SEED
    for letter in text:
        code = _mixed(code, ord(letter))
    return _positive(code)


def eqv_code(value: Value) -> int:
    if type(value) is int:
        return (value if -_POSITIVE <= value <= _POSITIVE else hash(value)) & _POSITIVE
    if type(value) is Symbol or type(value) is Keyword or type(value) is Unique:
        if len(value.name) > _LONGEST_MIXED_TEXT:
            charge(len(value.name))
        return _of_name(value.name)
    if has_type(value, str):
        return _of_text(value)
    if type(value) is Char:
        return ord(value.letter)
    if type(value) is bool:
        return _OF_TRUE if value else _OF_FALSE
    if value is NIL or value is None:
        return _OF_NULL
    if reals.is_real(value):
        return hash(value) & _POSITIVE if value == value else 0  # each NaN has its own hash
    return (id(value) >> 4) & _POSITIVE | BY_ADDRESS


def _inside(value: Value) -> list[Value] | None:
    """The first few of the values that ``equal?`` compares, if it looks into this one."""
    if type(value) in _ATOMS:
        return None
    if type(value) is Vector or type(value) is MutablePair:
        return value.items[:_MOST_PARTS]
    if type(value) is Struct:
        return value.items[:] if value.type.is_transparent else None
    if type(value) is Table:
        codes = [leaf.code for leaf in leaves(value.contents.root)]
        charge(len(codes), VISITED)
        return [sum(code for code in codes if not code & BY_ADDRESS) & _POSITIVE]
    if type(value) is Pair:
        items: list[Value] = []
        while type(value) is Pair and len(items) < _MOST_PARTS:
            items.append(value.car)
            value = value.cdr
        return [*items, value]
    if has_type(value, Box):
        return list(contents(value))
    return None


def _of_atom(value: Value) -> int:
    code = eqv_code(value)
    kind = code & BY_ADDRESS and type(value) is not Struct and active_kinds().of(value)
    return 0 if kind else code  # a kind may have an equality of its own


def equal_code(value: Value) -> int:
    """Values that are ``equal?`` have the same."""
    parts = _inside(value)
    if parts is None:
        return _of_atom(value)
    outer: list[tuple[list[Value], int]] = []
    parts.reverse()
    code = by_address = 0
    budget = _MOST_PARTS - len(parts)
    while parts or outer:
        if not parts:
            of_part = code
            parts, code = outer.pop()
        elif (inside := _inside(part := parts.pop())) is None:
            of_part = _of_atom(part)
            by_address |= of_part & BY_ADDRESS
        elif budget > 0:
            outer.append((parts, code))
            parts, code = inside[::-1], 0
            budget -= len(parts) + 1
            continue
        else:
            of_part = 0
        code = (code + of_part) & _FIXNUM
        if parts:
            code = _mixed(code, 1)
    charge(_MOST_PARTS - budget, 2 * VISITED)
    return code | by_address
