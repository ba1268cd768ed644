"""Trying one law on many examples, and reporting the simplest that breaks it."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from random import Random
from typing import NamedTuple

from .._aliases import Opaque, Subject
from .._laws import NEEDS, Law
from .._settings import LAWS_SEED
from .._stacks import WORLDS, World
from ._choices import Choices, shrunk
from ._code import Code, Fuel, OutOfFuel, constant, listing
from ._computations import Place, Values
from ._observer import Crash, Undecided, is_refusal
from ._samples import FALSE, Samples
from ._snapshots import Incomparable, same
from ._survey import Power, Survey

_STEPS = 300  # the most that one example may take, unless an effect has very many results
_USUAL_STEPS = 60


class Plainly:
    """A capability whose derived operations are their definitions, but for those in ``own``."""

    def __init__(self, instance: Subject, monad: Subject, own: Iterable[str], fuel: Fuel) -> None:
        self._instance = instance
        self._fuel = fuel
        self._monad = instance if hasattr(instance, "bind") else monad
        self.unit = self._monad.unit
        vars(self).update(
            {name: getattr(instance, name) for name in own if hasattr(instance, name)}
        )

    def __getattr__(self, name: str) -> Opaque:
        return getattr(self._instance, name)

    def bind(self, first: Opaque, rest: Callable[[Opaque], Opaque]) -> Opaque:
        return self._monad.bind(first, self._fuel.metered(rest))

    def then(self, first: Opaque, second: Opaque) -> Opaque:
        return self.bind(first, lambda _: second)

    def fmap(self, function: Callable[[Opaque], object], computation: Opaque) -> Opaque:
        return self.bind(computation, lambda value: self.unit(function(value)))

    def map_m(self, function: Callable[[Opaque], Opaque], items: Iterable[object]) -> Opaque:
        fixed = tuple(items)

        def after(done: tuple[object, ...]) -> Opaque:
            if len(done) == len(fixed):
                return self.unit(done)
            return self.bind(function(fixed[len(done)]), lambda value: after((*done, value)))

        return after(())


def _argument(parameter: str, power: Power, place: Place) -> Code:
    """What is generated for the parameter of a law that has this name."""
    values, survey = place.values, place.survey
    pick = values.choices.pick
    results = Samples(survey.results.ordinary, [*survey.results.odd, FALSE])
    if parameter.startswith("inner_") and survey.inner:
        plain = place._replace(survey=survey.inner.without(frozenset({"delimited"})))
        return _argument(parameter.removeprefix("inner_"), power, plain)
    match parameter:
        case "b" | "c" | "d":
            return place.computation()
        case "make_c":
            c = place._replace(room=1).computation()
            return Code(f"lambda: {c.text}", lambda scope: lambda: c.build(scope))
        case "cs":
            small = place._replace(room=pick([0, 1], [3, 1]))
            return listing([small.computation() for _ in range(pick(range(5), [1, 2, 3, 3, 1]))])
        case "f" | "g" | "h" | "i":
            return place.function()
        case "step":
            return place._replace(room=min(place.room, 1)).function(arity=2)
        case "p" | "q":
            return values.function(power.samples)
        case "view":
            return values.function(survey.results)
        case "x" | "y":
            return values.constant(results)
        case "xs" | "entries":
            samples = survey.results if parameter == "xs" else power.samples
            length = pick(range(5), [1, 2, 3, 3, 1])
            return listing([values.constant(samples) for _ in range(length)])
        case "r" | "s" | "t" | "e":
            return values.constant(power.samples)
        case "n":
            return values.constant(Samples())
        case "condition":
            return constant(pick([False, True]))
        case "edit":
            return values.edit(power)
    raise ValueError(f"nothing is generated for a parameter called {parameter}")


def _widest_effect(survey: Survey) -> int:
    return max((effect.width for group in survey.effects for effect in group), default=0)


def _steps_for(survey: Survey) -> int:
    widest = _widest_effect(survey)
    return _STEPS + min(20 * widest**2, 1500) + 5 * widest


class _Example(NamedTuple):
    arguments: dict[str, Code]
    around: dict[str, Code]
    """A difference may show only in what the sides leave behind, or in what came before them."""
    world: World
    is_odd: bool
    is_simplest: bool
    constants: list[tuple[int, Samples]]


def quotation(law: Law, arguments: dict[str, Code], world: World, problem: str) -> str:
    _, _, equation = inspect.getsource(law).rstrip().partition("-> Sides:\n")
    where = "".join(f"\n    {parameter} = {code}" for parameter, code in arguments.items())
    setting = f"environment {world.environment} and state {world.state}"
    if where:
        equation += f"\nwith{where}"
    return f"{equation}\nIn {setting}, {problem}"


class Search:
    """The search for an example that breaks one law."""

    def __init__(self, name: str, law: Law, power: Power, survey: Survey) -> None:
        self._random = Random(f"{LAWS_SEED} {name}")
        self._law = law
        self._power = power
        self._survey = survey.without(power.capability.avoids)
        _, *self._parameters = inspect.signature(law).parameters
        self._steps = _steps_for(survey)
        # A step that yields many results costs as much as several.
        self._usual_steps = _USUAL_STEPS * 3 / min(max(_widest_effect(survey), 3), 8)
        self._spent = 0

    def counterexample(self, examples: int) -> str | None:
        if not self._parameters:
            examples = min(examples, 8)
        for choices in islice(self._systematic(), examples):
            if self._problem(self._draw(choices, oddness=0)):
                return self._report(shrunk(choices, self._fails))
        for number in range(examples):
            choices = Choices(self._random)
            example = self._draw(choices, oddness=0.5 if number % 5 in (1, 3) else 0)
            if self._problem(example):
                return self._report(shrunk(choices, self._fails))
            if self._spent > examples * self._usual_steps + 3 * self._steps:
                break
        return None

    def _systematic(self) -> Iterator[Choices]:
        """The simplest example, and then the same with each odd value for one of its constants."""
        yield Choices([])
        for position, (ordinary, odd) in self._draw(Choices([]), oddness=0).constants[:2]:
            for index in range(len(ordinary), len(ordinary) + len(odd)):
                yield Choices([0] * position + [index])

    def _fails(self, choices: Choices) -> bool:
        with suppress(TypeError):  # a simpler example may be one that `run` cannot show
            return self._problem(self._draw(choices, 0)) is not None
        return False

    def _report(self, choices: Choices) -> str:
        example = self._draw(Choices(choices.made), 0)
        problem = self._problem(example)
        if problem is None or not self._is_repeatable(example):
            raise TypeError(
                "`run` gives different outputs for one computation. It must start afresh each "
                "time, and give plain data without addresses or chance in it"
            )
        return quotation(self._law, example.arguments | example.around, example.world, problem)

    def _is_repeatable(self, example: _Example) -> bool:
        """Whether the right side agrees with itself."""
        observer = self._survey.observer
        with suppress(Exception, OutOfFuel):
            fuel = Fuel(2 * self._steps)
            sides = [observer.numbered(self._sides(example, fuel)[1], [], fuel) for _ in range(2)]
            first, second = (observer.output(side, example.world) for side in sides)
            return isinstance(first, Crash) or same(first, second)
        return True

    def _draw(self, choices: Choices, oddness: float) -> _Example:
        values = Values(choices, oddness)
        place = Place(values, self._survey, room=choices.pick([0, 1, 2], [1, 2, 2]))
        if choices.pick([False, True], [1, 1.5 if self._survey.has_given_effects else 0.2]):
            place = place._replace(room=0, is_pipeline=True)
        arguments = {name: _argument(name, self._power, place) for name in self._parameters}
        world = choices.pick(WORLDS)
        around = {}
        if choices.pick([False, True], [3 if place.is_pipeline else 1, 1]):
            small = place._replace(room=min(place.room, 1), is_pipeline=False)
            around = {"before": small.computation(), "after": small.function()}
        return _Example(
            arguments, around, world, values.is_odd, not any(choices.made), values.constants
        )

    def _sides(self, example: _Example, fuel: Fuel) -> list[Opaque]:
        survey = self._survey
        m = Plainly(self._power.capability.instance, survey.monad, NEEDS[self._law], fuel)
        values = {name: code.value(fuel) for name, code in example.arguments.items()}
        around = {name: code.value(fuel) for name, code in example.around.items()}

        def placed(side: Opaque) -> Opaque:
            if not around:
                return side
            return m.then(around["before"], m.bind(side, around["after"]))

        return [survey.delimited(placed(side)) for side in self._law(m, **values)]

    def _problem(self, example: _Example) -> str | None:
        fuel = Fuel(self._steps)
        try:
            return self._difference(example, fuel)
        except OutOfFuel:
            return "it does not come to an end" if example.is_simplest else None
        except Undecided:
            return None
        except Incomparable as error:
            raise TypeError(f"{error}: pass a run= that gives plain data") from None
        finally:
            self._spent += self._steps - fuel.left

    def _difference(self, example: _Example, fuel: Fuel) -> str | None:
        observer = self._survey.observer
        try:
            left, right = self._sides(example, fuel)
        except Exception as error:
            # A bind that calls its function at once does the work of a run here.
            if is_refusal(error) or type(error) in observer.failures:
                return None
            return repr(Crash(error))
        partial = self._survey.has_given_effects
        return observer.difference(
            left, right, example.world, fuel, odd=example.is_odd, partial=partial
        )


def changed_by_use(survey: Survey, examples: int) -> str | None:
    """How ``bind`` changes a computation that it is given, as ``log += more`` would."""
    random, observer, world = Random(LAWS_SEED), survey.observer, WORLDS[1]
    m = survey.monad
    for _ in range(examples):
        place = Place(Values(Choices(random), oddness=0), survey, room=0)
        codes = place.computation(), place.computation()
        with suppress(Exception, OutOfFuel):  # what else is wrong is for the laws to say
            fuel = Fuel(_steps_for(survey))
            c, d = (code.value(fuel) for code in codes)
            before, again = ([observer.output(each, world) for each in (c, d)] for _ in range(2))
            shown = repr(before)
            observer.output(Plainly(m, m, (), fuel).then(c, d), world)
            after = [observer.output(each, world) for each in (c, d)]
            crashed = any(isinstance(output, Crash) for output in before)
            if not crashed and same(before, again) and not same(before, after):
                return (
                    f"with\n    c = {codes[0]}\n    d = {codes[1]}\n"
                    "the two give, before and after bind(c, lambda _: d),"
                    f"\n    {shown}\n    {after}"
                )
    return None
