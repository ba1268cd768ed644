"""A replay warns of the iterators that a `do` block reaches, unless they are its arguments."""

import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from io import IOBase
from types import CodeType, FunctionType, MemberDescriptorType
from typing import TypeAlias

Names: TypeAlias = frozenset[str]

_MOST_INSPECTED = 200  # a large argument must not make each call slow
_WITHOUT_PARTS = {int, bool, float, str, type(None)}


def warn_of_iterators(block: Callable[..., object], values: Iterable[object]) -> None:
    """Look into ``values``, and into the variables that ``block`` names."""
    code = getattr(block, "__code__", None)
    if code is None:
        return
    names = _names_in(code)
    pending = [*values, *_variables_of(block, names)]
    for value in pending:  # it grows on the way
        if type(value) in _WITHOUT_PARTS:
            continue
        if _is_used_up_by_reading(value):
            _warn(code, value)
            return
        for part in _parts_of(value, names):
            if len(pending) >= _MOST_INSPECTED:
                break
            pending.append(part)


def _warn(code: CodeType, iterator: object) -> None:
    message = (
        f"the `do` block {code.co_name} is run again from its start, and its "
        f"{type(iterator).__name__} cannot be read again, so results may be lost: use a list"
    )
    warnings.warn_explicit(message, RuntimeWarning, code.co_filename, code.co_firstlineno)


def _is_used_up_by_reading(value: object) -> bool:
    if isinstance(value, IOBase):
        return value not in (sys.stdout, sys.stderr) and (value.closed or value.readable())
    return isinstance(value, Iterator)


@lru_cache
def _names_in(code: CodeType) -> Names:
    """The global names and the attributes that the code uses, in its lambdas too."""
    names = frozenset(code.co_names)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names |= _names_in(constant)
    return names


def _variables_of(block: Callable[..., object], names: Names) -> Iterator[object]:
    yield from _named(block.__globals__, names)
    yield from block.__defaults__ or ()
    yield from (block.__kwdefaults__ or {}).values()
    for cell in block.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:  # not assigned yet
            continue


def _parts_of(value: object, names: Names) -> Iterable[object]:
    if isinstance(value, list | tuple | deque):
        return value
    if isinstance(value, dict):
        return value.values()
    cls: type = type(value)
    attributes, slots = _reached_in(cls, names)
    in_slots = [getattr(value, slot, None) for slot in slots]
    return _named(getattr(value, "__dict__", {}), attributes) + in_slots


@lru_cache
def _reached_in(cls: type, names: Names) -> tuple[Names, list[str]]:
    """The attributes that ``names`` lead to through the methods of ``cls``, and which are slots."""
    members: dict[str, object] = {}
    for base in reversed(cls.__mro__):
        members.update(vars(base))
    reached = set(names)
    pending = list(names)
    while pending:
        method = members.get(pending.pop())
        if isinstance(method, FunctionType):
            new = _names_in(method.__code__) - reached
            reached |= new
            pending.extend(new)
    slots = [name for name in reached if isinstance(members.get(name), MemberDescriptorType)]
    return frozenset(reached), sorted(slots)


def _named(variables: dict[str, object], names: Names) -> list[object]:
    return [variables[name] for name in sorted(variables.keys() & names)]
