from machine import Code, State, Value

from tagless import Term


def compile_term(term: Term) -> Code:
    raise NotImplementedError


def step(state: State) -> State:
    raise NotImplementedError


def run(code: Code, fuel: int) -> Value:
    raise NotImplementedError


def mark_tail_calls(code: Code) -> Code:
    raise NotImplementedError
