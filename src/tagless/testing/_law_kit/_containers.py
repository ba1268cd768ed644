"""A class whose instances are the computations, seen as a monad object."""

import asyncio
import inspect
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import wraps
from types import SimpleNamespace

from .._aliases import Opaque, Subject
from .._stacks import Run, World, arguments_of_run, has

_UNITS = ("unit", "pure", "of", "from_value", "return_", "ret")

# What our operations are called in other libraries.
_SYNONYMS = {"fmap": "map", "join": "flatten", "throw": "from_failure", "catch": "lash"}

# For the operations that take a computation: which argument a method gets as `self`.
_RECEIVERS = {
    "bind": 0, "then": 0, "join": 0, "bind2": 0, "listen": 0, "catch": 0, "reset": 0, "plus": 0,
    "fmap": 1, "local": 1, "censor": 1,
}  # fmt: skip


def _is_static(cls: type, name: str) -> bool:
    """Whether the attribute needs no instance."""
    return not inspect.isfunction(inspect.getattr_static(cls, name))


def is_container(cls: type) -> bool:
    """Whether it is not just a namespace of static functions."""
    return not (has(cls, "bind", 2) and _is_static(cls, "bind"))


def is_from_returns(cls: type) -> bool:
    return cls.__module__.startswith("returns.")


def _as_function(cls: type, name: str, receiver: int) -> Callable[..., object]:
    @wraps(getattr(cls, name))  # so that it takes as many arguments as the method does
    def call(*arguments: object) -> object:
        others = arguments[:receiver] + arguments[receiver + 1 :]
        return getattr(arguments[receiver], name)(*others)

    return call


def binds_at_once(unit: Callable[[int], Opaque]) -> bool:
    """Whether ``bind`` calls its function, with the value, before it returns."""
    seen: list[object] = []

    def note(value: object) -> object:
        seen.append(value)
        return unit(0)

    with suppress(Exception):
        unit(7).bind(note)
    return seen == [7]


def _unit_of(cls: type) -> Subject:
    for name in _UNITS:
        if has(cls, name, 1) and _is_static(cls, name):
            return getattr(cls, name)
    if binds_at_once(cls):
        return cls
    names = ", ".join(_UNITS)
    raise TypeError(f"{cls.__name__} has no static method called one of {names}: pass unit=...")


def monad_of(cls: type, unit: Subject | None) -> Subject:
    if has(cls, "bind", 3) and not has(cls, "bind", 2):
        raise TypeError(f"pass a monad, not its class: write {cls.__name__}(...)")
    unit = unit or _unit_of(cls)
    operations: dict[str, object] = {}
    for name in dir(cls):
        if name.startswith("_"):
            continue
        if _is_static(cls, name):
            operations[name] = getattr(cls, name, None)
    for ours in _RECEIVERS.keys() | _SYNONYMS.keys():
        name = ours if hasattr(cls, ours) else _SYNONYMS.get(ours, ours)
        if name in operations:
            operations[ours] = operations[name]
        elif hasattr(cls, name) and ours in _RECEIVERS:
            operations[ours] = _as_function(cls, name, _RECEIVERS[ours])
    operations |= {"unit": unit, "bind": lambda first, rest: first.bind(rest), "inner": None}
    return SimpleNamespace(**operations, __name__=cls.__name__)


async def _awaited(pending: Awaitable[object]) -> object:
    return await pending


def _run_returns(computation: Opaque, world: World) -> object:
    if callable(computation):  # RequiresContext and its kin
        computation = computation(world.environment)
    if inspect.isawaitable(computation):  # Future and its kin
        return asyncio.run(_awaited(computation))
    return computation


def container_runner(example: object, monad: Subject) -> Run:
    """A computation is run by its ``run`` or by calling it. If it has neither, it is its output."""
    if is_from_returns(type(example)):
        return _run_returns
    method = "run" if hasattr(example, "run") else "__call__"
    if not hasattr(example, method):
        return lambda computation, world: computation
    fields = arguments_of_run(monad, getattr(example, method), before=0)

    def run(computation: object, world: World) -> object:
        return getattr(computation, method)(*(getattr(world, field) for field in fields))

    return run
