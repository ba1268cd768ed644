from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeAlias, TypeVar

from tagless.algebras import Arithmetic, Assignment, Functions, If0, Sequencing
from tagless.core import Binds, Refers, sexp

T = TypeVar("T")
Name: TypeAlias = Annotated[str, Binds("body")]
Variable: TypeAlias = Annotated[str, Refers()]


class Core(Functions[T], Arithmetic[T], If0[T], Assignment[T], Sequencing[T], Protocol[T]):
    """What sugar may use.

    7                   self.num(7)
    x                   self.var("x")
    (+ a b)             self.add(a, b), and so sub, mul and div
    (if0 a b c)         self.if0(a, b, c)
    (lambda (x) a)      self.fun("x", a)
    (f a)               self.app(f, a)
    (set! x a)          self.assign("x", a)
    (begin a b)         self.seq(a, b)
    """


class Forms(Core[T], Protocol[T]):
    """The new forms, as yet without a meaning."""

    @abstractmethod
    @sexp("(bind (name value) body)")
    def bind(self, name: Name, value: T, body: T, /) -> T: ...

    @abstractmethod
    @sexp("(bind* (bindings ...) body)")
    def bind_each(self, bindings: Sequence[tuple[Name, T]], body: T, /) -> T: ...

    @abstractmethod
    @sexp("(bind-all (bindings ...) body)")
    def bind_all(self, bindings: Sequence[tuple[Name, T]], body: T, /) -> T: ...

    @abstractmethod
    @sexp("(first-nonzero operands ...)")
    def first_nonzero(self, operands: Sequence[T], /) -> T: ...

    @abstractmethod
    @sexp("(switch subject (cases ...) otherwise)")
    def switch(self, subject: T, cases: Sequence[tuple[int, T]], otherwise: T, /) -> T: ...

    @abstractmethod
    @sexp("(swap! first second)")
    def swap(self, first: Variable, second: Variable, /) -> T: ...
