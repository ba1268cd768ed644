"""``error`` and the other functions that raise an exception with a message."""

from functools import partial

from ...core import Runtime, Symbol, Value
from .._data import ANYTHING, FAIL, USER, StructType, error_text, failure, violation
from .._expanding import RACKET
from ._output import formatted


def _error(who: str, type_: StructType, runtime: Runtime, first: Value, *others: Value) -> Value:
    if isinstance(first, str):
        raise failure(" ".join([first, *map(error_text, others)]), type_)
    if type(first) is not Symbol:
        raise violation(who, "(or/c symbol? string?)", first)
    if not others:
        raise failure(f"error: {first.name}", type_)
    pattern, *values = others
    if not isinstance(pattern, str):
        raise violation(who, "string?", pattern)
    raise failure(f"{first.name}: {formatted(runtime, 'format', pattern, values)}", type_)


for _name, _type in (("error", FAIL), ("raise-user-error", USER)):
    RACKET.function(_name, ANYTHING, rest=ANYTHING, effect=True)(partial(_error, _name, _type))
