from collections.abc import Sequence

from language import (
    App,
    Arithmetic,
    Cell,
    Closure,
    Env,
    Expr,
    Fun,
    If0,
    Letrec,
    Num,
    Stuck,
    Value,
    Var,
    With,
)


def interpret(expr: Expr, env: Env) -> Value:
    match expr:
        case Num(literal):
            return literal
        case Var(name):
            contents = env[name].value if name in env else None
            if contents is None:
                raise Stuck(f"{name} has no value")
            return contents
        case Arithmetic(operator, left, right):
            a, b = number(left, env), number(right, env)
            return {"+": a + b, "-": a - b, "*": a * b}[operator]
        case If0(test, then, otherwise):
            return interpret(then if number(test, env) == 0 else otherwise, env)
        case With(name, value, body):
            return interpret(body, {**env, name: Cell(interpret(value, env))})
        case Fun(parameter, body):
            return Closure(parameter, body, env)
        case App(function, argument):
            closure, passed = interpret(function, env), interpret(argument, env)
            if not isinstance(closure, Closure):
                raise Stuck("only a function can be called")
            return interpret(closure.body, {**closure.env, closure.parameter: Cell(passed)})
        case Letrec():
            raise NotImplementedError  # step 1


def number(expr: Expr, env: Env) -> int:
    value = interpret(expr, env)
    if not isinstance(value, int):
        raise Stuck("expected a number")
    return value


FIX = "(lambda (f) f)"  # step 2


def without_letrec(names: Sequence[str], functions: Sequence[Expr], body: Expr) -> Expr:
    """An expression that means the same as ``Letrec(names, functions, body)``."""
    raise NotImplementedError  # step 3
