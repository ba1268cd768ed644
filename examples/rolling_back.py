"""The order of the layers is part of the language. With State outside Except, a raise undoes."""

from typing import TypeAlias

from tagless import parse
from tagless.core import Environment, Store
from tagless.interpreters import EvalBoxes, EvalExceptions, FAEEvaluator
from tagless.monads import Except, Reader, Stack, StackK, State

Brand: TypeAlias = StackK[Environment, Store, Exception]


class BoxesAndExceptions(EvalExceptions[Brand], EvalBoxes[Brand], FAEEvaluator[Brand]):
    def __init__(self, stack: Stack[Environment, Store, Exception]) -> None:
        super().__init__(stack)
        self.state = stack
        self.errors = stack


PROGRAM = parse("(with (b (box 0)) (try (begin (setbox b 1) (raise 0)) (lambda (e) (unbox b))))")


def value_on(stack: Stack[Environment, Store, Exception]) -> object:
    meaning = PROGRAM(BoxesAndExceptions(stack))
    return stack.run(meaning, environment=Environment.empty(), state=Store()).value


if __name__ == "__main__":
    reader, state, errors = Reader[Environment](), State[Store](), Except[Exception]()
    print("kept:", value_on(Stack(reader, errors, state)))
    print("rolled back:", value_on(Stack(reader, state, errors)))
