"""The order of the layers is part of the language. With State outside Except, a raise undoes."""

from typing import Any

from tagless import parse
from tagless.core import Environment, Runtime, Store
from tagless.interpreters import EvalBoxes, EvalExceptions, FAEEvaluator
from tagless.monads import (
    Except,
    ExceptT,
    MonadError,
    MonadReader,
    MonadState,
    ReaderT,
    State,
    StateT,
)


class BoxesAndExceptions(EvalExceptions[Any], EvalBoxes[Any], FAEEvaluator[Any]):
    def __init__(
        self,
        reader: MonadReader[Any, Environment],
        state: MonadState[Any, Store],
        errors: MonadError[Any, Exception],
    ) -> None:
        super().__init__(reader, Runtime())
        self.state, self.errors = state, errors


PROGRAM = parse("(with (b (box 0)) (try (begin (setbox b 1) (raise 0)) (lambda (e) (unbox b))))")


def state_under_except() -> object:
    state = State[Store]()
    errors = ExceptT[Exception, Any](state)
    reader = ReaderT[Environment, Any](errors)
    g = BoxesAndExceptions(
        reader, reader.lift_state(errors.lift_state(state)), reader.lift_error(errors)
    )
    result, _ = state.run(errors.run(reader.run(PROGRAM(g), Environment.empty())), Store())
    return result.unwrap()


def state_over_except() -> object:
    errors = Except[Exception]()
    state = StateT[Store, Any](errors)
    reader = ReaderT[Environment, Any](state)
    g = BoxesAndExceptions(
        reader, reader.lift_state(state), reader.lift_error(state.lift_error(errors))
    )
    value, _ = errors.run(state.run(reader.run(PROGRAM(g), Environment.empty()), Store())).unwrap()
    return value


if __name__ == "__main__":
    print("kept:", state_under_except())
    print("rolled back:", state_over_except())
