from collections.abc import Sequence
from typing import Annotated, Protocol

from ..core import ANY, Binds, Builtin, Runtime, Value, primitives, sexp
from ._assignment import Assignment
from ._carrier import T
from ._delimited import Delimited
from ._primitives import Primitives
from ._sequencing import Sequencing


def _print(runtime: Runtime, value: Value) -> None:
    runtime.print_result(value)


PRINT = Builtin("#%print", [ANY], _print, "'a -> unit", effect=True)


@primitives(PRINT)
class TopLevel(Delimited[T], Assignment[T], Sequencing[T], Primitives[T], Protocol[T]):
    """A file of several forms."""

    @sexp("(#%module ((names values) ...) body)")
    def module(
        self,
        names: Annotated[Sequence[str], Binds("values", "body")],
        values: Sequence[T],
        body: T,
        /,
    ) -> T:
        """Each form runs under its own ``reset``. One with a name is a definition, and one with
        the empty name is printed. The last form, ``body``, gives the value of the whole.
        """
        for name, value in reversed(list(zip(names, values, strict=True))):
            form = self.assign(name, value) if name else value
            body = self.seq(self.prim(PRINT, [self.reset(form)]), body)
        return self.declare([name for name in names if name], body)
