"""From what a user passes to a monad that can be checked, or to advice on what to pass."""

import inspect
from collections.abc import Iterable
from typing import NamedTuple, get_origin

from ...monads import ContainerMonad, Identity, IOMonad, MaybeMonad, ResultMonad
from .._aliases import Opaque, Subject
from .._stacks import Run, capabilities_of, has, inner_of, is_monad, name_of, runner, takes
from ._containers import binds_at_once, container_runner, is_container, is_from_returns, monad_of
from ._effects import given_effects
from ._observer import Mistake, Observer
from ._samples import Value, named
from ._survey import Survey, fails_with_a_value, survey_of
from ._trials import PASS_RUN, try_bind, try_run, try_telling_apart, try_unit, warn_of_only_unit


class Candidate(NamedTuple):
    survey: Survey
    should_be_stack_safe: bool


def candidate(
    subject: Subject, run: Run | None, unit: Opaque, effects: object, capabilities: Iterable[object]
) -> Candidate:
    subject = get_origin(subject) or subject  # Maybe[int] is Maybe
    if run is not None and not takes(run, 2):
        raise TypeError(f"run must take a computation and a World: {PASS_RUN}")
    if unit is not None and not takes(unit, 1):
        raise TypeError("unit must be a function from a value to a computation")
    if inspect.isclass(subject) and is_container(subject):
        m = monad_of(subject, unit)
        try_unit(m, needs_method=True)
        observer = Observer(m, run or container_runner(m.unit(0), m))
        is_known, is_safe = is_from_returns(subject), not binds_at_once(m.unit)
        is_safe &= not is_known
    else:
        m = _as_monad(subject, unit)
        try_unit(m, needs_method=False)
        observer = Observer(m, run or _own_runner(m), has_own_run=run is None)
        is_known, is_safe = _has_no_other_effects(m), True
    try_run(observer)
    try_bind(observer)
    survey = survey_of(observer, given_effects(effects, observer), _extra(capabilities))
    if has(m, "fail", 1) and fails_with_a_value(observer):
        failure = [Value("fail(error)", lambda: m.fail(Mistake()))]
    else:
        failure = []
    if isinstance(m, ContainerMonad):
        survey.bare_class = _bare_class(survey)
    try_telling_apart(survey, failure)
    if not is_known:
        warn_of_only_unit(survey)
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


def _has_no_other_effects(m: Subject) -> bool:
    """Whether it is one of ours that has no effect, or only ``fail``."""
    inner = inner_of(m)
    if inner is not None:
        return _has_no_other_effects(inner)
    return isinstance(m, Identity | IOMonad | MaybeMonad | ResultMonad)
