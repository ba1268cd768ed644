"""How a loop tells its own computations from anything else, and what it says about the rest."""

import reprlib
from types import GeneratorType
from typing import final

from ._untyped import Node


@final
class Tag:
    """The first item of the tuple that is a computation. No value of a user's starts with one."""

    __slots__ = ("monad",)

    def __init__(self, monad: str) -> None:
        self.monad = monad

    def __repr__(self) -> str:
        return f"<a computation of {self.monad}>"


def tag_of(node: Node) -> Tag | None:
    if type(node) is tuple and node and type(node[0]) is Tag:
        return node[0]
    return None


def not_a_computation(found: object, monad: str, source: object = None) -> TypeError:
    """The error for ``found`` where ``monad`` needs a computation. ``source`` returned it."""
    tag = tag_of(found)
    if tag is not None:
        owner = f"another {monad}" if tag.monad == monad else tag.monad
        what = f"a computation of {owner}"
        advice = "Did you forget `lift`?"
    elif type(found) is Tag:  # the first item of a computation that was iterated over
        what = "a piece of one"
        advice = "Did you forget `perform` in `yield from perform(...)`?"
    elif isinstance(found, GeneratorType):
        what = f"the generator {found.__name__}"
        advice = "Did you forget `@do(...)`, the `from` of `yield from`, or `unit`?"
    elif found is None:
        what = "None"
        advice = "Did you forget `return`, or `unit(None)`?"
    elif callable(found) or hasattr(found, "bind"):
        what = _briefly(found)
        advice = "Did you forget `lift` for another monad's computation, or `unit` for a value?"
    else:
        what = _briefly(found)
        advice = "Did you forget `unit`?"
    return TypeError(f"{monad} needs a computation, but got {what}{_origin(source)}. {advice}")


def _briefly(value: object) -> str:
    try:
        return reprlib.repr(value)
    except ValueError:  # an integer with too many digits
        return f"a value of the type {type(value).__name__}"


def _origin(function: object) -> str:
    """Where to look, if the function is the user's. Ours only hand on what they were given."""
    code = getattr(function, "__code__", None)
    module = getattr(function, "__module__", None) or ""
    if code is None or module.startswith("tagless."):
        return ""
    return f" from {code.co_name} at {code.co_filename}:{code.co_firstlineno}"
