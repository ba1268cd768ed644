"""The primitives that code can name."""

import sys
from collections.abc import Iterator

from ...algebras import FLOAT_OPERATORS, Floats
from ...base import used_too_early
from ...core import ANY, STRING, Builtin, Primitive, Symbol, Value, signature
from ...primitives import BUILTINS
from ...runtime import has_type

UNDEFINED = Symbol("#%undefined")
"""In the code for the textbook's SECDH machine, what a name holds until its definition."""


def _check_defined(value: Value, name: str) -> None:
    if type(value) is Symbol and value == UNDEFINED:
        raise used_too_early(name)


DEFINED = Builtin("#%defined", [ANY, STRING], _check_defined)


def beside(owner: type) -> Iterator[object]:
    """Whatever is in the modules that define a class and its bases, the most basic first."""
    for name in dict.fromkeys(base.__module__ for base in reversed(owner.__mro__)):
        if name in sys.modules:
            yield from list(vars(sys.modules[name]).values())


def primitives_in_code(language: type) -> dict[str, Primitive]:
    """Those that a program can name, and those that only the language's sugar calls."""
    behind_sugar = {it.name: it for it in beside(language) if has_type(it, Primitive)}
    operators = FLOAT_OPERATORS if Floats in language.__mro__ else {}
    named = signature(language).primitives
    return behind_sugar | {DEFINED.name: DEFINED} | BUILTINS | operators | named
