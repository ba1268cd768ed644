"""The names that compiled code uses while it runs."""

from itertools import repeat, starmap
from types import FunctionType
from typing import Never

from ..algebras import Instance, NamedFunction
from ..base import unbound, used_too_early
from ..core import NIL, Box, Counted, Foreign, Pair, Raised, Span, Value
from ..runtime import ALREADY_VALUES, COMPILED, UNSET, HostTuple, not_a_condition, not_a_function


def _unbound(name: str, span: Span | None) -> Never:
    raise unbound(name, span)


def _too_early(name: str, span: Span | None) -> Never:
    raise used_too_early(name, span)


def _truth(value: Value, span: Span | None) -> bool:
    if type(value) is not bool:
        raise not_a_condition(value, span)
    return value


def call_other(function: Value, argument: Value, span: Span | None) -> Value:
    """Call a value that is no compiled function."""
    if not isinstance(function, Foreign):
        raise not_a_function(function, span)
    return function.call(argument, span)


HELPERS: dict[str, object] = {
    "__builtins__": {},
    COMPILED: True,
    "type": type,
    "int": int,
    "float": float,
    "bool": bool,
    "str": str,
    "tuple": tuple,
    "function": FunctionType,
    "Pair": Pair,
    "next": next,
    "blank_pairs": starmap(object.__new__, repeat((Pair,))),
    "Box": Box,
    "Counted": Counted,
    "callee": Counted.callee,
    "Instance": Instance,
    "NamedFunction": NamedFunction,
    "HostTuple": HostTuple,
    "plain": ALREADY_VALUES,
    "NIL": NIL,
    "UNSET": UNSET,
    "Raised": Raised,
    "Exception": Exception,
    "unbound": _unbound,
    "too_early": _too_early,
    "truth": _truth,
    "call_other": call_other,
}
"""The same in every session. A session adds those of its `Runtime`, `Trampoline`, `Crossing`,
`Catching` and `InTurn`, and ``checked`` and ``descend``."""
