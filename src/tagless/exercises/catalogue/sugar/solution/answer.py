from collections.abc import Sequence
from typing import Protocol

from language import Forms, Name, T, Variable

from tagless.core import fresh


class Sweet(Forms[T], Protocol[T]):
    def bind(self, name: Name, value: T, body: T, /) -> T:
        return self.app(self.fun(name, body), value)

    def bind_each(self, bindings: Sequence[tuple[Name, T]], body: T, /) -> T:
        for name, value in reversed(bindings):
            body = self.bind(name, value, body)
        return body

    def bind_all(self, bindings: Sequence[tuple[Name, T]], body: T, /) -> T:
        computing, naming = [], []
        for name, value in bindings:
            temporary = fresh(name)
            computing.append((temporary, value))
            naming.append((name, self.var(temporary)))
        return self.bind_each(computing + naming, body)

    def first_nonzero(self, operands: Sequence[T], /) -> T:
        rest = self.num(0)
        for operand in reversed(operands):
            name = fresh("operand")
            rest = self.bind(name, operand, self.if0(self.var(name), rest, self.var(name)))
        return rest

    def switch(self, subject: T, cases: Sequence[tuple[int, T]], otherwise: T, /) -> T:
        name = fresh("subject")
        rest = otherwise
        for number, result in reversed(cases):
            rest = self.if0(self.sub(self.var(name), self.num(number)), result, rest)
        return self.bind(name, subject, rest)

    def swap(self, first: Variable, second: Variable, /) -> T:
        old = fresh("old")
        moves = self.seq(self.assign(first, self.var(second)), self.assign(second, self.var(old)))
        return self.bind(old, self.var(first), self.seq(moves, self.num(0)))
