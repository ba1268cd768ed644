from typing import Protocol

from ..core import STRING, Builtin, Runtime, Value, sexp, typed
from ._carrier import T
from ._primitives import Primitives


def _read_number(runtime: Runtime, prompt: str) -> Value:
    return runtime.read_number(prompt)


READ_NUMBER = Builtin("read-number", [STRING], _read_number, "string -> int", effect=True)


class Input(Primitives[T], Protocol[T]):
    """Asking for a number."""

    @sexp("(read-number prompt)", function=True)
    @typed("int", prompt="string")
    def read_number(self, prompt: T, /) -> T:
        return self.prim(READ_NUMBER, [prompt])
