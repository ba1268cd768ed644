"""Generated computations with real effects. Each can be built in a monad, and shown as code."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

from hypothesis import assume
from hypothesis import strategies as st

from ._leaves import drawn, pick
from ._stacks import Capability, capabilities_of, inner_of

Scope: TypeAlias = dict[str, Any]
Draw: TypeAlias = st.DrawFn


class Code(NamedTuple):
    """Python text, and what it gives for the values of its variables."""

    text: str
    build: Callable[[Scope], Any]

    def __repr__(self) -> str:
        return self.text


class Names(NamedTuple):
    """The variables in scope: results of earlier computations, and captured continuations."""

    numbers: tuple[str, ...] = ()
    continuations: tuple[str, ...] = ()


SMALL = st.integers(0, 5)
_FUEL = "calls left"


def number(draw: Draw, names: Names) -> Code:
    offset = draw(SMALL)
    name = draw(st.sampled_from([*reversed(names.numbers), None]))
    if name is None:
        return Code(str(offset), lambda _: offset)
    return Code(f"{name} + {offset}" if offset else name, lambda scope: scope[name] + offset)


@st.composite
def pure_functions(draw: Draw) -> Code:
    offset, factor = draw(st.integers(1, 5)), draw(st.integers(1, 3))
    text = f"lambda n: n + {offset}" if factor == 1 else f"lambda n: {factor} * n + {offset}"
    return Code(text, lambda _: lambda n: factor * n + offset)


LOG_EDITS = st.sampled_from(
    [
        Code("lambda log: log[1:]", lambda _: lambda log: log[1:]),
        Code("lambda log: log[::-1]", lambda _: lambda log: log[::-1]),
        Code("lambda log: [*log, 9]", lambda _: lambda log: [*log, 9]),
    ]
)


def call(name: str, function: Callable[..., Any], *arguments: Code) -> Code:
    text = f"{name}({', '.join(argument.text for argument in arguments)})"
    return Code(text, lambda scope: function(*[a.build(scope) for a in arguments]))


def abstraction(name: str, body: Code) -> Code:
    def apply(scope: Scope, value: object) -> Any:
        assume(next(scope[_FUEL], False))
        return body.build({**scope, name: value})

    return Code(f"lambda {name}: {body.text}", lambda scope: partial(apply, scope))


def empty_scope() -> Scope:
    """Choice over choice takes doubly exponential time, so an example gets only so many calls."""
    return {_FUEL: repeat(True, 2000)}


_CHECKSUM = Code("checksum", lambda _: lambda pair: pair[0] + hash(tuple(pair[1])) % 7)


class Computations:
    """Strategies for computations of integers in one monad."""

    def __init__(self, monad: Any, capabilities: Sequence[Capability]) -> None:
        self.monad, self.capabilities = monad, capabilities
        inner = inner_of(monad) if hasattr(monad, "lift") else None
        self.inner = inner and Computations(inner, capabilities_of(inner))

    def without(self, kinds: frozenset[str]) -> "Computations":
        fewer = Computations(self.monad, [c for c in self.capabilities if c.kind not in kinds])
        fewer.inner = self.inner and self.inner.without(kinds)
        return fewer

    def delimited(self, code: Code) -> Code:
        """``code`` inside a ``reset``, if a ``shift`` in it would need one."""
        for capability in self.capabilities:
            if capability.kind == "delimited":
                return call(capability.prefix + "reset", capability.instance.reset, code)
        return code

    def computations(self, size: int = 3, names: Names = Names()) -> st.SearchStrategy[Code]:  # noqa: B008
        return drawn(partial(self._computation, size=size, names=names))

    def functions(self, size: int = 3, names: Names = Names()) -> st.SearchStrategy[Code]:  # noqa: B008
        name = f"x{len(names.numbers) or ''}"
        inside = names._replace(numbers=(*names.numbers, name))
        return self.computations(size, inside).map(partial(abstraction, name))

    def _computation(self, draw: Draw, size: int, names: Names) -> Code:
        return pick(draw, list(self._options(draw, size - 1, names)))()

    def _options(self, draw: Draw, size: int, names: Names) -> Iterator[Callable[[], Code]]:
        """The ways to go on, the simplest first."""
        m = self.monad

        def value() -> Code:
            return number(draw, names)

        def unit() -> Code:
            return call("unit", m.unit, value())

        def part() -> Code:
            return draw(self.computations(size, names)) if size > 0 else unit()

        def function() -> Code:
            return draw(self.functions(size, names))

        def capturing() -> Code:
            k = f"k{len(names.continuations) or ''}"
            inside = names._replace(continuations=(*names.continuations, k))
            return abstraction(k, draw(self.computations(size, inside)))

        def jump(k: str) -> Code:
            argument = value()
            return Code(f"{k}({argument.text})", lambda scope: scope[k](argument.build(scope)))

        def effect(capability: Capability) -> Code:
            def use(method: str, *arguments: Code) -> Code:
                bound = getattr(capability.instance, method)
                return call(capability.prefix + method, bound, *arguments)

            kind, other = capability.kind, size > 0 and draw(st.booleans())
            if kind == "reader":
                return use("local", draw(pure_functions()), part()) if other else use("ask")
            if kind == "state" and draw(st.booleans()):
                return use("get")
            if kind in ("state", "tell"):
                first = use("put" if kind == "state" else "tell", value())
                return call("then", lambda a, b: m.bind(a, lambda _: b), first, part())
            if kind == "writer" and other:
                return use("censor", draw(LOG_EDITS), part())
            if kind == "writer":
                heard = use("listen", part())
                return call(
                    "fmap", lambda f, c: m.bind(c, lambda v: m.unit(f(v))), _CHECKSUM, heard
                )
            if kind == "throw":
                return use(
                    "throw", Code("None", lambda _: None) if capability.only_error else value()
                )
            if kind == "choice":
                return use("empty") if draw(SMALL) == 5 else use("plus", part(), part())
            if size <= 0:
                return unit()
            if kind == "error":
                body, handler = part(), function()
                return use(
                    "catch", body, handler._replace(build=lambda s: on_error(handler.build(s)))
                )
            if kind == "cont":
                return use("callcc", capturing())
            return use("reset", part()) if other else use("shift", capturing())

        yield unit
        for capability in self.capabilities:
            yield partial(effect, capability)
            yield partial(effect, capability)
        for k in names.continuations:
            yield from [partial(jump, k)] * 3
        if inner := self.inner:
            lifted = inner.computations(max(size, 1), Names(names.numbers)).map(inner.delimited)
            yield from [lambda: call("lift", m.lift, draw(lifted))] * 2
        if size > 0:
            binds = 1 + len(self.capabilities)
            yield from [lambda: call("bind", m.bind, part(), function())] * binds


def on_error(function: Callable[[int], Any]) -> Callable[[int | None], Any]:
    return lambda error: function(error or 0)
