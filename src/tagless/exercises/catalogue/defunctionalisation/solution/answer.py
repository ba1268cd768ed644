from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from tagless import Term

IntSet: TypeAlias = "Multiples | Complement | Either"


@dataclass(frozen=True)
class Multiples:
    factor: int


@dataclass(frozen=True)
class Complement:
    inner: IntSet


@dataclass(frozen=True)
class Either:
    first: IntSet
    second: IntSet


def multiples(factor: int) -> IntSet:
    return Multiples(factor)


def complement(inner: IntSet) -> IntSet:
    return Complement(inner)


def union(first: IntSet, second: IntSet) -> IntSet:
    return Either(first, second)


def contains(numbers: IntSet, n: int) -> bool:
    match numbers:
        case Multiples(factor):
            return n % factor == 0
        case Complement(inner):
            return not contains(inner, n)
        case Either(first, second):
            return contains(first, n) or contains(second, n)


Value: TypeAlias = "int | Closure"
Continuation: TypeAlias = "Done | RightNext | SubtractFrom | OperandNext | Call"
Env: TypeAlias = Mapping[str, Value]


@dataclass(frozen=True)
class Closure:
    parameter: str
    body: Term
    env: Env


@dataclass(frozen=True)
class Done:
    """The first continuation."""


@dataclass(frozen=True)
class RightNext:
    right: Term
    env: Env
    k: Continuation


@dataclass(frozen=True)
class SubtractFrom:
    left: Value
    k: Continuation


@dataclass(frozen=True)
class OperandNext:
    operand: Term
    env: Env
    k: Continuation


@dataclass(frozen=True)
class Call:
    function: Value
    k: Continuation


@dataclass(frozen=True)
class Evaluate:
    term: Term
    env: Env
    k: Continuation


@dataclass(frozen=True)
class Return:
    k: Continuation
    value: Value


def step(state: Evaluate | Return) -> "Evaluate | Return | Value":
    if isinstance(state, Evaluate):
        return take_apart(state.term, state.env, state.k)
    return resume(state.k, state.value)


def take_apart(term: Term, env: Env, k: Continuation) -> Evaluate | Return:
    match term:
        case Term("num", (number,)):
            return Return(k, number)
        case Term("var", (name,)):
            return Return(k, env[name])
        case Term("sub", (left, right)):
            return Evaluate(left, env, RightNext(right, env, k))
        case Term("fun", (parameter, body)):
            return Return(k, Closure(parameter, body, env))
        case Term("app", (function, operand)):
            return Evaluate(function, env, OperandNext(operand, env, k))
    raise ValueError(f"{term.name} is not in the language")


def resume(continuation: Continuation, value: Value) -> "Evaluate | Return | Value":
    match continuation:
        case Done():
            return value
        case RightNext(right, env, k):
            return Evaluate(right, env, SubtractFrom(value, k))
        case SubtractFrom(int(left), k) if isinstance(value, int):
            return Return(k, left - value)
        case OperandNext(operand, env, k):
            return Evaluate(operand, env, Call(value, k))
        case Call(Closure(parameter, body, env), k):
            return Evaluate(body, {**env, parameter: value}, k)
    raise TypeError("a number is called, or a function is subtracted")
