"""PLAI's tests. One that passes is printed, and one that does not is a warning."""

from functools import partial

from ...core import Runtime, Span, Symbol, Value
from .._data import ANYTHING, FAIL, STRING, Mode, Struct, failure, is_equal, memory, text_of
from ._modules import PLAI
from ._outcomes import OUTCOME, Outcome, distance, is_number, placed, warn

_NOTHING_EXPECTED = Symbol("<no-expected-value>")


class _Settings(dict[str, Value]):
    """By the name of the function that changes each."""


_DEFAULTS: dict[str, Value] = {
    "print-only-errors": False,
    "halt-on-errors": False,
    "abridged-test-output": False,
    "plai-ignore-exn-strings": False,
    "test-inexact-epsilon": 0.01,
}


def _setting(runtime: Runtime, name: str) -> Value:
    return memory(runtime, _Settings).get(name, _DEFAULTS[name])


def _is_on(runtime: Runtime, name: str) -> bool:
    return _setting(runtime, name) is not False


def _switch(name: str, runtime: Runtime, new: Value = True) -> None:
    memory(runtime, _Settings)[name] = new


def _parameter(name: str, runtime: Runtime, *new: Value) -> Value:
    if not new:
        return _setting(runtime, name)
    _switch(name, runtime, *new)
    return None


for _name in _DEFAULTS:
    _function = _switch if _name.endswith("-errors") else _parameter
    PLAI.function(_name, optional=[ANYTHING], effect=True)(partial(_function, _name))

PLAI.refuse("regular expressions", "test/regexp")


@PLAI.function("exn:plai?", ANYTHING, total=True)
def _is_programs_own(raised: Value) -> bool:
    """Whether ``error`` raised it. The library's errors are of types below that one."""
    return type(raised) is Struct and raised.type is FAIL


def _report(
    runtime: Runtime, span: Span | None, verdict: str, source: Value, given: Value, expected: Value
) -> None:
    show = partial(text_of, runtime)
    heading = f"{verdict} {show(source, Mode.WRITE)} at line {span.line if span else '?'}"
    if _is_on(runtime, "abridged-test-output"):
        text = f"({verdict} {show(given, Mode.PRINT)} {show(expected, Mode.PRINT)})\n"
    elif verdict == "exception":
        text = f"{heading}\n  expected: {show(expected, Mode.DISPLAY)}\n{given}\n\n"
    else:
        text = f"{heading}\n  expected: {show(expected, Mode.PRINT)}\n"
        text += f"  given: {show(given, Mode.PRINT)}\n\n"
    if verdict == "good":
        if not _is_on(runtime, "print-only-errors"):
            runtime.write(text)
    elif _is_on(runtime, "halt-on-errors"):
        raise failure(f"test failed: {text.rstrip()}")
    else:
        warn(text.rstrip(), span)


def _is_close(runtime: Runtime, given: Value, expected: Value) -> bool:
    epsilon = _setting(runtime, "test-inexact-epsilon")
    if not (is_number(given) and is_number(expected) and is_number(epsilon)):
        return False
    return float in (type(given), type(expected)) and distance(given, expected) < epsilon


@placed(PLAI, "#%test", ANYTHING, OUTCOME, OUTCOME)
def _test(runtime: Runtime, span: Span | None, source: Value, *outcomes: Value) -> None:
    given, expected = map(Outcome.of, outcomes)
    report = partial(_report, runtime, span)
    if given.is_raised:
        shown = _NOTHING_EXPECTED if expected.is_raised else expected.value
        report("exception", source, given.message, shown)
    elif expected.is_raised:
        report("pred-exception", source, expected.message, _NOTHING_EXPECTED)
    elif is_equal(given.value, expected.value) or _is_close(runtime, given.value, expected.value):
        report("good", source, given.value, expected.value)
    else:
        report("bad", source, given.value, expected.value)


@placed(PLAI, "#%test/exn", ANYTHING, OUTCOME, ANYTHING)
def _test_exn(runtime: Runtime, span: Span | None, source: Value, result: Value, text: str) -> None:
    STRING.check("test/exn", text)
    given = Outcome.of(result)
    report = partial(_report, runtime, span)
    if not given.is_raised:
        report("bad", source, given.value, text)
    elif not _is_programs_own(given.value):
        report("exception", source, given.message, _NOTHING_EXPECTED)
    else:
        is_good = text in given.message or _is_on(runtime, "plai-ignore-exn-strings")
        report("good" if is_good else "bad", source, given.message, text)


@placed(PLAI, "#%test/pred", ANYTHING, OUTCOME, ANYTHING, OUTCOME)
def _test_pred(
    runtime: Runtime, span: Span | None, source: Value, result: Value, test: Value, tested: Value
) -> None:
    given, answer = Outcome.of(result), Outcome.of(tested)
    report = partial(_report, runtime, span)
    if given.is_raised:
        report("exception", source, given.message, test)
    elif answer.is_raised:
        report("pred-exception", source, answer.message, _NOTHING_EXPECTED)
    else:
        report("bad" if answer.value is False else "good", source, given.value, test)
