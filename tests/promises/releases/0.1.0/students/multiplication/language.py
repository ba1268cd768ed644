from abc import abstractmethod
from typing import Protocol, TypeVar

from tagless.core import sexp
from tagless.languages import AE

T = TypeVar("T")


class Multiplication(Protocol[T]):
    @abstractmethod
    @sexp("(* left right)")
    def mul(self, left: T, right: T, /) -> T: ...


class MAE(AE[T], Multiplication[T], Protocol[T]):
    """AE with multiplication."""
