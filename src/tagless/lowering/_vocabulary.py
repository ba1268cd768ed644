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
"""For each control operator, the names that show that some code may use it."""


def _names_in(code: CodeType) -> set[str]:
    """The globals and attributes that it names, those in its inner functions included."""
    names = set(code.co_names)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names |= _names_in(constant)
    return names


def _is_library(module: str) -> bool:
    package, _, _ = module.partition(".")
    return package == "tagless" or package in sys.stdlib_module_names


def _closed_over(function: FunctionType) -> list[object]:
    """Such as the function that a decorator has wrapped."""
    return gc.get_referents(*(function.__closure__ or ()))


def _named_by(names: set[str], namespace: dict[str, object]) -> list[object]:
    """The globals with these names, and what a user's module among them has by these names."""
    named_globals = [namespace[name] for name in names & namespace.keys()]
    found = list(named_globals)
    for thing in named_globals:
        if isinstance(thing, ModuleType) and not _is_library(thing.__name__):
            found += [vars(thing)[name] for name in names & vars(thing).keys()]
    return found


def _names_reached_from(clauses: type) -> set[str]:
    """The names in the user's methods of that class, and in all of the user's that they name."""
    names: set[str] = set()
    seen: set[int] = set()
    pending: list[object] = [base for base in clauses.__mro__ if not vars(base).get("_is_protocol")]
    while pending:
        thing = pending.pop()
        if id(thing) in seen:
            continue
        seen.add(id(thing))
        if isinstance(thing, type):
            if is_users(thing):
                pending += vars(thing).values()
        elif isinstance(thing, staticmethod | classmethod):
            pending.append(thing.__func__)
        elif isinstance(thing, FunctionType):
            pending += _closed_over(thing)
            if not _is_library(thing.__globals__.get("__name__", "")):
                used = _names_in(thing.__code__)
                names |= used
                pending += _named_by(used, thing.__globals__)
        else:
            pending.append(type(thing))
    return names


@cache
def controls_used_by(clauses: type) -> frozenset[str]:
    """The names of our control operators that the clauses in that class may need."""
    names = _names_reached_from(clauses)
    return frozenset(control for control, markers in _NEEDED_BY.items() if markers & names)
