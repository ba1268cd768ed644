from collections.abc import Sequence
from typing import Protocol

from language import Forms, Name, T, Variable


class Sweet(Forms[T], Protocol[T]):
    def bind(self, name: Name, value: T, body: T, /) -> T:
        raise NotImplementedError("step 1")

    def bind_each(self, bindings: Sequence[tuple[Name, T]], body: T, /) -> T:
        raise NotImplementedError("step 1")

    def bind_all(self, bindings: Sequence[tuple[Name, T]], body: T, /) -> T:
        raise NotImplementedError("step 1")

    def first_nonzero(self, operands: Sequence[T], /) -> T:
        raise NotImplementedError("step 2")

    def switch(self, subject: T, cases: Sequence[tuple[int, T]], otherwise: T, /) -> T:
        raise NotImplementedError("step 2")

    def swap(self, first: Variable, second: Variable, /) -> T:
        raise NotImplementedError("step 3")
