"""``check-expect`` and its kin. Each only adds a function to a list, so it may come first.

``(test)`` calls those functions and prints a report. Any that it has not called by the end
are called without output, since Racket would not call them, and each failure is a warning.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ...algebras import reals
from ...core import NIL, DomainError, EvaluationError, Pair, Runtime, Span, Value, make_list
from ...runtime import is_procedure
from ...syntax import Sexp, Word
from .._data import (
    ANYTHING,
    LIST,
    REAL,
    STRING,
    Contract,
    Mode,
    error_text,
    is_equal,
    items_of,
    memory,
    raising,
    text_of,
)
from .._expanding import Form, Rewrite
from ._modules import EXPECTATIONS, TEST_ENGINE
from ._outcomes import OUTCOME, Outcome, is_alike, is_near, is_number, placed, warn
from ._report import Failure, Framed, report

_CHECKS = "#%checks"


class _Check(NamedTuple):
    """One that is being judged."""

    runtime: Runtime
    actual: Outcome
    opens_structs: bool

    def framed(self, value: Value) -> Framed:
        return Framed(text_of(self.runtime, value, Mode.PRINT))

    def unless(self, has_passed: bool, *words: str | Framed) -> Failure | None:
        return (
            None
            if has_passed
            else Failure(["Actual value ", self.framed(self.actual.value), *words])
        )

    def is_like(self, expected: Value, are_alike: Callable[[Value, Value], bool]) -> bool:
        return is_alike(self.actual.value, expected, are_alike, opens_structs=self.opens_structs)


def _is_same(actual: Value, expected: Value) -> bool:
    for value in (actual, expected):
        if type(value) is float:
            raise DomainError(
                f"cannot compare the inexact number {error_text(value)}: try check-within"
            )
        if is_procedure(value):
            raise DomainError(f"cannot compare the function {error_text(value)}")
    return is_equal(actual, expected)


def _expect(check: _Check, expected: Value) -> Failure | None:
    has_passed = check.is_like(expected, _is_same)
    return check.unless(
        has_passed, " differs from ", check.framed(expected), ", the expected value."
    )


def _within(check: _Check, expected: Value, tolerance: reals.Real) -> Failure | None:
    REAL.check("check-within", tolerance)
    words = f" is not within {check.framed(tolerance).text} of expected value "
    has_passed = check.is_like(expected, partial(is_near, tolerance))
    return check.unless(has_passed, words, check.framed(expected), ".")


def _member_of(check: _Check, *members: Value) -> Failure | None:
    has_passed = any(check.is_like(member, is_equal) for member in members)
    frames = [part for member in members for part in (" ", check.framed(member))]
    return check.unless(has_passed, " differs from all given members in ", *frames, ".")


def _range(check: _Check, low: reals.Real, high: reals.Real) -> Failure | None:
    actual = check.actual.value
    for number in (actual, low, high):
        REAL.check("check-range", number)
    has_passed = is_number(actual) and low <= actual <= high
    bounds: list[str | Framed] = [check.framed(low), " and ", check.framed(high)]
    return check.unless(has_passed, " is not between ", *bounds, ", inclusive.")


def _satisfied(check: _Check, name: str) -> Failure | None:
    """The actual value comes in a pair with the predicate's answer."""
    both = check.actual.value
    assert type(both) is Pair
    check = check._replace(actual=Outcome(False, both.car))
    return check.unless(both.cdr is not False, f" does not satisfy {name}.")


def _error(check: _Check, *message: str) -> Failure | None:
    actual = check.actual
    if not actual.is_raised:
        wanted = "the following error" if message else "an error"
        words = f"check-error expected {wanted}, but instead received the value "
        return Failure([words, check.framed(actual.value), "."], *map(str, message))
    if message and actual.message != message[0]:
        words = f"check-error encountered the following error instead of the expected {message[0]}"
        return Failure([words], actual.message)
    return None


class _Kind(NamedTuple):
    judge: Callable[..., Failure | None]
    parts: str
    least: int
    most: float


_KINDS = {
    "check-expect": _Kind(_expect, "actual expected", 2, 2),
    "check-random": _Kind(_expect, "actual expected", 2, 2),
    "check-within": _Kind(_within, "actual expected tolerance", 3, 3),
    "check-member-of": _Kind(_member_of, "actual member ...", 2, float("inf")),
    "check-range": _Kind(_range, "actual low high", 3, 3),
    "check-satisfied": _Kind(_satisfied, "actual predicate", 2, 2),
    "check-error": _Kind(_error, "expression) or (check-error expression message", 1, 2),
}


def _own(form: Form, word: str, *parts: Sexp) -> Sexp:
    return form.make(form.word(word, EXPECTATIONS), *parts)


