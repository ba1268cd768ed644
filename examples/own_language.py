"""A language of your own: one new binding feature, and two interpretations of it."""

from abc import abstractmethod
from functools import partial
from typing import Annotated, Protocol, TypeVar

from tagless import evaluate, parse, show
from tagless.algebras import Arithmetic
from tagless.core import NUMBER, Binds, Value, free_variables, sexp, substitute
from tagless.interpreters import Computation, Evaluator
from tagless.languages import WAE

T = TypeVar("T")


class Summation(Protocol[T]):
    @abstractmethod
    @sexp("(sum (index limit) body)")
    def sum(self, index: Annotated[str, Binds("body")], limit: T, body: T) -> T:
        """The sum of ``body`` for each ``index`` from 1 to ``limit``."""


class Maths(WAE[T], Arithmetic[T], Summation[T], Protocol[T]):
    """The language is its list of features."""


def squares(g: Maths[T]) -> T:
    return g.sum("i", g.num(3), g.mul(g.var("i"), g.var("i")))


class Latex(Maths[str]):
    """A new interpretation. Leave a method out, and mypy names it."""

    def num(self, value: int) -> str:
        return str(value)

    def var(self, name: str) -> str:
        return name

    def add(self, left: str, right: str) -> str:
        return f"({left} + {right})"

    def sub(self, left: str, right: str) -> str:
        return f"({left} - {right})"

    def mul(self, left: str, right: str) -> str:
        return rf"{left} \cdot {right}"

    def div(self, left: str, right: str) -> str:
        return rf"\frac{{{left}}}{{{right}}}"

    def let(self, name: str, value: str, body: str) -> str:
        return f"({body})[{name} := {value}]"

    def sum(self, index: str, limit: str, body: str) -> str:
        return rf"\sum_{{{index}=1}}^{{{limit}}} {body}"


class MathsEvaluator(Evaluator, Summation[Computation]):
    """One more clause for the bundled evaluator. With it, every engine runs the language."""

    def sum(self, index: str, limit: Computation, body: Computation) -> Computation:
        m, span = self.monad, self.span

        def add_term(total: Value, i: int) -> Computation:
            self.runtime.step(span)  # a loop of your own must count, or no limit can stop it
            return self.add(m.unit(total), self.binding(index, i, body))

        def up_to(last: Value) -> Computation:
            if not isinstance(last, int):
                raise NUMBER.mismatch("sum", last, span)
            return m.bind(self.num(0), lambda zero: m.fold_m(add_term, zero, range(1, last + 1)))

        return m.bind(limit, up_to)


read = partial(parse, language=Maths)

if __name__ == "__main__":
    print(show(squares), "=", evaluate(squares, engine="secd"))
    print(squares(Latex()))

    # Reading, printing and substitution come from the signature alone.
    term = read("(sum (i n) (* i x))")
    print(sorted(free_variables(term)))
    print(show(substitute(term, {"x": read("(+ i 1)")})))
