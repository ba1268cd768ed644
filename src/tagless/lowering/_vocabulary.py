"""Which control operators some clauses may ask for.

A program gets only those, since one ``let/cc`` makes the compiled engine use CPS throughout. The
clauses are not run to find out, so this goes by the names in their code, and in its helpers.
"""

import gc
import sys
from functools import cache
from types import CodeType, FunctionType, ModuleType

from ..base import is_users

_NEEDED_BY = {
    "raise_": {"throw", "raise_"},
    "try_": {"catch", "try_"},
    "letcc": {"callcc", "letcc"},
    "shift": {"shift"},
    "reset": {"reset", "shift"},
}


def _names_in(code: CodeType) -> set[str]:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*map(_names_in, inner))


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in ("tagless", *sys.stdlib_module_names)


def _closed_over(function: FunctionType) -> list[object]:
    """Such as the function that a decorator has wrapped."""
    return gc.get_referents(*function.__closure__ or ())


def _named_by(names: set[str], namespace: dict[str, object]) -> list[object]:
    """The globals with these names, and what a user's module among them has by these names."""
    found = [namespace[name] for name in names & namespace.keys()]
    modules = [m for m in found if isinstance(m, ModuleType) and not _is_library(m.__name__)]
    return found + [vars(m)[name] for m in modules for name in names & vars(m).keys()]


@cache
def controls_used_by(clauses: type) -> frozenset[str]:
    names: set[str] = set()
    seen: set[int] = set()
    pending: list[object] = [c for c in clauses.__mro__ if not vars(c).get("_is_protocol")]
    while pending:
        thing = pending.pop()
        if id(thing) in seen:
            continue
        seen.add(id(thing))
        if isinstance(thing, type):
            pending += vars(thing).values() if is_users(thing) else ()
        elif isinstance(thing, staticmethod | classmethod):
            pending.append(thing.__func__)
        elif isinstance(thing, FunctionType):
            pending += _closed_over(thing)
            if not _is_library(thing.__globals__.get("__name__", "")):
                names |= (used := _names_in(thing.__code__))
                pending += _named_by(used, thing.__globals__)
        else:
            pending.append(type(thing))
    return frozenset(control for control, markers in _NEEDED_BY.items() if markers & names)
