"""The primitives that code can name."""

import sys
from collections.abc import Iterable, Iterator

from ...algebras import FLOAT_OPERATORS, Floats
from ...base import is_ours, used_too_early
from ...core import ANY, STRING, Builtin, Primitive, Symbol, Value, signature
from ...primitives import BUILTINS
from ...runtime import has_type

UNDEFINED = Symbol("#%undefined")
"""In the code for the textbook's SECDH machine, what a name holds until its definition."""


def _check_defined(value: Value, name: str) -> None:
    if type(value) is Symbol and value == UNDEFINED:
        raise used_too_early(name)


DEFINED = Builtin("#%defined", [ANY, STRING], _check_defined)


def beside(classes: Iterable[type]) -> Iterator[object]:
    """Whatever is in the modules that define ``classes``, or in a list or a table there."""
    for name in dict.fromkeys(owner.__module__ for owner in classes):
        for thing in list(vars(sys.modules[name]).values()) if name in sys.modules else []:
            if type(thing) is dict:
                yield from thing.values()
            elif type(thing) is list or type(thing) is tuple:
                yield from thing
            else:
                yield thing


def _primitives_beside(features: Iterable[type]) -> dict[str, Primitive]:
    return {it.name: it for it in beside(features) if has_type(it, Primitive)}


def named_primitives(language: type) -> dict[str, Primitive]:
    """Ours, and those that the language declares."""
    operators = FLOAT_OPERATORS if Floats in language.__mro__ else {}
    return {DEFINED.name: DEFINED} | BUILTINS | operators | signature(language).primitives


def all_primitives(language: type) -> dict[str, Primitive]:
    """Those too that only its sugar calls. Of two with one name, the user's is the likelier."""
    features = language.__mro__[::-1]
    users = _primitives_beside(feature for feature in features if not is_ours(feature))
    undeclared = {name: it for name, it in users.items() if it is not BUILTINS.get(name)}
    declared = signature(language).primitives
    return _primitives_beside(features) | named_primitives(language) | undeclared | declared
