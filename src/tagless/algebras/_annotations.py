from typing import Annotated, Protocol

from ..core import Binds, Type, sexp
from ._carrier import T
from ._functions import Functions


class Annotations(Functions[T], Protocol[T]):
    """Type annotations. They are sugar for nothing, so only the type checkers see them."""

    @sexp("(#%typed-lambda ((parameter : type)) body)")
    def typed_fun(self, parameter: Annotated[str, Binds("body")], type: Type, body: T, /) -> T:
        return self.fun(parameter, body)

    @sexp("(ann term type)")
    def ascribe(self, term: T, type: Type, /) -> T:
        return term
