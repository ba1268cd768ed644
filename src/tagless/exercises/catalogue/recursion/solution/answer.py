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

from tagless.core import fresh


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
            inner = {**env, **{name: Cell() for name in expr.names}}
            for name, value in zip(expr.names, expr.values, strict=True):
                inner[name].value = interpret(value, inner)
            return interpret(expr.body, inner)


def number(expr: Expr, env: Env) -> int:
    value = interpret(expr, env)
    if not isinstance(value, int):
        raise Stuck("expected a number")
    return value


# By value, a bare (x x) would unfold for ever before f was called. The lambda makes it wait.
FIX = """
(lambda (f)
  ((lambda (x) (x x))
   (lambda (x) (f (lambda (v) ((x x) v))))))
"""


def without_letrec(names: Sequence[str], functions: Sequence[Expr], body: Expr) -> Expr:
    """An expression that means the same as ``Letrec(names, functions, body)``."""
    makers = [fresh("make") for _ in names]
    result = with_functions(names, makers, body)
    for maker, function in zip(makers, functions, strict=True):
        definition = with_functions(names, makers, function)
        for parameter in reversed(makers):
            definition = Fun(parameter, definition)
        result = With(maker, definition, result)
    return result


def with_functions(names: Sequence[str], makers: Sequence[str], scope: Expr) -> Expr:
    """``scope``, with each name bound to what its maker makes of all the makers."""
    argument = fresh("argument")
    for name, maker in zip(names, makers, strict=True):
        made: Expr = Var(maker)
        for other in makers:
            made = App(made, Var(other))
        scope = With(name, Fun(argument, App(made, Var(argument))), scope)
    return scope
