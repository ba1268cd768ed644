"""RackUnit. A check that fails is a warning, and ends the test case that it is in."""

from collections import Counter
from functools import partial

from ...algebras import reals
from ...core import Runtime, Span, Value
from ...syntax import Sexp
from .._data import (
    ANYTHING,
    FAIL,
    LIST,
    REAL,
    STRING,
    Contract,
    Mode,
    Struct,
    StructType,
    error_text,
    failure,
    is_instance,
    items_of,
    memory,
    raising,
    text_of,
)
from .._expanding import Form, Rewrite, head_of
from ._modules import RACKUNIT
from ._outcomes import OUTCOME, Outcome, is_within, placed, warn

_FAILED = StructType("exn:test:check", FAIL, FAIL.fields, is_transparent=True)
_REPORTED = StructType("exn:test:check", _FAILED, FAIL.fields, is_transparent=True)
_SUITE = StructType("rackunit-test-suite", None, ("name", "run"), is_transparent=False)

_PARAMETERS = {
    "check": "test left right",
    **dict.fromkeys(["check-equal?", "check-eqv?", "check-eq?"], "actual expected"),
    **dict.fromkeys(["check-not-equal?", "check-not-eqv?", "check-not-eq?"], "actual other"),
    **dict.fromkeys(["check-=", "check-within"], "actual expected tolerance"),
    **dict.fromkeys(["check-true", "check-false", "check-not-false"], "actual"),
    "check-pred": "test actual",
    "check-exn": "test thunk",
    "check-not-exn": "thunk",
    "fail": "",
}


def _judged(form: Form, name: str, values: Sexp, variables: list[Sexp], message: Sexp) -> Sexp:
    """``values`` binds the ``variables``. ``message`` gives a list of one message or none."""
    test = form.make(form.word(f"#%{name}", RACKUNIT), *variables)
    facts = form.make("let", values, form.make("list*", test, *variables, message))
    labels = form.make("list", *map(form.constant, _PARAMETERS[name].split()))
    judge = form.word("#%judge", RACKUNIT)
    return form.make(judge, form.constant(name), labels, form.make("#%outcome", facts))


def _check(name: str, form: Form) -> Sexp:
    """It is no function here, since an error in an argument fails only the check."""
    parameters = _PARAMETERS[name].split()
    count = len(parameters)
    if len(form.parts) not in (count, count + 1):
        raise form.mistake(f"({' '.join([name, *parameters])}), perhaps with a message")
    variables: list[Sexp] = [*map(form.fresh, parameters)]
    values = form.group(*map(form.group, variables, form.parts))
    return _judged(form, name, values, variables, form.make("list", *form.parts[count:]))


def _check_as_function(name: str, form: Form) -> Sexp:
    variables: list[Sexp] = [*map(form.fresh, _PARAMETERS[name].split())]
    message = form.fresh("message")
    formals = form.group(*variables, form.group(message, form.constant(False)))
    check = _judged(form, name, form.group(), variables, form.make("list", message))
    return form.make("lambda", formals, check)


def _named_check(name: str, form: Form) -> Sexp:
    """``(test-true name value)`` is a test case with one check."""
    if not form.parts:
        raise form.mistake(f"a name, and the arguments of {name}")
    check = form.make(form.word(name, RACKUNIT), *form.parts[1:])
    return form.make(form.word("test-case", RACKUNIT), form.parts[0], check)


for _name in _PARAMETERS:
    RACKUNIT.add(_name, Rewrite(partial(_check, _name), alone=partial(_check_as_function, _name)))
    if _name.startswith("check"):
        RACKUNIT.rewrite(f"test{_name.removeprefix('check') or '-check'}")(
            partial(_named_check, _name)
        )

RACKUNIT.function("test-suite?", ANYTHING, total=True)(partial(is_instance, _SUITE))
RACKUNIT.function("exn:test:check?", ANYTHING, total=True)(partial(is_instance, _FAILED))
RACKUNIT.refuse("regular expressions", "check-regexp-match")


@RACKUNIT.function("#%check-within", ANYTHING, ANYTHING, ANYTHING)
def _is_within(actual: Value, expected: Value, tolerance: reals.Real) -> bool:
    REAL.check("check-within", tolerance)
    return is_within(actual, expected, tolerance)


