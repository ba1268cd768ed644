"""One evaluator, and the monad decides what an error and a jump mean."""

from typing import TypeVar

from tagless import Builder, parse
from tagless.core import Environment, Store
from tagless.interpreters import AEEvaluator, BCFAEEvaluator, FAEEvaluator
from tagless.languages import AE, BCFAE, FAE
from tagless.monads import Except, Identity, Option, Reader, Stack, State

T = TypeVar("T")
EMPTY = Environment.empty()


def three(g: AE[T]) -> T:
    return g.add(g.num(1), g.num(2))


def answer(g: FAE[T]) -> T:
    b = Builder(g)
    return b.build(b.fun(lambda x: x + 1)(41))


def counter(g: BCFAE[T]) -> T:
    b = g.var("b")
    return g.let("b", g.box(g.num(0)), g.seq(g.setbox(b, g.add(g.unbox(b), g.num(1))), g.unbox(b)))


def on_the_least_they_need() -> None:
    identity = Identity()
    print(identity.run(three(AEEvaluator(identity))))

    reader = Reader[Environment]()
    print(reader.run(answer(FAEEvaluator(reader)), EMPTY))

    both = Stack(Reader[Environment](), State[Store]())
    print(both.run(counter(BCFAEEvaluator(both, both)), environment=EMPTY, state=Store()).value)


def errors_as_values() -> None:
    wrong = parse("(+ 1 nowhere)")

    maybe = Stack(Reader[Environment](), Option())
    print(maybe.run(wrong(FAEEvaluator(maybe)), environment=EMPTY).failed)

    errors = Stack(Reader[Environment](), Except[Exception]())
    print(errors.run(wrong(FAEEvaluator(errors)), environment=EMPTY).error)


if __name__ == "__main__":
    on_the_least_they_need()
    errors_as_values()
