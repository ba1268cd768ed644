"""What a monad can do and how it is run, found out from its methods and its ``inner``."""

import inspect
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from ..monads import (
    IDENTITY,
    Identity,
    Monad,
    MonadChoice,
    MonadCont,
    MonadDelimited,
    MonadError,
    MonadReader,
    MonadState,
    MonadTell,
    MonadThrow,
    MonadWriter,
    Stack,
)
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


Run: TypeAlias = Callable[[Opaque, World], object]
"""From a computation to something that can be compared."""

WORLDS = (
    World(0, 0, lambda result: result),
    World(3, 7, lambda result: ("then", result)),
    World(-2, 11, lambda result: [result, result]),
)


class _Kind(NamedTuple):
    protocol: type
    methods: dict[str, int]
    """What a monad must have, and how many arguments each takes."""
    lifter: str
    """A transformer with this method can lift it."""


KINDS = {
    "reader": _Kind(MonadReader, {"ask": 0, "local": 2}, "lift_reader"),
    "state": _Kind(MonadState, {"get": 0, "put": 1}, "lift_state"),
    "tell": _Kind(MonadTell, {"tell": 1}, "lift_tell"),
    "writer": _Kind(MonadWriter, {"tell": 1, "listen": 1}, "lift_writer"),
    "throw": _Kind(MonadThrow, {"throw": 1}, "lift_throw"),
    "error": _Kind(MonadError, {"throw": 1, "catch": 2}, "lift_error"),
    "cont": _Kind(MonadCont, {"callcc": 1}, "lift_cont"),
    "delimited": _Kind(MonadDelimited, {"shift": 1, "reset": 1}, "lift_delimited"),
    "choice": _Kind(MonadChoice, {"empty": 0, "plus": 2}, "lift_choice"),
}


_AVOIDS = {"writer": frozenset({"delimited"})}  # a `shift` out of `listen` never comes to its end


def takes(function: Opaque, count: int) -> bool:
    """Whether ``function`` can be called with so many arguments."""
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # some built-in functions do not say
        return True
    return True


def has(instance: object, method: str, count: int) -> bool:
    return takes(getattr(instance, method, None), count)


def is_monad(instance: object) -> bool:
    return has(instance, "unit", 1) and has(instance, "bind", 2)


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
    declared: bool = False
    """Whether it comes from a subclass of our protocol, and so promises all that that says."""

    @property
    def prefix(self) -> str:
        """What comes before its methods when a computation is shown."""
        return "inner." * self.layer


def declares(instance: object, protocol: type) -> bool:
    return protocol in type(instance).__mro__  # `isinstance` refuses a Protocol


def overrides(capability: Capability, operation: str) -> bool:
    protocol = KINDS[capability.kind].protocol if capability.kind in KINDS else Monad
    ours = getattr(protocol, operation, None)
    theirs = getattr(getattr(capability.instance, operation, None), "__func__", None)
    return ours is None or ours is not theirs


def inner_of(monad: object) -> Subject | None:
    """The monad under a transformer. Identity adds nothing, so it does not count."""
    inner = getattr(monad, "inner", None)
    return None if inner is IDENTITY or not is_monad(inner) else inner


def capabilities_of(monad: object, extra: Iterable[object] = ()) -> list[Capability]:
    """The monad's own capabilities, and those of its inner monads that it can lift."""
    given = [capability for instance in extra for capability in _own(instance)]
    if isinstance(monad, Stack):
        return _with_one_shift(_of_stack(monad) + given)
    return _with_one_shift(_own(monad) + given + _lifted(monad))


def _own(instance: object) -> list[Capability]:
    return [
        Capability(
            kind,
            instance,
            avoids=_AVOIDS.get(kind, frozenset()),
            throws_only_none=kind in ("throw", "error") and hasattr(instance, "nothing"),
            declared=declares(instance, needed.protocol),
        )
        for kind, needed in KINDS.items()
        if all(has(instance, method, count) for method, count in needed.methods.items())
    ]


def _of_stack(stack: Subject) -> list[Capability]:
    """A Stack has every method. Those of the outermost layer of each kind work."""
    found: dict[str, Capability] = {}
    for capability in capabilities_of(stack._layers.top):
        if capability.declared and capability.layer <= len(stack._layers.effects):
            capability = capability._replace(instance=stack, layer=0)
        found.setdefault(capability.kind, capability)
    return list(found.values())


def _lifted(monad: object) -> list[Capability]:
    inner = inner_of(monad)
    if inner is None:
        return []
    lifted = []
    for below in capabilities_of(inner):
        lift = getattr(monad, KINDS[below.kind].lifter, None)
        if lift is None or (below.kind == "choice" and not below.declared):
            continue  # lifting a choice needs `choose`, and all the results of both sides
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


def arguments_of_run(monad: object, run: Opaque, before: int) -> list[str]:
    """The fields of a `World` that ``run`` takes, after so many other arguments."""
    offered = [
        field
        for field, method, count in [
            ("environment", "ask", 0),
            ("state", "get", 0),
            ("continuation", "callcc", 1),
        ]
        if has(monad, method, count)
    ]
    if "state" in offered and hasattr(monad, "put") and not has(monad, "put", 1):
        offered.remove("state")  # it is a store of keys and values
    for count in range(len(offered), -1, -1):
        if takes(run, before + count):
            return offered[:count]
    problem = "has no `run`" if run is None else "has a `run` whose arguments the kit cannot guess"
    raise TypeError(f"{name_of(monad)} {problem}: pass run=lambda computation, world: ...")


def name_of(monad: object) -> str:
    return getattr(monad, "__name__", type(monad).__name__)


def runner(monad: Subject) -> Run:
    """Runs each layer in turn. Its ``run`` gets the environment, the state or the continuation."""
    if isinstance(monad, Stack):
        return _stack_runner(monad)
    fields = arguments_of_run(monad, getattr(monad, "run", None), before=1)
    inner = inner_of(monad)
    if inner is None:
        return lambda computation, world: monad.run(
            computation, *(getattr(world, field) for field in fields)
        )
    run_inner = runner(inner)

    def run(computation: object, world: World) -> object:
        ours = world._replace(continuation=lambda result: inner.unit(world.continuation(result)))
        return run_inner(monad.run(computation, *(getattr(ours, field) for field in fields)), world)

    return run


def _stack_runner(stack: Subject) -> Run:
    layers = {"Reader": "environment", "State": "state"}
    fields = [field for layer, field in layers.items() if layer in stack._layers.effects]
    run_base = None if isinstance(stack.inner, Identity) else runner(stack.inner)

    def run(computation: object, world: World) -> object:
        arguments = {field: getattr(world, field) for field in fields}
        if run_base is None:
            return stack.run(computation, **arguments)
        return run_base(stack.lower(computation, **arguments), world)

    return run


def depth_of(monad: Subject) -> int:
    """How many layers it has."""
    if isinstance(monad, Stack):
        return depth_of(monad._layers.top)
    inner = inner_of(monad)
    return 1 if inner is None else 1 + depth_of(inner)


def run_stack(monad: Subject, computation: object, world: World) -> object:
    return runner(monad)(computation, world)
