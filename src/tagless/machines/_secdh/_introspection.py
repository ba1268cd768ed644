"""What any Python object holds.

A clause is any Python code. It may keep the program's values in its closures, in containers and
in instances of its own classes, and a collector must not free them.
"""

import gc
from types import CodeType, FunctionType, ModuleType

from ...core import Primitive, Runtime, Session, Span, Term
from ...runtime import Bridge

_HOLD_NO_VALUES = (type, ModuleType, CodeType, Term, Span, Primitive, Runtime, Session, Bridge)


def may_hold_values(thing: object) -> bool:
    return gc.is_tracked(thing) and not issubclass(type(thing), _HOLD_NO_VALUES)


def referents(holder: object) -> list[object]:
    """One level of it. Tuples are looked through, which is quicker than making each a holder."""
    if type(holder) is FunctionType:  # not its globals
        defaults = holder.__defaults__, holder.__kwdefaults__
        pending: list[object] = [holder.__closure__, defaults, *vars(holder).values()]
    else:
        pending = gc.get_referents(holder)
    found = []
    seen: set[int] = set()
    while pending:
        thing = pending.pop()
        if type(thing) is not tuple:
            found.append(thing)
        elif id(thing) not in seen:
            seen.add(id(thing))
            pending += thing
    return found
