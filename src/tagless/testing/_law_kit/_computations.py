"""Generated computations with real effects.

A change to what is drawn here, or to the order of the draws, changes the examples that exercises
are graded on.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import NamedTuple

from .._aliases import Opaque
from ._choices import Choices
from ._code import Code, Scope, abstraction, application, call, conditional, constant, variable
from ._samples import Samples
from ._snapshots import number_of
from ._survey import Power, Survey

_MAX_WIDTH = 1500
_READS = {"reader": "ask", "state": "get"}
_KNOWN_LOGS = {"entries", "monoid"}


def _with_nine(log: Opaque) -> Opaque:
    return (*log, 9) if isinstance(log, tuple) else [*log, 9]


_EDITS = [
    constant(lambda log: log[1:], "lambda log: log[1:]"),
    constant(lambda log: log[::-1], "lambda log: log[::-1]"),
    constant(_with_nine, "lambda log: [*log, 9]"),
    constant(lambda log: log[:0], "lambda log: []"),
]


class Values:
    """Draws the plain values and functions of one example."""

    def __init__(self, choices: Choices, oddness: float) -> None:
        self.choices = choices
        self._oddness = oddness
        """The chance that a value is an odd one."""
        self.is_odd = False
        self.constants: list[tuple[int, Samples]] = []
        """For each constant that was drawn: its place among the choices, and what it could be."""
        self.width = 1
        """How many results the given effects that were drawn have together."""

    def constant(self, samples: Samples) -> Code:
        ordinary, odd = samples
        weights = [(1 - self._oddness) / len(ordinary)] * len(ordinary)
        # Mistakes are most often about None.
        weights += [self._oddness / len(odd) * (4 if v.text == "None" else 1) for v in odd]
        self.constants.append((len(self.choices.made), samples))
        index = self.choices.pick(range(len(weights)), weights)
        self.is_odd |= index >= len(ordinary)
        return [*ordinary, *odd][index].code()

    def function(self, samples: Samples) -> Code:
        """A pure function from any value to one of the samples."""
        if not samples.are_numbers:
            return self._table(samples)
        if self.choices.pick([False, True], [1, self._oddness]):
            return abstraction("_", self.constant(samples))
        offset = self.choices.pick(range(1, 6))
        factor = self.choices.pick(range(1, 4))
        scaled = "n" if factor == 1 else f"{factor} * n"
        return constant(lambda n: factor * number_of(n) + offset, f"lambda n: {scaled} + {offset}")

    def _table(self, samples: Samples) -> Code:
        values = samples.ordinary
        offset = self.choices.pick(range(len(values)))
        listed = ", ".join(value.text for value in values)
        text = f"lambda n: [{listed}][(n + {offset}) % {len(values)}]"
        return constant(lambda n: values[(number_of(n) + offset) % len(values)].make(), text)

    def edit(self, writer: Power) -> Code:
        """A function for ``censor``."""
        if "monoid" in writer.traits:
            return self.function(writer.samples)
        return self.choices.pick(_EDITS if writer.samples.are_numbers else _EDITS[:2])


class Place(NamedTuple):
    """A place in a computation that is being generated."""

    values: Values
    survey: Survey
    room: int
    """How deeply its parts may nest."""
    results: tuple[str, ...] = ()
    """The variables for the results of earlier computations."""
    continuations: tuple[str, ...] = ()
    is_pipeline: bool = False
    """Whether each function picks one of two effects. Regrouping those shows the most mistakes."""

    def computation(self) -> Code:
        def draw() -> Code:
            builders, weights = zip(*self._options(), strict=True)
            build: Callable[[], Code] = self.values.choices.pick(builders, weights)
            return build()

        return self.values.choices.part(draw)

    def function(self, arity: int = 1) -> Code:
        """From results to a computation. With two, it takes one after the other."""
        name = _next_name("x", self.results)
        inside = self._replace(results=(*self.results, name))
        if arity > 1:
            return abstraction(name, inside.function(arity - 1))
        return abstraction(name, inside._branch() if self.is_pipeline else inside.computation())

    def _options(self) -> Iterator[tuple[Callable[[], Code], float]]:
        """The ways to go on, the simplest first, each with its weight."""
        survey = self.survey
        yield self._unit, 1.5
        if survey.effects:
            yield self._own_effect, 6 if survey.has_fruitful_effects else 1.5
        for power in survey.powers:
            yield partial(self._effect, power), 2
        if len(survey.powers) > 1 or self.results:
            yield self._everything, 1 + len(survey.powers) / 2
        if survey.uses_own_fmap:
            yield self._mapped, 2 + len(survey.powers)
        if survey.inner:
            yield partial(self._lift, survey.inner), 2
        if self.room > 0:
            yield self._bind, 1 + len(survey.powers) + 3 * survey.has_given_effects
        if self.results:
            yield self._mixed, 1 + 5 * survey.has_given_effects
        if self.room > 0 and self.results:
            yield self._branch, 1 + 5 * survey.has_given_effects
        for name in self.continuations:
            yield partial(self._jump, name), 2 + len(survey.powers)

    # The parts.

    def _value(self, samples: Samples) -> Code:
        pick = self.values.choices.pick
        names = self.results[::-1] if samples.are_numbers else ()
        name = pick([None, *names], [1, *(2 / (age + 1) for age in range(len(names)))])
        if name is None:
            return self.values.constant(samples)
        offset = pick(range(6), [3, 1, 1, 1, 1, 1])
        if offset == 0 and samples is self.survey.results:
            return variable(name)
        return Code(f"{name} + {offset}", lambda scope: number_of(scope.values[name]) + offset)

    def _result(self) -> Code:
        return self._value(self.survey.results)

    def _smaller(self) -> "Place":
        return self._replace(room=self.room - 1)

    def _part(self) -> Code:
        return self._smaller().computation() if self.room > 0 else self._unit()

    def _function_of_continuation(self) -> Code:
        name = _next_name("k", self.continuations)
        inside = self._replace(continuations=(*self.continuations, name))
        return abstraction(name, inside._part())

    def _either(self) -> bool:
        return self.values.choices.pick([False, True])

    # The computations.

    def _unit(self) -> Code:
        return call("unit", self.survey.monad.unit, self._result())

    def _own_effect(self) -> Code:
        pick = self.values.choices.pick
        effect = pick(pick(self.survey.effects))
        if self.values.width > 1 and self.values.width * effect.width > _MAX_WIDTH:
            return self._unit()
        self.values.width *= effect.width or 1
        return effect.code()

    def _bind(self) -> Code:
        return call("bind", self.survey.monad.bind, self._part(), self._smaller().function())

    def _mapped(self) -> Code:
        sources: list[Callable[[], Code]] = [self._part]
        sources += [partial(_reading, power) for power in self._readable()]
        function = self.values.function(self.survey.results)
        return call("fmap", self.survey.monad.fmap, function, self.values.choices.pick(sources)())

    def _readable(self) -> list[Power]:
        return [power for power in self.survey.powers if power.capability.kind in _READS]

    def _mixed(self) -> Code:
        """An effect whose result also depends on the one before, so that their order shows."""
        earlier, name = self.results[-1], _next_name("x", self.results)

        def mix(scope: Scope) -> int:
            return 7 * number_of(scope.values[earlier]) + number_of(scope.values[name])

        m = self.survey.monad
        mixing = abstraction(name, call("unit", m.unit, Code(f"7 * {earlier} + {name}", mix)))
        effect = self._replace(room=0, results=()).computation()
        return call("bind", m.bind, effect, mixing)

    def _everything(self) -> Code:
        """It reads the environment and the state, and its result depends on all that it can see."""
        m, names = self.survey.monad, list(self.results)
        reads = [_reading(power) for power in self._readable()]
        for _ in reads:
            names.append(_next_name("x", tuple(names)))
        terms = list(zip(count(2), names))

        def total(scope: Scope) -> int:
            return sum(factor * number_of(scope.values[name]) for factor, name in terms)

        text = " + ".join(f"{factor} * {name}" for factor, name in terms)
        code = call("unit", m.unit, Code(text or "0", total))
        for read in reversed(reads):
            code = call("bind", m.bind, read, abstraction(names.pop(), code))
        return code

    def _branch(self) -> Code:
        name = self.results[-1]
        divisor = self.values.choices.pick([2, 3, 4, 5], [3, 2, 1, 1])
        test = Code(f"{name} % {divisor}", lambda scope: number_of(scope.values[name]) % divisor)
        side = self._replace(room=max(self.room - 1, 0), is_pipeline=False).computation
        return conditional(test, side(), side())

    def _jump(self, continuation: str) -> Code:
        return application(variable(continuation), self._result())

    def _lift(self, inner: Survey) -> Code:
        # The inner monad cannot call our continuations.
        lifted = Place(self.values, inner, max(self.room - 1, 0), self.results).computation()
        if any(power.capability.kind == "delimited" for power in inner.powers):
            lifted = call("reset", inner.delimited, lifted)
        return call("lift", self.survey.monad.lift, lifted)

    def _effect(self, power: Power) -> Code:
        """A use of one of the operations of a capability."""
        capability, samples, traits = power

        def use(method: str, *arguments: Code) -> Code:
            operation = getattr(capability.instance, method)
            return call(capability.prefix + method, operation, *arguments)

        match capability.kind:
            case "reader" if self._either():
                return use("local", self.values.function(samples), self._part())
            case "reader":
                return use("ask")
            case "state" if self._either():
                return self._then(use("put", self._value(samples)))
            case "state":
                return use("get")
            case "tell":
                return self._then(use("tell", self._value(samples)))
            case "writer" if "censor" in traits and traits & _KNOWN_LOGS and self._either():
                return use("censor", self.values.edit(power), self._part())
            case "writer":
                return use("listen", self._part())
            case "throw":
                return use("throw", self._value(samples))
            case "choice" if self.values.choices.pick([True, False], [1, 4]):
                return use("empty")
            case "choice":
                return use("plus", self._part(), self._part())
            case "error":
                return use("catch", self._part(), self._handler())
            case "cont":
                return use("callcc", self._function_of_continuation())
            case "delimited" if self._either():
                return use("shift", self._function_of_continuation())
            case _:
                return use("reset", self._part())

    def _handler(self) -> Code:
        return self._smaller().function() if self.room > 0 else abstraction("_", self._unit())

    def _then(self, first: Code) -> Code:
        if not self._either():
            return first  # a mistake of `bind` may show only on what no bind has touched
        return call("bind", self.survey.monad.bind, first, abstraction("_", self._part()))


def _reading(power: Power) -> Code:
    capability = power.capability
    method = _READS[capability.kind]
    return call(capability.prefix + method, getattr(capability.instance, method))


def _next_name(letter: str, taken: tuple[str, ...]) -> str:
    """Such as x, then x1, then x2."""
    return f"{letter}{len(taken)}" if taken else letter
