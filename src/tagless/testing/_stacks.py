"""What a monad can do and how it is run, found out from its methods and its ``inner``."""

import inspect
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..monads import IDENTITY
from ._aliases import Opaque, Subject


class World(NamedTuple):
    """What a computation is run in. The laws use integers for environments and states.

    A ``run`` that you pass to `monad_laws` gets one, and takes from it what its monad needs.
    """

    environment: int
    """What ``ask`` should give."""
    state: int
    """The state to start from."""
    continuation: Callable[[Opaque], Opaque]
    """From the last result to the answer, for a monad with continuations."""


WORLDS = (
    World(0, 0, lambda result: result),
    World(3, 7, lambda result: ("then", result)),
    World(-2, 11, lambda result: [result, result]),
)


class _Methods(NamedTuple):
    sign: str
    """A monad with this method has the capability."""
    lifter: str
    """A transformer with this method can lift it."""


_KINDS = {
    "reader": _Methods("ask", "lift_reader"),
    "state": _Methods("get", "lift_state"),
    "tell": _Methods("tell", "lift_tell"),
    "writer": _Methods("listen", "lift_writer"),
    "throw": _Methods("throw", "lift_throw"),
    "error": _Methods("catch", "lift_error"),
    "cont": _Methods("callcc", "lift_cont"),
    "delimited": _Methods("shift", "lift_delimited"),
    "choice": _Methods("plus", "lift_choice"),
}


class Capability(NamedTuple):
    """A group of operations with laws of its own, and the object that has them."""

    kind: str
    instance: Subject
    layer: int = 0
    """How many transformers it was lifted through."""
    avoids: frozenset[str] = frozenset()
    """The kinds of effect in whose presence its laws are known not to hold."""
    throws_only_none: bool = False
    """Whether ``None`` is the only error, as in Option."""

    @property
    def prefix(self) -> str:
        """What comes before its methods when a computation is shown."""
        return "inner." * self.layer

    def error(self, number: int) -> int | None:
        """An error that it can throw."""
        return None if self.throws_only_none else number


def inner_of(monad: object) -> Subject | None:
    """The monad under a transformer. Identity adds nothing, so it does not count."""
    inner = getattr(monad, "inner", None)
    return None if inner is IDENTITY else inner


def capabilities_of(monad: object, extra: Iterable[object] = ()) -> list[Capability]:
    """The monad's own capabilities, and those of its inner monads that it can lift."""
    found = [capability for instance in (monad, *extra) for capability in _own(instance)]
    found += _lifted(monad)
    return _with_one_shift(found)


def _own(instance: object) -> list[Capability]:
    return [
        Capability(kind, instance, throws_only_none=hasattr(instance, "nothing"))
        for kind, methods in _KINDS.items()
        if hasattr(instance, methods.sign)
    ]


def _lifted(monad: object) -> list[Capability]:
    inner = inner_of(monad)
    if inner is None:
        return []
    lifted = []
    for below in capabilities_of(inner):
        lift = getattr(monad, _KINDS[below.kind].lifter, None)
        if lift is None:
            continue
        avoids = below.avoids
        if below.kind == "reader" and hasattr(monad, "callcc"):
            avoids |= {"cont", "delimited"}  # a jump out of a lifted `local` cannot undo it
        instance = lift(below.instance)
        lifted.append(below._replace(instance=instance, layer=below.layer + 1, avoids=avoids))
    return lifted


def delimiter_among(capabilities: Iterable[Capability]) -> Capability | None:
    """The outermost capability with ``shift`` and ``reset``."""
    for capability in capabilities:
        if capability.kind == "delimited":
            return capability
    return None


def _with_one_shift(capabilities: list[Capability]) -> list[Capability]:
    """A computation has one answer type, so only the outermost ``shift`` can be used."""
    outermost = delimiter_among(capabilities)
    return [each for each in capabilities if each.kind != "delimited" or each is outermost]


def run_stack(monad: Subject, computation: object, world: World) -> object:
    """Run each layer in turn. Its ``run`` gets the environment, the state or the continuation."""
    inner = inner_of(monad)

    def finish(result: object) -> object:
        answer = world.continuation(result)
        return answer if inner is None else inner.unit(answer)

    offered = {"ask": world.environment, "get": world.state, "callcc": finish}
    arguments = [value for method, value in offered.items() if hasattr(monad, method)]
    wanted = len(inspect.signature(monad.run).parameters) - 1  # besides the computation
    result = monad.run(computation, *arguments[:wanted])
    return result if inner is None else run_stack(inner, result, world)