@RACKUNIT.function("#%suite", ANYTHING, ANYTHING)
def _suite(name: Value, run: Value) -> Struct:
    STRING.check("test-suite", name)
    return Struct(_SUITE, [name, run])


@RACKUNIT.function("fail-check", optional=[STRING])
def _fail_check(message: str = "") -> Value:
    raise failure(message, _FAILED)


@RACKUNIT.rewrite("test-suite")
def _test_suite(form: Form) -> Sexp:
    """Its forms wait for ``run-tests``. One whose value is a suite, or a list, runs that too."""
    if not form.parts:
        raise form.mistake("(test-suite name test ...)")
    name, *parts = form.parts
    forms = []
    for part in parts:
        head = head_of(part)
        is_definition = head is not None and head.text.startswith(("define", "struct"))
        run = form.word("#%run-if-suite", RACKUNIT)
        forms.append(part if is_definition else form.make(run, part))
    run_all = form.make("lambda", form.group(), *forms, form.constant(None))
    return form.make(form.word("#%suite", RACKUNIT), name, run_all)


class _Progress:
    def __init__(self) -> None:
        self.open_cases: list[str] = []
        self.counts: Counter[str] = Counter()
        """Of the test cases, and of the checks outside them, by their verdicts."""

    def heading(self, text: str) -> str:
        names = [name for name in self.open_cases if name]
        return f"{text}, in the test case {' > '.join(names)}" if names else text


def _verdict(outcome: Outcome) -> str:
    if not outcome.is_raised:
        return "success"
    return "failure" if is_instance(_FAILED, outcome.value) else "error"


@placed(RACKUNIT, "#%judge", STRING, LIST, OUTCOME)
def _judge(runtime: Runtime, span: Span | None, name: str, labels: Value, result: Value) -> None:
    """The ``result`` is a list: the test's answer, the arguments, and perhaps a message."""
    progress, outcome = memory(runtime, _Progress), Outcome.of(result)
    verdict = _verdict(outcome)
    if outcome.is_raised:
        if verdict == "error" and progress.open_cases:
            raise raising(outcome.value)
        details = [outcome.message] if outcome.message else []
    else:
        answer, *arguments = items_of(outcome.value)
        verdict = "failure" if answer is False else "success"
        names = [text_of(runtime, label, Mode.DISPLAY) for label in items_of(labels)]
        shown = zip([*names, "message"], arguments, strict=False) if answer is False else []
        details = [f"  {label}: {error_text(value)}" for label, value in shown]
    if verdict != "success" and not is_instance(_REPORTED, outcome.value):
        warn("\n".join([progress.heading(f"{name} failed"), *details]), span)
    if not progress.open_cases:
        progress.counts[verdict] += 1
    elif verdict != "success":
        raise failure("", _REPORTED)


@RACKUNIT.function("#%enter-case", ANYTHING, effect=True)
def _enter_case(runtime: Runtime, name: str) -> None:
    STRING.check("test-case", name)
    memory(runtime, _Progress).open_cases.append(name)


@placed(RACKUNIT, "#%leave-case", OUTCOME)
def _leave_case(runtime: Runtime, span: Span | None, result: Value) -> Value:
    progress, outcome = memory(runtime, _Progress), Outcome.of(result)
    if outcome.is_raised and not is_instance(_REPORTED, outcome.value):
        warn(f"{progress.heading('an error')}\n{outcome.message}", span)
    del progress.open_cases[-1:]  # a continuation may leave a case twice
    progress.counts[_verdict(outcome)] += 1
    return None if outcome.is_raised else outcome.value


@RACKUNIT.function("#%start-counting", ANYTHING, effect=True)
def _start_counting(runtime: Runtime, suite: Value) -> None:
    Contract("test-suite?", partial(is_instance, _SUITE)).check("run-tests", suite)
    memory(runtime, _Progress).counts.clear()


@placed(RACKUNIT, "#%summarize", ANYTHING)
def _summarize(runtime: Runtime, span: Span | None, is_quiet: bool) -> int:
    counts = memory(runtime, _Progress).counts
    summary = f"{counts['success']} success(es) {counts['failure']} failure(s) "
    summary += f"{counts['error']} error(s) {counts.total()} test(s) run"
    unsuccessful = counts.total() - counts["success"]
    if unsuccessful:
        warn(summary, span)
    elif not is_quiet:
        runtime.write(f"{summary}\n")
    return unsuccessful
