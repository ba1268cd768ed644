"""Checks of arguments. A function written in Racket makes them first, so an error names it."""

from collections.abc import Callable, Sequence
from itertools import chain, repeat
from typing import TypeVar

from ...core import Counted, DomainError, Kind, Runtime, Symbol, Value, make_list
from ...runtime import ANY_NUMBER, Arity, HostFunction, Native, Variadic, wrong_count
from .._data import (
    ANYTHING,
    LIST,
    NATURAL,
    PROCEDURE,
    SYMBOL,
    error_text,
    items_of,
    split_keywords,
)
from .._expanding import RACKET

Function = TypeVar("Function", bound=Callable[..., Value])


def arity_of_procedure(procedure: Value) -> Arity:
    if type(procedure) is Counted:
        return Arity(procedure.count, procedure.count)
    if isinstance(procedure, Native | Variadic | HostFunction):
        return procedure.arity
    return Arity(1, 1)


@RACKET.function("#%checked-list", SYMBOL, ANYTHING, ANYTHING)
def _checked_list(who: Symbol, function: Value, whole: Value) -> Value:
    PROCEDURE.check(who.name, function)
    LIST.check(who.name, whole)
    return whole


@RACKET.function("#%rows", SYMBOL, ANYTHING, LIST)
def _rows(who: Symbol, function: Value, lists: Value) -> Value:
    """The arguments for each call: the first items of all the lists, then the second ones."""
    columns = [items_of(_checked_list(who, function, whole)) for whole in items_of(lists)]
    odd_one = next((column for column in columns if len(column) != len(columns[0])), None)
    if odd_one is not None and who.name.startswith("fold"):
        message = "given list does not have the same size as the first list"
        raise DomainError(f"{who.name}: {message}: {error_text(make_list(odd_one))}")
    if odd_one is not None:
        raise DomainError(f"{who.name}: all lists must have same size")
    return make_list([make_list(row) for row in zip(*columns, strict=True)])


@RACKET.function("#%checked-count", SYMBOL, ANYTHING)
def _checked_count(who: Symbol, count: Value) -> Value:
    NATURAL.check(who.name, count)
    return count


def with_keywords(
    name: str,
    *operands: Kind,
    optional: Sequence[Kind] = (),
    rest: Kind | None = None,
    **keywords: Kind,
) -> Callable[[Function], Function]:
    """As `Module.function`, for an effect with keyword arguments.

    In Python, ``#:pad-string`` is called ``pad_string``, and ``#:trim?`` is ``is_trim``.
    """
    spelt = {_in_racket(keyword): keyword for keyword in keywords}
    arity = Arity(len(operands), ANY_NUMBER if rest else len(operands) + len(optional))

    def add(function: Function) -> Function:
        @RACKET.function(name, rest=ANYTHING, effect=True)
        def checked(runtime: Runtime, *arguments: Value) -> Value:
            positional, found = split_keywords(name, arguments, spelt)
            if not arity.allows(len(positional)):
                raise wrong_count(name, arity, len(positional))
            for kind, value in zip(
                chain(operands, optional, repeat(rest or ANYTHING)), positional, strict=False
            ):
                kind.check(name, value)
            options = {spelt[keyword]: value for keyword, value in found.items()}
            for keyword, value in options.items():
                keywords[keyword].check(name, value)
            return function(runtime, *positional, **options)

        return function

    return add


def _in_racket(keyword: str) -> str:
    spelling = keyword.replace("_", "-")
    return f"{spelling.removeprefix('is-')}?" if spelling.startswith("is-") else spelling