def _call_each(form: Form, checks: Sexp) -> Sexp:
    check = form.fresh("check")
    return form.make("for-each", form.make("lambda", form.group(check), form.group(check)), checks)


def _checks(form: Form) -> Word:
    """The variable for the checks that the program has come by, with the latest first."""
    left = _own(form, "#%start-quietly", Word(_CHECKS, form.span))
    finish = form.make("begin", _call_each(form, left), _own(form, "#%end-quietly"))
    return form.shared(_CHECKS, form.constant(NIL), finish)


def _operands(name: str, form: Form) -> list[Sexp]:
    """The expression that is tested, and those that the judge compares it with."""
    if name == "check-random":
        return [
            form.make("begin", form.make("random-seed", form.constant(1)), it) for it in form.parts
        ]
    if name == "check-satisfied":
        actual, test = form.parts
        value = form.fresh("value")
        both = form.make("cons", value, form.group(test, value))
        called = test.text if isinstance(test, Word) else "unknown name"
        return [
            form.make("let", form.group(form.group(value, actual)), both),
            form.constant(called),
        ]
    return form.parts


def _postponed(name: str, form: Form) -> Sexp:
    kind = _KINDS[name]
    if not kind.least <= len(form.parts) <= kind.most:
        raise form.mistake(f"({name} {kind.parts})")
    actual, *others = _operands(name, form)
    outcomes = [form.make("#%outcome", it) for it in (actual, form.make("list", *others))]
    # A file without a language is most likely a teaching language's, whose structs are open.
    opens_structs = not form.expander.refuses_unbound
    judged = _own(form, "#%expect", *map(form.constant, (name, opens_structs)), *outcomes)
    checks = _checks(form)
    added = form.make("cons", form.make("lambda", form.group(), judged), checks)
    return form.make("set!", checks, added)


for _name in _KINDS:
    EXPECTATIONS.add(_name, Rewrite(partial(_postponed, _name), is_of_modules=True))


@TEST_ENGINE.rewrite("test")
def _test(form: Form) -> Sexp:
    if form.parts:
        raise form.mistake("(test)")
    checks = _own(form, "#%start-report", _checks(form))
    return form.make("begin", _call_each(form, checks), _own(form, "#%end-report"))


class _Tally:
    """Of the latest ``(test)``."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self.count = 0
        self.failures: list[tuple[Failure, Span | None]] = []


def _failure(name: str, check: _Check, others: Outcome) -> Failure | None:
    if others.is_raised:
        message = others.message
    elif check.actual.is_raised and name != "check-error":
        message = check.actual.message
    else:
        try:
            return _KINDS[name].judge(check, *items_of(others.value))
        except EvaluationError as error:
            message = error.message
    return Failure([f"{name} encountered the following error."], message)


_NAME = Contract("check?", lambda value: STRING.accepts(value) and value in _KINDS)


@placed(EXPECTATIONS, "#%expect", _NAME, ANYTHING, OUTCOME, OUTCOME)
def _judge(
    runtime: Runtime, span: Span | None, name: str, opens_structs: bool, *results: Value
) -> None:
    actual, others = map(Outcome.of, results)
    if others.is_raised and not runtime._is_muted:
        raise raising(others.value)
    failure = _failure(name, _Check(runtime, actual, opens_structs), others)
    if not runtime._is_muted:
        tally = memory(runtime, _Tally)
        tally.count += 1
        tally.failures += [(failure, span)] if failure else []
    elif failure:
        text = failure.as_text()
        warn(text if text.startswith(name) else f"{name} failed: {text}", span)


@EXPECTATIONS.function("#%start-report", LIST, effect=True)
def _start_report(runtime: Runtime, checks: Value) -> Value:
    """It gives all the checks in order, since each ``(test)`` runs them anew."""
    memory(runtime, _Tally).clear()
    return make_list(items_of(checks)[::-1])


@EXPECTATIONS.function("#%end-report", effect=True)
def _end_report(runtime: Runtime) -> None:
    tally = memory(runtime, _Tally)
    runtime.write(report(tally.count, tally.failures))


@EXPECTATIONS.function("#%start-quietly", LIST, effect=True)
def _start_quietly(runtime: Runtime, checks: Value) -> Value:
    """It gives the checks that no ``(test)`` has run, in order."""
    reported = memory(runtime, _Tally).count
    runtime._is_muted = True
    return make_list(items_of(_start_report(runtime, checks))[reported:])


@EXPECTATIONS.function("#%end-quietly", effect=True)
def _end_quietly(runtime: Runtime) -> None:
    runtime._is_muted = False
