"""Languages with statements, for the tests of blocks, loops and exits."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeVar

from tagless.algebras import Blocks, Loops, Returns
from tagless.core import ANY, Binds, Declares, Primitive, fresh, rename, sexp, typed
from tagless.interpreters import Computation, Evaluator
from tagless.languages import Full

T = TypeVar("T")

IS_NOT_ZERO = Primitive("not-zero?", [ANY], lambda value: value != 0, type="'a -> bool")


class Imp(Blocks[T, T], Loops[T, T], Returns[T, T], Full[T], Protocol[T]):
    @sexp("(function (name parameters ...) body)")
    def function(
        self,
        name: Annotated[str, Declares("body")],
        parameters: Annotated[Sequence[str], Binds("body")],
        body: T,
    ) -> T:
        return self.define_recursive([name], [self.funs(parameters, self.returning(body))])

    def define_both(
        self, first: Annotated[str, Declares()], second: Annotated[str, Declares()], value: T
    ) -> T:
        pair = fresh("pair")
        return self.together(
            [
                self.define(pair, value),
                self.define(first, self.fst(self.var(pair))),
                self.define(second, self.snd(self.var(pair))),
            ]
        )

    @typed("unit", body="'a")
    def loop(self, body: T) -> T:
        return self.while_(self.boolean(True), body)


@rename("break", "stop")
class LikeC(Imp[T], Protocol[T]):
    def truth(self, value: T, /) -> T:
        return self.prim(IS_NOT_ZERO, [value])


class WithClause(Imp[T], Protocol[T]):
    @abstractmethod
    def twice(self, body: T) -> T: ...


class TwiceEvaluator(Evaluator):
    def twice(self, body: Computation) -> Computation:
        return self.monad.bind(body, lambda _: body)
