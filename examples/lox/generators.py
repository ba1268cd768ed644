"""Lox with generators. `generator { ... }` is a function: each call runs to the next `yield`."""

from typing import Protocol

from lox import Body, E, Lox, S  # pyright: ignore[reportImplicitRelativeImport]

from tagless.algebras import Delimited
from tagless.core import ParseError, Term, checks, fresh
from tagless.syntax import notation


def check_yields(program: Term) -> None:
    pending = [(program, False)]
    while pending:
        node, may_yield = pending.pop()
        if node.name == "yield_" and not may_yield:
            raise ParseError("`yield` is outside a generator's own body", node.span)
        if node.name in ("generator", "function", "class_declaration"):
            may_yield = node.name == "generator"
        pending += [(child, may_yield) for child in reversed(node.children)]


@checks(check_yields)
class Generators(Lox[E, S], Delimited[E], Protocol[E, S]):
    """Each generator keeps the rest of its body, as a function, in a variable named ``yield``."""

    @notation("generator { body ... }")
    def generator(self, body: Body[S]) -> E:
        rest, finished = fresh("rest"), self.fun("", self.void())
        resume = self.reset(self.app(self.var(rest), self.void()))
        step = self.let(rest, self.var("yield"), self.seq(self.assign("yield", finished), resume))
        start = self.fun("", self.function_body(body))
        return self.letrec(["yield"], [start], self.named_function("generator", [], step))

    @notation("yield value;")
    def yield_(self, value: E) -> S:
        item, rest = fresh("item"), fresh("rest")
        pause = self.seq(self.assign("yield", self.var(rest)), self.var(item))
        return self.do(self.let(item, value, self.shift(rest, pause)))
