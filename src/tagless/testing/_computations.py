"""Generated computations with real effects.

A change to what is drawn here, or to the order of the draws, changes the examples that exercises
are graded on.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from hypothesis import strategies as st

from ._aliases import Opaque, Subject
from ._code import Code, abstraction, application, as_handler, call, constant, variable
from ._leaves import drawn, one_in, pick, weighted
from ._stacks import Capability, capabilities_of, delimiter_among, inner_of

SMALL_NUMBERS = st.integers(0, 5)

LOG_EDITS = st.sampled_from(
    [
        constant(lambda log: log[1:], "lambda log: log[1:]"),
        constant(lambda log: log[::-1], "lambda log: log[::-1]"),
        constant(lambda log: [*log, 9], "lambda log: [*log, 9]"),
    ]
)


@st.composite
def pure_functions(draw: st.DrawFn) -> Code:
    offset = draw(st.integers(1, 5))
    factor = draw(st.integers(1, 3))
    scaled = "n" if factor == 1 else f"{factor} * n"
    return constant(lambda n: factor * n + offset, f"lambda n: {scaled} + {offset}")


def _checksum(heard: tuple[int, list[int]]) -> int:
    """A small number that depends on the result, and on the order of the entries."""
    result, entries = heard
    return result + hash(tuple(entries)) % 7


class Names(NamedTuple):
    """The variables in scope: results of earlier computations, and captured continuations."""

    numbers: tuple[str, ...] = ()
    continuations: tuple[str, ...] = ()


_NO_NAMES = Names()


def _next_name(letter: str, taken: tuple[str, ...]) -> str:
    """Such as x, then x1, then x2."""
    return f"{letter}{len(taken)}" if taken else letter


class Computations:
    """Strategies for computations of integers in one monad."""

    def __init__(self, monad: Subject, capabilities: Sequence[Capability]) -> None:
        self.monad = monad
        self.capabilities = capabilities
        self.inner: Computations | None = None
        """For the inner monad, if its computations can be lifted."""
        inner = inner_of(monad)
        if inner is not None and hasattr(monad, "lift"):
            self.inner = Computations(inner, capabilities_of(inner))

    def without(self, kinds: frozenset[str]) -> "Computations":
        """The same, with no effect of these kinds in any layer."""
        kept = [capability for capability in self.capabilities if capability.kind not in kinds]
        fewer = Computations(self.monad, kept)
        if self.inner:
            fewer.inner = self.inner.without(kinds)
        return fewer

    def delimited(self, code: Code) -> Code:
        """``code`` inside a ``reset``, if a ``shift`` in it would need one."""
        delimiter = delimiter_among(self.capabilities)
        return code if delimiter is None else _use(delimiter, "reset", code)

    def computations(self, size: int = 3, names: Names = _NO_NAMES) -> st.SearchStrategy[Code]:
        """Computations that nest at most about ``size`` deep."""
        return drawn(lambda draw: _Place(draw, self, size - 1, names).computation())

    def functions(self, size: int = 3, names: Names = _NO_NAMES) -> st.SearchStrategy[Code]:
        """Functions from a number to a computation."""
        name = _next_name("x", names.numbers)
        inside = names._replace(numbers=(*names.numbers, name))
        return self.computations(size, inside).map(partial(abstraction, name))


def _use(capability: Capability, method: str, *arguments: Code) -> Code:
    return call(capability.prefix + method, getattr(capability.instance, method), *arguments)


class _Place(NamedTuple):
    """A place in a computation that is being generated."""

    draw: st.DrawFn
    source: Computations
    room: int
    """The size of its parts."""
    names: Names

    def computation(self) -> Code:
        build = pick(self.draw, weighted(self._options()))
        return build()

    def _options(self) -> Iterator[tuple[Callable[[], Code], int]]:
        """The ways to go on, the simplest first, each with its weight."""
        yield self._unit, 1
        for capability in self.source.capabilities:
            yield partial(self._effect, capability), 2
        for name in self.names.continuations:
            yield partial(self._jump, name), 3
        if self.source.inner:
            yield partial(self._lift, self.source.inner), 2
        if self.room > 0:
            yield self._bind, 1 + len(self.source.capabilities)

    # The parts.

    def _number(self) -> Code:
        offset = self.draw(SMALL_NUMBERS)
        name = self.draw(st.sampled_from([*reversed(self.names.numbers), None]))
        if name is None:
            return constant(offset)
        text = f"{name} + {offset}" if offset else name
        return Code(text, lambda scope: scope.values[name] + offset)

    def _part(self) -> Code:
        if self.room <= 0:
            return self._unit()
        return self.draw(self.source.computations(self.room, self.names))

    def _function(self) -> Code:
        return self.draw(self.source.functions(self.room, self.names))

    def _function_of_continuation(self) -> Code:
        name = _next_name("k", self.names.continuations)
        inside = self.names._replace(continuations=(*self.names.continuations, name))
        return abstraction(name, self.draw(self.source.computations(self.room, inside)))

    # The computations.

    def _unit(self) -> Code:
        return call("unit", self.source.monad.unit, self._number())

    def _bind(self) -> Code:
        return call("bind", self.source.monad.bind, self._part(), self._function())

    def _jump(self, continuation: str) -> Code:
        return application(variable(continuation), self._number())

    def _lift(self, inner: Computations) -> Code:
        names = Names(self.names.numbers)  # the inner monad cannot call our continuations
        computations = inner.computations(max(self.room, 1), names).map(inner.delimited)
        return call("lift", self.source.monad.lift, self.draw(computations))

    def _effect(self, capability: Capability) -> Code:
        """A use of one of the operations of ``capability``."""
        use = partial(_use, capability)
        has_room = self.room > 0
        encloses = has_room and self.draw(st.booleans())
        match capability.kind:
            case "reader" if encloses:
                return use("local", self.draw(pure_functions()), self._part())
            case "reader":
                return use("ask")
            case "state":
                if self.draw(st.booleans()):
                    return use("get")
                return self._then(use("put", self._number()))
            case "tell":
                return self._then(use("tell", self._number()))
            case "writer" if encloses:
                return use("censor", self.draw(LOG_EDITS), self._part())
            case "writer":
                return self._with_checksum(use("listen", self._part()))
            case "throw" if capability.throws_only_none:
                return use("throw", constant(None))
            case "throw":
                return use("throw", self._number())
            case "choice":
                if one_in(self.draw, 6):
                    return use("empty")
                return use("plus", self._part(), self._part())
            case "error" if has_room:
                return use("catch", self._part(), as_handler(self._function()))
            case "cont" if has_room:
                return use("callcc", self._function_of_continuation())
            case "delimited" if encloses:
                return use("reset", self._part())
            case "delimited" if has_room:
                return use("shift", self._function_of_continuation())
            case _:
                return self._unit()

    # These two go through `bind`, so that a wrong `then` or `fmap` breaks only its own laws.

    def _then(self, first: Code) -> Code:
        def then(before: Opaque, after: Opaque) -> Opaque:
            return self.source.monad.bind(before, lambda _: after)

        return call("then", then, first, self._part())

    def _with_checksum(self, listening: Code) -> Code:
        monad = self.source.monad

        def fmap(function: Callable[[Opaque], int], computation: Opaque) -> Opaque:
            return monad.bind(computation, lambda heard: monad.unit(function(heard)))

        return call("fmap", fmap, constant(_checksum, "checksum"), listening)
