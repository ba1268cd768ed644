"""The two programs to defunctionalise. Read them, but do not import them."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from tagless import Term

# A set of integers is the function that says what is in it.
IntSet: TypeAlias = Callable[[int], bool]


def multiples(factor: int) -> IntSet:
    return lambda n: n % factor == 0


def complement(inner: IntSet) -> IntSet:
    return lambda n: not inner(n)


def union(first: IntSet, second: IntSet) -> IntSet:
    return lambda n: first(n) or second(n)


Value: TypeAlias = "int | Callable[[Value, Continuation], Value]"
Continuation: TypeAlias = Callable[[Value], Value]


def interpret(term: Term, env: Mapping[str, Value], k: Continuation) -> Value:
    """The first continuation is ``lambda value: value``."""
    match term:
        case Term("num", (number,)):
            return k(number)
        case Term("var", (name,)):
            return k(env[name])
        case Term("sub", (left, right)):
            return interpret(left, env, lambda a: interpret(right, env, lambda b: k(minus(a, b))))
        case Term("fun", (parameter, body)):
            return k(lambda value, caller: interpret(body, {**env, parameter: value}, caller))
        case Term("app", (function, operand)):
            return interpret(
                function, env, lambda f: interpret(operand, env, lambda a: call(f, a, k))
            )
    raise ValueError(f"{term.name} is not in the language")


def minus(left: Value, right: Value) -> int:
    if not isinstance(left, int) or not isinstance(right, int):
        raise TypeError("only numbers can be subtracted")
    return left - right


def call(function: Value, argument: Value, k: Continuation) -> Value:
    if isinstance(function, int):
        raise TypeError("a number cannot be called")
    return function(argument, k)
