from collections.abc import Callable, Sequence
from typing import TypeAlias

from syntax import App, Expr, Fun, If0, Let, Num, Sub, Var

from tagless.core import fresh

Continuation: TypeAlias = Callable[[int], str]
Unary: TypeAlias = Callable[[int, Continuation], str]
Binary: TypeAlias = Callable[[int, int, Continuation], str]
Tree: TypeAlias = "int | tuple[Tree, Tree]"


def twice_k(f: Unary, x: int, k: Continuation) -> str:
    return f(x, lambda once: f(once, k))


def map_k(f: Unary, items: list[int], k: Callable[[list[int]], str]) -> str:
    if not items:
        return k([])
    return f(items[0], lambda first: map_k(f, items[1:], lambda rest: k([first, *rest])))


def fold_k(combine: Binary, tree: Tree, k: Continuation) -> str:
    if isinstance(tree, int):
        return k(tree)
    left, right = tree
    return fold_k(combine, left, lambda a: fold_k(combine, right, lambda b: combine(a, b, k)))


def lambda_of(hint: str, body: Callable[[Var], Expr]) -> Fun:
    """A function of one new variable."""
    name = fresh(hint)
    return Fun((name,), body(Var(name)))


def fischer(expr: Expr) -> Expr:
    return lambda_of("k", lambda k: fischer_body(expr, k))


def fischer_body(expr: Expr, k: Var) -> Expr:
    match expr:
        case Num() | Var():
            return App(k, (expr,))
        case Fun(parameters, body):
            j = fresh("j")
            return App(k, (Fun((*parameters, j), run(body, Var(j))),))
        case Sub(left, right):
            return run_all([left, right], lambda values: App(k, (Sub(*values),)))
        case App(function, arguments):
            return run_all([function, *arguments], lambda values: call(values, k))
        case If0(number, zero, otherwise):
            return run(number, lambda_of("v", lambda v: If0(v, run(zero, k), run(otherwise, k))))
        case Let(name, value, body):
            return run(value, Fun((name,), run(body, k)))


def run(expr: Expr, continuation: Expr) -> Expr:
    return App(fischer(expr), (continuation,))


def run_all(exprs: Sequence[Expr], then: Callable[[list[Expr]], Expr]) -> Expr:
    if not exprs:
        return then([])
    rest = lambda_of("v", lambda v: run_all(exprs[1:], lambda others: then([v, *others])))
    return run(exprs[0], rest)


def call(values: list[Expr], continuation: Expr) -> Expr:
    function, *arguments = values
    return App(function, (*arguments, continuation))


# The rest of the program: a continuation that has a name, or code that is still to be written.
Context: TypeAlias = Var | Callable[[Expr], Expr]


def one_pass(expr: Expr) -> Expr:
    return lambda_of("k", lambda k: convert(expr, k))


def convert(expr: Expr, context: Context) -> Expr:
    match expr:
        case Num() | Var():
            return give(context, expr)
        case Fun(parameters, body):
            j = fresh("j")
            return give(context, Fun((*parameters, j), convert(body, Var(j))))
        case Sub(left, right):
            return convert_all([left, right], lambda values: give(context, Sub(*values)))
        case App(function, arguments):
            operands = [function, *arguments]
            return convert_all(operands, lambda values: call(values, as_expr(context)))
        case If0(number, zero, otherwise):

            def branch(k: Var) -> Expr:
                return convert(number, lambda v: If0(v, convert(zero, k), convert(otherwise, k)))

            return named(context, branch)
        case Let(name, value, body):

            def bind(k: Var) -> Expr:
                return convert(value, lambda v: Let(name, v, convert(body, k)))

            return named(context, bind)


def convert_all(exprs: Sequence[Expr], then: Callable[[list[Expr]], Expr]) -> Expr:
    if not exprs:
        return then([])
    return convert(exprs[0], lambda v: convert_all(exprs[1:], lambda rest: then([v, *rest])))


def give(context: Context, simple: Expr) -> Expr:
    """Go on with an expression that makes no call."""
    return App(context, (simple,)) if isinstance(context, Var) else context(simple)


def as_expr(context: Context) -> Expr:
    return context if isinstance(context, Var) else lambda_of("v", context)


def named(context: Context, use: Callable[[Var], Expr]) -> Expr:
    """A name can be used twice, and under any binder. The context's code cannot."""
    if isinstance(context, Var):
        return use(context)
    join = fresh("join")
    return Let(join, as_expr(context), use(Var(join)))
