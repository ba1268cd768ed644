from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol

from ..core import Binds, Variables, fresh, sexp, typed
from ._carrier import T


class Let(Variables[T], Protocol[T]):
    """Local names."""

    @abstractmethod
    @sexp("(with (name value) body)")
    @typed("'b", name="'a", value="'a", body="'b")
    def let(self, name: Annotated[str, Binds("body")], value: T, body: T, /) -> T: ...

    @sexp("(#%let-all ((names values) ...) body)")
    def let_all(
        self, names: Annotated[Sequence[str], Binds("body")], values: Sequence[T], body: T, /
    ) -> T:
        """Bind several names at once: none of the values sees them."""
        temporaries = [fresh(name or "_") for name in names]
        for name, temporary in reversed(list(zip(names, temporaries, strict=True))):
            body = self.let(name, self.var(temporary), body)
        for temporary, value in reversed(list(zip(temporaries, values, strict=True))):
            body = self.let(temporary, value, body)
        return body
