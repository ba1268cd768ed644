"""From what a user passes to a monad that can be checked, or to advice on what to pass."""

import inspect
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple, get_origin

from ...monads import ContainerMonad, Identity, IOMonad, MaybeMonad, ResultMonad
from .._aliases import Opaque, Subject
from .._stacks import WORLDS, Run, capabilities_of, has, inner_of, is_monad, name_of, runner, takes
from ._code import Fuel, OutOfFuel
from ._containers import binds_at_once, container_runner, is_container, is_from_returns, monad_of
from ._effects import given_effects
from ._observer import TRIAL_STEPS, Crash, Mistake, Observer
from ._samples import Value, named, use_of
from ._snapshots import Incomparable, same
from ._survey import Survey, fails_with_a_value, survey_of
from ._violation import LawViolated

_PASS_RUN = "pass run=lambda computation, world: ..., which gives plain data"


class Candidate(NamedTuple):
    survey: Survey
    should_be_stack_safe: bool


def candidate(
    subject: Subject, run: Run | None, unit: Opaque, effects: object, capabilities: Iterable[object]
) -> Candidate:
    subject = get_origin(subject) or subject  # Maybe[int] is Maybe
    if run is not None and not takes(run, 2):
        raise TypeError(f"run must take a computation and a World: {_PASS_RUN}")
    if unit is not None and not takes(unit, 1):
        raise TypeError("unit must be a function from a value to a computation")
    if inspect.isclass(subject) and is_container(subject):
        m = monad_of(subject, unit)
        _try_unit(m, needs_method=True)
        observer = Observer(m, run or container_runner(m.unit(0), m))
        is_known, is_safe = is_from_returns(subject), not binds_at_once(m.unit)
        is_safe &= not is_known
    else:
        m = _as_monad(subject, unit)
        _try_unit(m, needs_method=False)
        observer = Observer(m, run or _own_runner(m), has_own_run=run is None)
        is_known, is_safe = _has_no_other_effects(m), True
    _try_run(observer)
    _try_bind(observer)
    survey = survey_of(observer, given_effects(effects, observer), _extra(capabilities))
    if has(m, "fail", 1) and fails_with_a_value(observer):
        failure = [Value("fail(error)", lambda: m.fail(Mistake()))]
    else:
        failure = []
    if isinstance(m, ContainerMonad):
        survey.bare_class = _bare_class(survey)
    if not survey.lost_value() and not (survey.bare_class and _tells_apart(survey.bare_class, [])):
        _try_telling_apart(survey, failure)
    if not is_known and not _has_effects(survey):
        survey.doubts.insert(0, _only_unit(survey))
    if failure and not survey.powers:
        survey.effects.append(failure)
    return Candidate(survey, is_safe)


def _own_runner(m: Subject) -> Run:
    if not isinstance(m, ContainerMonad):
        return runner(m)
    run_instance = container_runner(m.run(m.unit(0)), m)
    return lambda computation, world: run_instance(m.run(computation), world)


def _bare_class(survey: Survey) -> Survey:
    m = survey.monad
    cls = m._cls
    effects = [
        [named(effect.text, m.run(effect.make()))._replace(width=effect.width) for effect in group]
        for group in survey.effects
    ]
    bare, run = monad_of(cls, cls.unit), survey.observer.run
    observer = Observer(
        bare, container_runner(cls.unit(0), m) if survey.observer.has_own_run else run
    )
    observer.failures = survey.observer.failures
    return survey_of(observer, effects, ())


def _as_monad(subject: Subject, unit: Opaque) -> Subject:
    name = name_of(subject)
    if has(subject, "bind", 1) and not has(subject, "bind", 2):
        raise TypeError(f"this {name} is one computation: pass its class")
    if unit is not None:
        raise TypeError("unit= goes with a class whose instances have a method `bind`")
    if not is_monad(subject):
        raise TypeError(
            f"{name} is no monad: pass an object with unit(value) and bind(computation, function), "
            "or a class whose instances have a method `bind`"
        )
    return subject


