"""What a monad can do and how it is run, found out from its methods and its ``inner``."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..monads import IDENTITY


class World(NamedTuple):
    """What a computation is run in. The laws use integers for environments and states."""

    environment: int
    state: int
    continuation: Callable[[Any], Any]


WORLDS = (
    World(0, 0, lambda result: result),
    World(3, 7, lambda result: ("then", result)),
    World(-2, 11, lambda result: [result, result]),
)

# Each capability: the method that shows it, and the method that lifts it.
_CAPABILITIES = {
    "reader": ("ask", "lift_reader"),
    "state": ("get", "lift_state"),
    "tell": ("tell", "lift_tell"),
    "writer": ("listen", "lift_writer"),
    "throw": ("throw", "lift_throw"),
    "error": ("catch", "lift_error"),
    "cont": ("callcc", "lift_cont"),
    "delimited": ("shift", "lift_delimited"),
    "choice": ("plus", "lift_choice"),
}


class Capability(NamedTuple):
    kind: str
    instance: Any
    layer: int = 0
    """How many transformers it was lifted through."""
    avoids: frozenset[str] = frozenset()
    """The kinds of effect in whose presence its laws are known not to hold."""
    only_error: bool = False
    """Whether ``None`` is the only error, as in Option."""

    @property
    def prefix(self) -> str:
        return "inner." * self.layer

    def error(self, number: int) -> int | None:
        return None if self.only_error else number


def inner_of(monad: object) -> Any:
    inner = getattr(monad, "inner", None)
    return None if inner is IDENTITY else inner


def _own(instance: object) -> list[Capability]:
    return [
        Capability(kind, instance, only_error=hasattr(instance, "nothing"))
        for kind, (method, _) in _CAPABILITIES.items()
        if hasattr(instance, method)
    ]


def capabilities_of(monad: object, extra: Iterable[object] = ()) -> list[Capability]:
    """The monad's own capabilities, and those of its inner monads that it can lift."""
    found = [capability for instance in (monad, *extra) for capability in _own(instance)]
    inner = inner_of(monad)
    for capability in capabilities_of(inner) if inner else ():
        if lift := getattr(monad, _CAPABILITIES[capability.kind][1], None):
            avoids = capability.avoids
            if capability.kind == "reader" and hasattr(monad, "callcc"):
                avoids |= {"cont", "delimited"}  # a jump out of a lifted `local` cannot undo it
            lifted, layer = lift(capability.instance), capability.layer + 1
            found.append(capability._replace(instance=lifted, layer=layer, avoids=avoids))
    # A computation has one answer type, so only the outermost `shift` can be used.
    hidden = [capability for capability in found if capability.kind == "delimited"][1:]
    return [capability for capability in found if not any(capability is h for h in hidden)]


def run_stack(monad: Any, computation: object, world: World) -> object:
    """Run each layer in turn. Its ``run`` gets the environment, the state or the continuation."""
    inner = inner_of(monad)

    def finish(result: object) -> object:
        return inner.unit(world.continuation(result)) if inner else world.continuation(result)

    offered = {"ask": world.environment, "get": world.state, "callcc": finish}
    arguments = [value for method, value in offered.items() if hasattr(monad, method)]
    wanted = len(inspect.signature(monad.run).parameters) - 1
    result = monad.run(computation, *arguments[:wanted])
    return run_stack(inner, result, world) if inner else result
