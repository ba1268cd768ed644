from typing import Protocol

from ..core import ANY, Builtin, Runtime, Value, sexp, typed
from ._carrier import T
from ._primitives import Primitives


def _display(runtime: Runtime, value: Value) -> None:
    runtime.write(runtime.text_of(value, quoted=False))


DISPLAY = Builtin("display", [ANY], _display, "'a -> unit", effect=True)
NEWLINE = Builtin("newline", [], lambda runtime: runtime.write("\n"), "unit", effect=True)


class Output(Primitives[T], Protocol[T]):
    """Printing."""

    @sexp("(display value)", function=True)
    @typed("unit", value="'a")
    def display(self, value: T, /) -> T:
        return self.prim(DISPLAY, [value])

    @sexp("(newline)", function=True)
    @typed("unit")
    def newline(self) -> T:
        return self.prim(NEWLINE, [])