def _extra(capabilities: Iterable[object]) -> list[object]:
    if not isinstance(capabilities, Iterable):
        raise TypeError("capabilities must be a list, such as [stack.lift_state(state)]")
    listed = list(capabilities)
    for each in listed:
        if not is_monad(each) and not capabilities_of(each):
            raise TypeError(f"{each!r} is no capability: pass one such as stack.lift_state(state)")
    return listed


def _try_unit(m: Subject, *, needs_method: bool) -> None:
    try:
        computation = m.unit(0)
    except Exception as error:
        raise TypeError(f"{name_of(m)} cannot be checked: for unit(0), {Crash(error)}") from error
    if needs_method and not has(computation, "bind", 1):
        raise TypeError(f"unit(0) gives {computation!r}, which has no method bind(function)")


def _try_run(observer: Observer) -> None:
    for world in WORLDS:
        first, second = (observer.output(observer.monad.unit(0), world) for _ in range(2))
        if isinstance(first, Crash):
            raise TypeError(
                f"`run` cannot run unit(0): {first}. Mend it, or {_PASS_RUN}"
            ) from first.error
        try:
            if not same(first, second):
                raise Incomparable(f"it gives first {first!r} and then {second!r}")
        except Incomparable as error:
            raise TypeError(
                f"the outputs of unit(0) cannot be compared: {error}. Please {_PASS_RUN}"
            ) from None


def _try_bind(observer: Observer) -> None:
    """The trials that follow use a computation twice, and have no limit on their work."""
    computation = observer.monad.unit(0)
    first, second = (observer.output(computation, WORLDS[0]) for _ in range(2))
    if not same(first, second):
        details = f"one unit(0) gives first {first!r}, and then {second!r}"
        raise LawViolated("monad_a_computation_can_be_run_twice", details)
    try:
        observer.attempt(lambda: observer.numbered(observer.monad.unit(0), [], Fuel(TRIAL_STEPS)))
    except OutOfFuel:
        raise LawViolated("monad_left_identity", "bind(unit(0), f) calls f without end") from None


def _differ(observer: Observer, left: Value, right: Value) -> bool:
    for world in WORLDS:
        try:
            if not same(observer.attempt(left.make, world), observer.attempt(right.make, world)):
                return True
        except Incomparable:
            return True
    return False


def _unit(m: Subject, value: object) -> Value:
    return Value(f"unit({value})", lambda: m.unit(value))


def _tells_apart(survey: Survey, failure: list[Value]) -> bool:
    observer, m = survey.observer, survey.monad
    others = [_unit(m, 1), _unit(m, 2), *failure, *(v for group in survey.effects for v in group)]
    for capability, samples, _ in survey.powers:
        if capability.kind in ("state", "tell", "throw"):
            use = partial(use_of, capability, samples.ordinary[-1].make())
            others.append(Value(capability.kind, use))
    return any(_differ(observer, _unit(m, 0), other) for other in others)


def _try_telling_apart(survey: Survey, failure: list[Value]) -> None:
    observer, m = survey.observer, survey.monad
    if not _tells_apart(survey, failure):
        raise TypeError(
            f"`run` gives {observer.attempt(_unit(m, 0).make)!r} for every computation, so no law "
            "could fail. `unit` must keep its value, and `run` must show results and effects"
        )


def _has_no_other_effects(m: Subject) -> bool:
    """Whether it is one of ours that has no effect, or only ``fail``."""
    inner = inner_of(m)
    if inner is not None:
        return _has_no_other_effects(inner)
    return isinstance(m, Identity | IOMonad | MaybeMonad | ResultMonad)


def _has_effects(survey: Survey) -> bool:
    """Whether anything can be generated that is not a ``unit`` in disguise."""
    if survey.powers or (survey.inner and _has_effects(survey.inner)):
        return True
    observer = survey.observer
    for effect in (each for group in survey.effects for each in group):
        results = observer.results(effect.make)
        if len(results) != 1 or _differ(observer, effect, _unit(survey.monad, results[0])):
            return True
    return False


def _only_unit(survey: Survey) -> str:
    if survey.has_given_effects:
        return "`run` shows each of the effects as a mere `unit`, so a broken `bind` could pass"
    return (
        "only `unit` could be generated, so a broken `bind` could pass. "
        "Give computations that do something, as in effects=[computation, ...]"
    )
