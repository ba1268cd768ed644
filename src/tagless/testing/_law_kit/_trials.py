"""First trials, which show whether the laws could say anything about a monad."""

from functools import partial

from .._aliases import Subject
from .._stacks import WORLDS, has, name_of
from ._code import Fuel, OutOfFuel
from ._observer import TRIAL_STEPS, Crash, Observer
from ._samples import Value, use_of
from ._snapshots import Incomparable, same
from ._survey import Survey
from ._violation import LawViolated

PASS_RUN = "pass run=lambda computation, world: ..., which gives plain data"


def try_unit(m: Subject, *, needs_method: bool) -> None:
    try:
        computation = m.unit(0)
    except Exception as error:
        raise TypeError(f"{name_of(m)} cannot be checked: for unit(0), {Crash(error)}") from error
    if needs_method and not has(computation, "bind", 1):
        raise TypeError(f"unit(0) gives {computation!r}, which has no method bind(function)")


def try_run(observer: Observer) -> None:
    for world in WORLDS:
        first, second = (observer.output(observer.monad.unit(0), world) for _ in range(2))
        if isinstance(first, Crash):
            raise TypeError(
                f"`run` cannot run unit(0): {first}. Mend it, or {PASS_RUN}"
            ) from first.error
        try:
            if not same(first, second):
                raise Incomparable(f"it gives first {first!r} and then {second!r}")
        except Incomparable as error:
            raise TypeError(
                f"the outputs of unit(0) cannot be compared: {error}. Please {PASS_RUN}"
            ) from None


def try_bind(observer: Observer) -> None:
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


def try_telling_apart(survey: Survey, failure: list[Value]) -> None:
    observer, m = survey.observer, survey.monad
    if survey.lost_value() or (survey.bare_class and _tells_apart(survey.bare_class, [])):
        return  # `run` is not to blame, and a law will say what is
    if not _tells_apart(survey, failure):
        raise TypeError(
            f"`run` gives {observer.attempt(_unit(m, 0).make)!r} for every computation, so no law "
            "could fail. `unit` must keep its value, and `run` must show results and effects"
        )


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


def warn_of_only_unit(survey: Survey) -> None:
    if _has_effects(survey):
        return
    if survey.has_given_effects:
        doubt = "`run` shows each of the effects as a mere `unit`, so a broken `bind` could pass"
    else:
        doubt = (
            "only `unit` could be generated, so a broken `bind` could pass. "
            "Give computations that do something, as in effects=[computation, ...]"
        )
    survey.doubts.insert(0, doubt)
