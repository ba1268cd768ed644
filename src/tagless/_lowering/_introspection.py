"""The program's values inside a paused clause, for a collector that must not free them."""

import gc
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType

from ..core import Primitive, Runtime, Span, Term
from ..core._values import Datum, Procedure

_HOLD_NO_VALUES = (type, ModuleType, CodeType, Term, Span, Runtime, Primitive, str, int)


def values_inside(root: object) -> Iterator[object]:
    """A clause is any Python code, so this looks into closures, containers and instances."""
    seen, pending = {id(root)}, [root]
    while pending:
        holder = pending.pop()
        if isinstance(holder, FunctionType):  # not its globals
            inside: list[object] = [holder.__closure__, holder.__defaults__]
        else:
            inside = gc.get_referents(holder)
        for thing in inside:
            if id(thing) in seen or isinstance(thing, _HOLD_NO_VALUES):
                continue
            seen.add(id(thing))
            if isinstance(thing, Datum | Procedure):
                yield thing
            elif not (type(thing) is dict and "__builtins__" in thing):
                pending.append(thing)
