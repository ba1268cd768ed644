"""Comparing what two runs give.

``==`` is not enough. A class may not define it, floats differ by rounding, and the second run may
change a list that the first one returned.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from inspect import isawaitable, isclass, ismodule, isroutine
from itertools import islice
from numbers import Number
from zlib import crc32

from .._aliases import Opaque

_MAX_DEPTH = 60
_MAX_ITEMS = 200  # of an iterator, which may have no end
_ATOMS = (int, str, float, type(None), bytes, Number)


class Incomparable(Exception):
    """Two outputs differ in something that cannot be looked into, such as a function."""


def _defines(kind: type, method: str) -> bool:
    return any(method in vars(base) for base in kind.__mro__ if base is not object)


@dataclass(eq=False)
class _Object:
    original: Opaque
    contents: list[object]
    """Its attributes, and its items if it is a container."""

    def __repr__(self) -> str:
        kind = type(self.original)
        if _defines(kind, "__repr__"):
            return repr(self.original)
        return f"{kind.__name__}({', '.join(map(repr, self.contents))})"


def _attributes(value: object) -> list[object]:
    state = object.__getstate__(value)  # None, a dict, or one dict each for __dict__ and slots
    groups: Opaque = state if isinstance(state, tuple) else (state,)
    return [group[name] for group in groups if group for name in sorted(group)]


def _contents(value: Opaque) -> list[object]:
    if isinstance(value, BaseException):
        return [value.args]
    for plain in (dict, list, tuple):
        if isinstance(value, plain):
            return [plain(value), *_attributes(value)]
    return _attributes(value)


def _is_closed(value: object) -> bool:
    return isroutine(value) or isawaitable(value) or type(value) is object


def snapshot(value: Opaque, inside: tuple[int, ...] = ()) -> Opaque:
    """A copy of ``value`` as it is now, for `same` to compare."""
    if isinstance(value, _ATOMS) or id(value) in inside or len(inside) > _MAX_DEPTH:
        return value
    inside = (*inside, id(value))
    kind = type(value)
    if kind is list or kind is tuple:
        return kind([snapshot(item, inside) for item in value])
    if kind is dict:
        return {key: snapshot(item, inside) for key, item in value.items()}
    if kind is set:
        return set(value)
    if isinstance(value, Iterator):
        return snapshot(list(islice(value, _MAX_ITEMS)), inside)
    if isclass(value) or ismodule(value) or _is_closed(value):
        return value
    if hasattr(kind, "tolist"):  # an array, whose == gives another array
        return snapshot(value.tolist(), inside)
    return _Object(value, [snapshot(part, inside) for part in _contents(value)])


def same(left: Opaque, right: Opaque) -> bool:
    """Whether two snapshots are equal, up to rounding."""
    if left is right:
        return True
    if isinstance(left, float) and isinstance(right, float):
        both_nan = math.isnan(left) and math.isnan(right)
        return both_nan or math.isclose(left, right, abs_tol=1e-12)
    if {type(left), type(right)} == {int, float}:
        return same(float(left), float(right))
    if type(left) is type(right):
        if type(left) in (list, tuple):
            return len(left) == len(right) and all(map(same, left, right))
        if type(left) is dict:
            return left.keys() == right.keys() and all(same(left[k], right[k]) for k in left)
        if type(left) is _Object:
            return _same_objects(left, right)
    if _is_closed(left) and _is_closed(right) and left != right:
        raise Incomparable(f"{left!r} cannot be compared with {right!r}")
    return bool(_unwrapped(left) == _unwrapped(right))


def _unwrapped(value: Opaque) -> Opaque:
    return value.original if isinstance(value, _Object) else value


def _same_objects(left: _Object, right: _Object) -> bool:
    if left.original is right.original:  # but it may have changed between the snapshots
        return same(left.contents, right.contents)
    with suppress(Exception):
        if left.original == right.original:
            return True
    kind = type(left.original)
    if kind is not type(right.original):
        return False
    if not left.contents and _defines(kind, "__eq__"):
        return False
    if not left.contents and callable(left.original):
        raise Incomparable(f"{left!r} cannot be compared with {right!r}")
    return same(left.contents, right.contents)


def parts(value: Opaque) -> list[Opaque]:
    """What a snapshot holds."""
    if isinstance(value, _Object):
        return value.contents
    if type(value) is dict:
        return list(value.values())
    return list(value) if type(value) in (list, tuple) else []


def _text(value: Opaque) -> str:
    """The same for equal snapshots, in every process."""
    if isinstance(value, int | float):
        return f"{value + 0:.9g}" if abs(value) < 1e99 else "large"
    if isinstance(value, str):
        return repr(value)
    if isinstance(value, dict | set):
        return repr(sorted(_text(key) for key in value if isinstance(key, _ATOMS)))
    return type(_unwrapped(value)).__name__


def number_of(value: object) -> int:
    """An integer that stands for any value. Equal values have the same."""
    if isinstance(value, int):
        return int(value)
    if isinstance(value, float) and value.is_integer():
        return int(value)
    texts: list[str] = []
    pending = [snapshot(value)]
    while pending and len(texts) < _MAX_ITEMS:
        part = pending.pop()
        texts.append(_text(part))
        if type(part) is dict:
            pending += [part[key] for key in sorted(part, key=_text)]
        else:
            pending += parts(part)
    return 100 + crc32(" ".join(texts).encode()) % 9000


class StandIn(int):
    """A number that is shown as the value that it stands for.

    A ``run`` may add, sort or hash results. With these it can, whatever the results were.
    """

    value: object

    def __new__(cls, value: object) -> "StandIn":
        self = super().__new__(cls, number_of(value))
        self.value = value
        return self

    def __repr__(self) -> str:
        # Not an address, which would differ between the sides for a `run` that compares texts.
        return re.sub(r" at 0x\w+", "", repr(self.value))
