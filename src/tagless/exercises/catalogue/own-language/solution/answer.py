import operator
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeAlias, TypeVar

from parts import SAY, Refused

from tagless.algebras import Arithmetic, Blocks, Loops, Primitives, Procedures, Returns
from tagless.core import (
    NUMBER,
    Binds,
    BindsInRest,
    Declares,
    DomainError,
    Primitive,
    Refers,
    Term,
    checks,
    fresh,
    subterms,
)
from tagless.syntax import Comment, Start, notation, notations

E = TypeVar("E")
S = TypeVar("S")
Body: TypeAlias = Annotated[Sequence[S], BindsInRest()]
"""Statements, each of which sees what those before it declare. Write it as ``Body[S]``."""
Variable: TypeAlias = Annotated[str, Refers()]


@notations(Start("program"), program="statements ...", num="value", add=notation("left + right", 5))
class Base(Blocks[E, S], Arithmetic[E], Primitives[E], Protocol[E, S]):
    @notation("say value;")
    def say(self, value: E) -> S:
        return self.do(self.prim(SAY, [value]))


def power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise DomainError("^: the exponent is negative")
    return int(base**exponent)


# A ZeroDivisionError in a primitive becomes an error of the run, with its position.
DIV = Primitive("div", [NUMBER, NUMBER], operator.floordiv)
MOD = Primitive("mod", [NUMBER, NUMBER], operator.mod)
POWER = Primitive("^", [NUMBER, NUMBER], power)
EQUAL = Primitive("=", [NUMBER, NUMBER], operator.eq)
LESS = Primitive("<", [NUMBER, NUMBER], operator.lt)


@notations(
    Comment("#"),
    notation("_ div _", 6, primitive=DIV),
    notation("_ mod _", 6, primitive=MOD),
    notation("_ ^ _", 8, "right", primitive=POWER),
    sub=notation("left - right", 5),
    mul=notation("left * right", 6),
)
class Sums(Base[E, S], Protocol[E, S]):
    @notation("-operand", 7)
    def negative(self, operand: E) -> E:
        return self.sub(self.num(0), operand)


@notations(
    notation("_ = _", 4, "none", primitive=EQUAL),
    notation("_ < _", 4, "none", primitive=LESS),
    boolean="value",
    or_=notation("left or right", 1),
    and_=notation("left and right", 2),
    not_=notation("not value", 3),
)
class Truth(Sums[E, S], Protocol[E, S]):
    """`Blocks` has brought `Conditions` already, so only the spelling is new."""


@notations(var="name", define="var name := value;", block="begin statements ... end")
class Storing(Truth[E, S], Protocol[E, S]):
    @notation("name := value;")
    def store(self, name: Variable, value: E) -> S:
        return self.do(self.assign(name, value))

    @notation("swap first, second;")
    def swap(self, first: Variable, second: Variable) -> S:
        old = fresh("old")
        moves = [self.store(first, self.var(second)), self.store(second, self.var(old))]
        return self.block([self.define(old, self.var(first)), *moves])


@notations(break_="leave;", continue_="next;")
class Looping(Storing[E, S], Loops[E, S], Protocol[E, S]):
    @notation("if condition then yes ... (else no ...)? end")
    def branch(self, condition: E, yes: Body[S], no: Body[S]) -> S:
        return self.when(condition, self.block(yes), self.block(no))

    @notation("while condition do body ... end")
    def while_do(self, condition: E, body: Body[S]) -> S:
        return self.while_(condition, self.block(body))

    @notation("repeat body ... until condition;")
    def repeat(self, body: Body[S], condition: E) -> S:
        test = self.when(condition, self.break_())
        return self.while_(self.boolean(True), self.block(body), test)


class Counting(Looping[E, S], Protocol[E, S]):
    @notation("for name from first to last do body ... end")
    def for_(self, name: Annotated[str, Binds("body")], first: E, last: E, body: Body[S]) -> S:
        counter, limit = fresh("counter"), fresh("limit")
        start = [self.define(counter, first), self.define(limit, last)]
        goes_on = self.not_(self.prim(LESS, [self.var(limit), self.var(counter)]))
        one_round = self.block([self.define(name, self.var(counter)), *body])
        step = self.store(counter, self.add(self.var(counter), self.num(1)))
        return self.block([*start, self.while_(goes_on, one_round, step)])


@notations(invoke="function(arguments, ...)", return_="return value?;", do="expression;")
class Calling(Counting[E, S], Returns[E, S], Procedures[E], Protocol[E, S]):
    @notation("function name(parameters, ...) body ... end")
    def function(
        self,
        name: Annotated[str, Declares("body")],
        parameters: Annotated[Sequence[str], Binds("body")],
        body: Body[S],
    ) -> S:
        procedure = self.procedure(parameters, self.returning(self.block(body)))
        return self.define_recursive([name], [procedure])


def parameters_differ(program: Term) -> None:
    for node in subterms(program):
        if node.name == "function":
            _, parameters, _ = node.args
            for name in parameters:
                if parameters.count(name) > 1:
                    raise Refused(f"the parameter {name} is there twice", node.span)


@checks(parameters_differ)
class Pebble(Calling[E, S], Protocol[E, S]):
    """The whole language."""
