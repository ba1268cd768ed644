from machine import (
    Apply,
    Close,
    Closure,
    Code,
    Env,
    Frame,
    Instruction,
    Load,
    OutOfFuel,
    Push,
    Select,
    State,
    Stuck,
    Subtract,
    TailApply,
    Value,
)

from tagless import Term


def compile_term(term: Term) -> Code:
    match term:
        case Term("num", (number,)):
            return (Push(number),)
        case Term("var", (name,)):
            return (Load(name),)
        case Term("sub", (left, right)):
            return (*compile_term(left), *compile_term(right), Subtract())
        case Term("app", (function, argument)):
            return (*compile_term(function), *compile_term(argument), Apply())
        case Term("fun", (parameter, body)):
            return (Close(parameter, compile_term(body)),)
        case Term("rec", (name, Term("fun", (parameter, body)))):
            return (Close(parameter, compile_term(body), name),)
        case Term("if0", (number, zero, otherwise)):
            return (*compile_term(number), Select(compile_term(zero), compile_term(otherwise)))
    raise ValueError(f"{term.name} is not in the language")


def step(state: State) -> State:
    if not state.code:
        return return_to_caller(state)
    e, c, d = state.env, state.code[1:], state.dump
    match state.code[0], state.stack:
        case Push(number), stack:
            return State((number, *stack), e, c, d)
        case Load(name), stack if name in e:
            return State((e[name], *stack), e, c, d)
        case Subtract(), (int(right), int(left), *s):
            return State((left - right, *s), e, c, d)
        case Close(parameter, body, own_name), stack:
            return State((Closure(parameter, body, e, own_name), *stack), e, c, d)
        case Apply(), (argument, Closure() as f, *s):
            return State((), env_of_call(f, argument), f.body, (Frame(tuple(s), e, c), *d))
        case TailApply(), (argument, Closure() as f, *_):
            return State((), env_of_call(f, argument), f.body, d)
        case Select(zero, otherwise), (int(number), *s):
            branch = zero if number == 0 else otherwise
            return State(tuple(s), e, branch + c, d)
    raise Stuck(f"{state.code[0]} cannot run here")


def return_to_caller(state: State) -> State:
    if not state.stack or not state.dump:
        raise Stuck("there is no result, or no caller")
    caller = state.dump[0]
    return State((state.stack[0], *caller.stack), caller.env, caller.code, state.dump[1:])


def env_of_call(closure: Closure, argument: Value) -> Env:
    env = dict(closure.env)
    if closure.own_name is not None:
        env[closure.own_name] = closure
    env[closure.parameter] = argument
    return env


def run(code: Code, fuel: int) -> Value:
    state = State((), {}, code, ())
    while state.code or state.dump:
        if fuel == 0:
            raise OutOfFuel
        state = step(state)
        fuel -= 1
    return state.stack[0]


def mark_tail_calls(code: Code) -> Code:
    return marked_block(code, ends_function=True)


def marked_block(code: Code, ends_function: bool) -> Code:
    last = len(code) - 1
    return tuple(marked(item, ends_function and index == last) for index, item in enumerate(code))


def marked(instruction: Instruction, is_tail: bool) -> Instruction:
    match instruction:
        case Apply() if is_tail:
            return TailApply()
        case Close(parameter, body, own_name):
            return Close(parameter, mark_tail_calls(body), own_name)
        case Select(zero, otherwise):
            return Select(marked_block(zero, is_tail), marked_block(otherwise, is_tail))
    return instruction
