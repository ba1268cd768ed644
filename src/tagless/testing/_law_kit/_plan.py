"""Which checks a monad gets, and how many examples each may try."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ...monads import Monad
from .._laws import LAWS, NEEDS, Law, associativity, left_identity, right_identity
from .._stacks import Capability, declares, depth_of, overrides
from . import _definitions as _definitions  # it adds to LAWS
from ._examples import Search, changed_by_use
from ._logs import lost_entry, misplaced_result
from ._our_runs import broken_promise
from ._stack_safety import failure_at_depth
from ._survey import Power, Survey

MAX_EXAMPLES = 1000

_WORK = 18000
"""The examples of all laws together, times the cost of one. It keeps a check to about a second."""

_USUAL_EXAMPLES = 120
_FEWEST_EXAMPLES = 10
_INHERITED = 0.25
"""The share of the examples that an operation gets if it is not overridden."""


class Check(NamedTuple):
    name: str
    failure: Callable[[int], str | None]
    """Given the number of examples, it says what is wrong, if anything is."""
    share: float = 0
    """How many examples it deserves, beside the others."""


def _is_inherited(law: Law, power: Power) -> bool:
    operations = [need for need in NEEDS[law] if hasattr(power.capability.instance, need)]
    return bool(operations) and not any(overrides(power.capability, op) for op in operations)


def _laws_for(kind: str, power: Power) -> list[Law]:
    return [law for law in LAWS[kind] if power.traits.issuperset(NEEDS[law])]


def _search(prefix: str, law: Law, power: Power, survey: Survey, share: float = 1) -> Check:
    name = f"{prefix}_{law.__name__}"
    if law is associativity:  # it takes three effects that fit together to break it
        share *= 8 if survey.has_given_effects else 4
    if law not in (left_identity, right_identity, associativity):
        survey = survey.narrowed()
    if _is_inherited(law, power):
        share *= _INHERITED
    elif prefix in ("functor", "derived") and "fmap" in power.traits:
        # An overridden operation may treat what another one built in a way of its own.
        survey = replace(survey, uses_own_fmap=overrides(power.capability, "fmap"))
        if survey.uses_own_fmap and prefix == "derived" and survey.powers:
            share *= 3
    return Check(name, lambda count: Search(name, law, power, survey).counterexample(count), share)


def _general(instance: object, survey: Survey) -> Power:
    capability = Capability("monad", instance, declared=declares(instance, Monad))
    return survey.power_of(capability, survey.results)


def _lost_entry(power: Power, survey: Survey, _examples: int) -> str | None:
    capability, samples, _ = power
    odd = [value.make() for value in samples.odd]
    kind = type(samples.ordinary[0].make())
    if kind in (list, tuple):  # `tell` takes a piece of a log
        return lost_entry(capability, survey.observer, [None], lambda entry: kind([entry]))
    return lost_entry(capability, survey.observer, odd, lambda entry: entry)


def _capability_checks(prefix: str, power: Power, survey: Survey) -> Iterator[Check]:
    capability = power.capability
    for law in _laws_for(capability.kind, power):
        yield _search(prefix, law, power, survey)
    if capability.kind == "tell":
        yield Check(f"{prefix}_keeps_every_entry", partial(_lost_entry, power, survey))
    if capability.kind == "choice":
        yield Check(
            f"{prefix}_keeps_the_order", lambda _: misplaced_result(capability, survey.observer)
        )


def _overridden_in(prefix: str, instance: object, survey: Survey) -> Iterator[Check]:
    """A lifted capability is a monad too, and may have derived operations of its own."""
    if declares(instance, Monad):
        power = _general(instance, survey)
        for law in _laws_for("functor", power) + _laws_for("derived", power):
            if not _is_inherited(law, power):
                yield _search(prefix, law, power, survey, share=_INHERITED / 2)


def _all_checks(survey: Survey, whole: Power) -> Iterator[Check]:
    for kind in ("functor", "monad", "lift") if survey.inner else ("functor", "monad"):
        for law in _laws_for(kind, whole):
            yield _search(kind, law, whole, survey)
    yield Check("monad_unit_keeps_its_value", lambda _: survey.lost_value())
    if survey.bare_class:
        bare = _general(survey.bare_class.monad, survey.bare_class)
        for law in _laws_for("monad", bare):
            yield _search("class", law, bare, survey.bare_class)
    prefixes: list[str] = []
    lifted: dict[int, tuple[str, object]] = {}
    for power in survey.powers:
        capability = power.capability
        prefix = "inner_" * capability.layer + capability.kind
        prefixes.append(prefix)
        if prefixes.count(prefix) > 1:
            prefix += str(prefixes.count(prefix))
        yield from _capability_checks(prefix, power, survey)
        if capability.instance is not survey.monad:
            lifted.setdefault(id(capability.instance), (prefix, capability.instance))
    for law in _laws_for("derived", whole):
        yield _search("derived", law, whole, survey)
    if survey.observer.has_own_run:
        yield Check("run_gives_what_ours_does", lambda _: broken_promise(survey.monad))
    for prefix, instance in lifted.values():
        yield from _overridden_in(f"{prefix}_derived", instance, survey)


class Plan:
    """The checks of one monad. Each is run at most once."""

    def __init__(self, survey: Survey, max_examples: int) -> None:
        whole = _general(survey.monad, survey)
        self.reuse = Check("monad_bind_changes_no_computation", partial(changed_by_use, survey), 1)
        self.laws = [self.reuse, *_all_checks(survey, whole)]
        self.stack_safety = [
            Check(f"stack_safety_{law.__name__}", partial(_at_depth, law, survey))
            for law in _laws_for("stack_safety", whole)
        ]
        cost = 1 + len(survey.powers) / 4 + depth_of(survey.monad)
        work = cost * sum(check.share for check in self.laws)
        self._max_examples = max_examples
        self._examples = max(1, max_examples / MAX_EXAMPLES) * min(_USUAL_EXAMPLES, _WORK / work)
        self._failures: dict[str, str | None] = {}

    def failure(self, check: Check) -> str | None:
        if check.name not in self._failures:
            examples = max(_FEWEST_EXAMPLES, round(check.share * self._examples))
            self._failures[check.name] = check.failure(min(examples, self._max_examples))
        return self._failures[check.name]


def _at_depth(law: Law, survey: Survey, _examples: int) -> str | None:
    return failure_at_depth(law, survey)
