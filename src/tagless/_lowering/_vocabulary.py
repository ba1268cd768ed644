"""Which control operators some clauses may ask for.

A program gets only those, since one ``let/cc`` makes the compiled engine use CPS throughout. The
clauses are not run to find out, so this goes by the names in their code, and in its helpers.
"""

from functools import cache
from types import CodeType, FunctionType

from ..core._attachments import is_ours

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
        if isinstance(thing, type) and not is_ours(thing):
            pending += vars(thing).values()
        elif isinstance(thing, staticmethod | classmethod):
            pending.append(thing.__func__)
        elif isinstance(thing, FunctionType):
            pending.append(getattr(thing, "__wrapped__", None))
            if not thing.__globals__.get("__name__", "").startswith(("tagless.", "typing")):
                names |= (used := _names_in(thing.__code__))
                pending += [thing.__globals__.get(name) for name in used]
    return frozenset(control for control, markers in _NEEDED_BY.items() if markers & names)
