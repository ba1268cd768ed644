"""Promises and streams. Forcing one calls a function, so most is in `streams.rkt`."""

from ...algebras import reals
from ...core import NIL, Pair, Runtime, Symbol, Value
from ...runtime import PAYER, charge_for_operands
from .._data import ANYTHING, SYMBOL, Contract, Promise, Range, Stream, violation
from .._expanding import RACKET, Constant

_PROMISE = Contract("promise?", lambda value: type(value) is Promise)
_EMPTY = Range(0, 0, 1)

RACKET.function("promise?", ANYTHING, total=True)(_PROMISE.accepts)
RACKET.function("promise-forced?", _PROMISE)(lambda promise: promise.cell.value[0])
RACKET.function("#%promise", ANYTHING, effect=True)(lambda _, thunk: Promise(False, thunk))
RACKET.function("#%held", _PROMISE)(lambda promise: promise.cell.value[1])


@RACKET.function("#%settle", _PROMISE, ANYTHING, effect=True)
def _settle(runtime: Runtime, promise: Promise, result: Value) -> Value:
    runtime.assign(promise.cell, (True, result))
    return result


def is_over(numbers: Range) -> bool:
    if numbers.start == numbers.end:
        return not numbers.is_inclusive
    return not (numbers.start < numbers.end if numbers.step >= 0 else numbers.start > numbers.end)


def after_first(numbers: Range) -> Range:
    if PAYER.get():
        charge_for_operands([numbers.start, numbers.step, numbers.end], is_linear=True)
    start = reals.add(numbers.start, numbers.step)
    return Range(start, numbers.end, numbers.step, numbers.is_inclusive)


def _is_stream(value: Value) -> bool:
    return value is NIL or type(value) in (Stream, Range, Pair)


_STREAM = Contract("stream?", _is_stream)
RACKET.add("empty-stream", Constant(_EMPTY))
RACKET.function("stream?", ANYTHING, total=True)(_is_stream)
RACKET.function("#%stream", _PROMISE, _PROMISE)(lambda first, rest: Stream([first, rest]))


@RACKET.function("stream-empty?", _STREAM)
def _is_empty(stream: Value) -> bool:
    return is_over(stream) if type(stream) is Range else stream is NIL


@RACKET.function("#%checked-stream", SYMBOL, ANYTHING)
def _checked(who: Symbol, stream: Value) -> Value:
    _STREAM.check(who.name, stream)
    return stream


@RACKET.function("#%stream-part", SYMBOL, ANYTHING, ANYTHING)
def _part(who: Symbol, stream: Value, is_first: bool) -> Promise:
    """A promise of the first item, or else of the rest."""
    if type(stream) is Stream:
        return stream.items[0 if is_first else 1]
    if type(stream) is Pair:
        return Promise(True, stream.car if is_first else stream.cdr)
    if type(stream) is Range and not is_over(stream):
        return Promise(True, stream.start if is_first else after_first(stream))
    raise violation(who.name, "(and/c stream? (not/c stream-empty?))", stream)
