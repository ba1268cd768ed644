"""Finding out what a monad can do, by trying it. A name alone does not make an operation ours."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

from ...monads import Except, ExceptT, Option, OptionT
from .._aliases import Opaque, Subject
from .._stacks import Capability, capabilities_of, has, inner_of, name_of, overrides
from ._effects import note_failures, unfit
from ._observer import Crash, Mistake, Observer
from ._samples import FALSE, NUMBERS, ODD, Sampler, Samples, Value, heard_of, named, use_of

_NARROW = 20


class Power(NamedTuple):
    """A capability, with what trials have shown about it."""

    capability: Capability
    samples: Samples
    traits: frozenset[str]
    """The derived operations that it has, and words such as "declared". Laws ask for these."""


@dataclass
class Survey:
    """All that computations of one monad are generated from."""

    observer: Observer
    results: Samples
    effects: list[list[Value]]
    powers: list[Power] = field(default_factory=list)
    inner: "Survey | None" = None
    """Of the inner monad, if its computations can be lifted."""
    bare_class: "Survey | None" = None
    """Of the class in a ContainerMonad, which trusts its laws and could hide a mistake."""
    has_given_effects: bool = False
    uses_own_fmap: bool = False
    doubts: list[str] = field(default_factory=list)
    """What could not be checked."""

    @property
    def monad(self) -> Subject:
        return self.observer.monad

    @cached_property
    def has_fruitful_effects(self) -> bool:
        """Whether a given effect has a result. Failures alone would end most examples early."""
        widths = (effect.width for group in self.effects for effect in group)
        return self.has_given_effects and any(widths)

    def without(self, kinds: frozenset[str]) -> "Survey":
        """The same, with no effect of these kinds in any layer."""
        kept = [power for power in self.powers if power.capability.kind not in kinds]
        return replace(self, powers=kept, inner=self.inner and self.inner.without(kinds))

    def narrowed(self) -> "Survey":
        """The same without the effects of very many results, for laws that repeat an effect."""
        groups = ([each for each in group if each.width <= _NARROW] for group in self.effects)
        return replace(self, effects=[group for group in groups if group])

    def delimited(self, computation: Opaque) -> Opaque:
        """``computation`` inside a ``reset``, if a ``shift`` in it would need one."""
        for power in self.powers:
            if power.capability.kind == "delimited":
                return power.capability.instance.reset(computation)
        return computation

    def lost_value(self) -> str | None:
        """How ``unit`` loses its value. That would make all sides alike, and so break no law."""
        seen = self.observer.results(lambda: self.monad.unit(1))
        if seen and 1 not in seen:
            return f"bind(unit(1), f) calls f with {seen[0]!r}"
        return None

    def power_of(self, capability: Capability, samples: Samples) -> Power:
        return Power(capability, samples, frozenset(self._traits(capability, samples)))

    def _traits(self, capability: Capability, samples: Samples) -> Iterator[str]:
        if capability.declared:
            yield "declared"
        for operation, arguments in _simplest_uses(capability.kind, self.monad).items():
            if not has(capability.instance, operation, len(arguments)):
                continue
            use = partial(_use, getattr(capability.instance, operation), operation, arguments)
            if operation == "fail" and overrides(capability, "fail"):
                if self._fails_like_ours(capability, use):
                    yield operation
            elif capability.declared or self.observer.works(use):
                yield operation
                if self._takes_an_iterator(capability, operation, arguments):
                    yield f"{operation} of an iterator"
            elif not capability.layer:
                self.doubts.append(f"`{operation}` does not take what ours does, so it is left out")
        if capability.kind == "writer":
            yield self._form_of_log(capability, samples.ordinary[-1].make())
        if capability.kind == "error" and _catches_fail(capability):
            yield "catches fail"
        if capability.kind == "choice":
            yield "first success" if self._keeps_only_the_first(capability) else "all results"

    def _fails_like_ours(self, capability: Capability, use: Callable[[], object]) -> bool:
        """A ``fail`` of its own may want a message, or raise an error of its own."""
        outcome = self.observer.attempt(use)
        if not isinstance(outcome, Crash) or isinstance(outcome.error, Mistake):
            return True
        with_text = self.observer.attempt(partial(capability.instance.fail, "message"))
        is_broken = isinstance(with_text, Crash) and isinstance(with_text.error, TypeError)
        return is_broken and capability.declared  # which its laws will show

    def _takes_an_iterator(
        self, capability: Capability, operation: str, arguments: tuple[object, ...]
    ) -> bool:
        """Ours do, but one that overrides them may refuse it aloud."""
        if not capability.declared or not arguments or not isinstance(arguments[-1], list):
            return False
        use = partial(getattr(capability.instance, operation), *arguments[:-1], iter(arguments[-1]))
        return not overrides(capability, operation) or self.observer.works(use)

    def _form_of_log(self, writer: Capability, entry: object) -> str:
        """Whether ``tell`` takes one entry of a list, or a piece of the log."""
        heard = heard_of(writer, self.observer, entry)
        if writer.declared or heard in ([entry], (entry,)):
            return "entries"
        if type(heard) is type(entry):
            return "monoid"
        return "entries" if isinstance(heard, list | tuple | None) else "another log"

    def _keeps_only_the_first(self, choice: Capability) -> bool:
        """As an ordered choice of parsers does."""
        m = choice.instance
        both = self.observer.results(lambda: m.plus(self.monad.unit(1), self.monad.unit(2)))
        return both == [1] and not choice.declared


def _catches_fail(errors: Capability) -> bool:
    return isinstance(errors.instance, Except | ExceptT | Option | OptionT)


def _simplest_uses(kind: str, m: Subject) -> dict[str, tuple[object, ...]]:
    """The operations that a capability may have besides its own, with arguments for each."""

    def unchanged(value: object) -> object:
        return value

    def second(_: object, value: object) -> Opaque:
        return m.unit(value)

    match kind:
        case "monad":
            nested = m.unit(0)
            with suppress(TypeError):  # a set cannot hold every computation
                nested = m.unit(nested)
            return {
                "fmap": (unchanged, m.unit(0)),
                "then": (m.unit(0), m.unit(0)),
                "join": (nested,),
                "bind2": (m.unit(0), m.unit(0), second),
                "kleisli": (m.unit, m.unit),
                "defer": (lambda: m.unit(0),),
                "fold_m": (second, 0, [1, 2]),
                "map_m": (m.unit, [1, 2]),
                "sequence": ([m.unit(1), m.unit(2)],),
                "try_map": (unchanged, m.unit(0)),
                "fail": (Mistake(),),
            }
        case "reader":
            return {"asks": (lambda _: 0,)}
        case "state":
            return {"gets": (lambda _: 0,), "modify": (unchanged,)}
        case "writer":
            return {"censor": (unchanged, m.unit(0))}
        case "throw":
            return {"nothing": ()}
        case "choice":
            return {"choose": ([1, 2],), "guard": (True,)}
    return {}


def _use(method: Callable[..., Opaque], operation: str, arguments: tuple[object, ...]) -> Opaque:
    return method(*arguments)(0) if operation == "kleisli" else method(*arguments)


def _lone_effects(observer: Observer, powers: list[Power]) -> Iterator[Value]:
    """Effects that need no capability, such as an ``ask`` without a ``local``."""
    m = observer.monad
    kinds = {power.capability.kind for power in powers}
    for name, kind in [
        ("ask", "reader"),
        ("get", "state"),
        ("empty", "choice"),
        ("nothing", "throw"),
    ]:
        if kind in kinds or not hasattr(m, name):
            continue
        try:
            computation = getattr(m, name)() if has(m, name, 0) else getattr(m, name)
        except Exception:
            continue
        if isinstance(computation, type(m.unit(0)).__mro__[:-1]) and not unfit(
            computation, observer
        ):
            yield named(f"{name}()", computation)


def fails_with_a_value(observer: Observer) -> bool:
    """Whether ``fail`` gives a computation that runs, and does not raise its error."""
    bare = Observer(observer.monad, observer.run)
    bare.failures.clear()
    return not isinstance(bare.attempt(lambda: observer.monad.fail(Mistake())), Crash)


def _samples_of(capability: Capability, survey: Survey, odd: list[Value]) -> Samples | None:
    observer, m = survey.observer, capability.instance
    match capability.kind:
        case "cont":
            works = observer.works(lambda: m.callcc(lambda _: survey.monad.unit(0)))
        case "delimited":
            works = observer.works(lambda: m.reset(survey.monad.unit(0)))
        case "choice":
            _note_failures(m.empty, observer)
            works = observer.works(lambda: m.plus(survey.monad.unit(0), survey.monad.unit(0)))
        case "state" if not capability.declared and isinstance(observer.attempt(m.get), Crash):
            return None
        case _:
            if capability.kind == "throw":
                for error in (1, ValueError("a"), KeyError("b")):
                    _note_failures(partial(use_of, capability, error), observer)
            own = [group[-1] for group in survey.effects]
            working = [effect for effect in own if observer.works(effect.make)]
            return Sampler(capability, observer, working).samples(odd)
    return survey.results if works else None


def _note_failures(build: Callable[[], object], observer: Observer) -> None:
    observer.attempt(lambda: note_failures(build(), observer))


def _inner_survey(survey: Survey) -> Survey | None:
    outer, inner = survey.observer, inner_of(survey.monad)
    if inner is None or not has(survey.monad, "lift", 1):
        return None
    observer = Observer(
        inner, lambda computation, world: outer.run(outer.monad.lift(computation), world)
    )
    observer.failures = outer.failures
    return survey_of(observer, [], ())


def survey_of(observer: Observer, effects: list[list[Value]], extra: Iterable[object]) -> Survey:
    m = observer.monad
    computations = [named("unit(7)", m.unit(7)), *(group[-1] for group in effects[:1])]
    observer.works(computations[0].make)  # or a coroutine in it might never be awaited
    survey = Survey(observer, Samples(NUMBERS, [*ODD, *computations]), list(effects))
    survey.has_given_effects = bool(effects)
    for capability in capabilities_of(m, extra):
        samples = _samples_of(capability, survey, [*ODD, FALSE, computations[0]])
        if samples is None and not (capability.instance is m or capability.layer):
            raise TypeError(
                f"the {capability.kind} operations of {name_of(capability.instance)} give no "
                f"computations of {name_of(m)}: lift the capability before you pass it"
            )
        if samples is None and not capability.declared:
            survey.doubts.append(
                f"its {capability.kind} operations do not run, so they are left out"
            )
        else:
            survey.powers.append(survey.power_of(capability, samples or Samples()))
    survey.effects += [[effect] for effect in _lone_effects(observer, survey.powers)]
    survey.inner = _inner_survey(survey)
    return survey
