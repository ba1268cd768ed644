from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from language import Add, App, Car, Cdr, Cons, Expr, Fun, If0, Note, Num, Stuck, Var, With


@dataclass
class Thunk:
    """An expression that waits until its value is needed."""

    expr: Expr
    env: "Env"
    remembered: "Value | None" = None


@dataclass(frozen=True)
class Closure:
    """A function as a value."""

    parameter: str
    body: Expr
    env: "Env"


@dataclass(frozen=True)
class Pair:
    """What cons makes."""

    first: Thunk
    second: Thunk


Value: TypeAlias = int | Closure | Pair
Env: TypeAlias = Mapping[str, Thunk]


class Interpreter:
    def __init__(self, by_need: bool) -> None:
        self.by_need = by_need
        self.log: list[int] = []

    def evaluate(self, expr: Expr, env: Env) -> Value:
        match expr:
            case Num(number):
                return number
            case Var(name):
                if name not in env:
                    raise Stuck(f"{name} is unbound")
                return self.force(env[name])
            case Add(left, right):
                return self.number(left, env) + self.number(right, env)
            case If0(test, then, otherwise):
                return self.evaluate(then if self.number(test, env) == 0 else otherwise, env)
            case Note(label, body):
                self.log.append(label)
                return self.evaluate(body, env)
            case With(name, value, body):
                return self.evaluate(body, {**env, name: Thunk(value, env)})
            case Fun(parameter, body):
                return Closure(parameter, body, env)
            case App(function, argument):
                closure = self.evaluate(function, env)
                if not isinstance(closure, Closure):
                    raise Stuck("only a function can be called")
                inner = {**closure.env, closure.parameter: Thunk(argument, env)}
                return self.evaluate(closure.body, inner)
            case Cons(first, second):
                return Pair(Thunk(first, env), Thunk(second, env))
            case Car(pair):
                return self.force(self.pair(pair, env).first)
            case Cdr(pair):
                return self.force(self.pair(pair, env).second)

    def force(self, thunk: Thunk) -> Value:
        if thunk.remembered is not None:
            return thunk.remembered
        value = self.evaluate(thunk.expr, thunk.env)
        if self.by_need:
            thunk.remembered = value
        return value

    def number(self, expr: Expr, env: Env) -> int:
        value = self.evaluate(expr, env)
        if not isinstance(value, int):
            raise Stuck("expected a number")
        return value

    def pair(self, expr: Expr, env: Env) -> Pair:
        value = self.evaluate(expr, env)
        if not isinstance(value, Pair):
            raise Stuck("expected a pair")
        return value
