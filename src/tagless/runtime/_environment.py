"""Environments: linked bindings, the innermost first."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from operator import attrgetter
from typing import Any, TypeAlias

from ..base import Reference, Span, UnboundVariable, plain_name, unbound, used_too_early
from ._values import UNSET, Cell, Value

_NEAR, _FAR = 8, 512

Extend: TypeAlias = "Callable[[str, Value, Environment], Environment]"


class Environment(Cell):
    """One binding in front of an enclosing environment. It is also that variable's cell."""

    __slots__ = ("name", "parent", "shortcuts")

    def __init__(self, name: str, value: Value, parent: "Environment | None") -> None:
        self.name = name
        self.value = value
        self.parent = parent
        self.shortcuts: dict[str | int, Environment] | None = None

    @staticmethod
    def empty() -> "Environment":
        return Environment("", None, None)

    def find(self, name: str) -> "Environment":
        """The innermost binding of ``name``. A long search leaves shortcuts for the next."""
        binding: Environment | None = self
        passed: list[Environment] = []
        hops = 0
        while binding is not None and binding.name != name:
            if binding.shortcuts is not None and name in binding.shortcuts:
                binding = binding.shortcuts[name]
                break
            hops += 1
            if hops >= _NEAR and hops & (hops - 1) == 0:
                passed.append(binding)
            binding = binding.parent
        if binding is None:
            raise unbound(plain_name(name))
        for waypoint in passed:
            if waypoint.shortcuts is None:
                waypoint.shortcuts = {}
            waypoint.shortcuts[name] = binding
        return binding

    def _ancestor(self, stride: int) -> "Environment":
        """The binding ``stride`` places out, where ``stride`` is a power of `_NEAR`."""
        if stride == 1:
            return self.parent or self
        if self.shortcuts is None:
            self.shortcuts = {}
        if stride not in self.shortcuts:
            binding = self
            for _ in range(_NEAR):
                binding = binding._ancestor(stride // _NEAR)
            self.shortcuts[stride] = binding
        return self.shortcuts[stride]

    def bindings(self) -> Iterator["Environment"]:
        """The bindings that are not shadowed, the innermost first."""
        seen = {""}
        binding: Environment | None = self
        while binding is not None:
            if binding.name not in seen:
                seen.add(binding.name)
                yield binding
            binding = binding.parent


def _path(name: str) -> list[str] | None:
    if isinstance(name, Reference) and name.distance is not None and name.distance <= 2 * _NEAR:
        return ["parent"] * name.distance
    return None


def declare(
    names: Sequence[str], env: Environment, extend: Extend = Environment
) -> tuple[Environment, dict[str, Environment]]:
    """Bind names that have no value yet. Gives the new environment, and their cells."""
    cells = {}
    for name in filter(None, names):
        env = extend(name, UNSET, env)
        cells[name] = env if env.name == name else env.find(name)
    if len(cells) > _NEAR and env.shortcuts is None:
        env.shortcuts = dict(cells.items())
    return env, cells


def _far_getter(level: int, target: int) -> Callable[[Environment], Environment]:
    """Strides start at round levels, so that all lookups share them and each takes few."""
    strides = []
    while level > target:
        stride = 1
        while level % (stride * _NEAR) == 0 and level - stride * _NEAR >= target:
            stride *= _NEAR
        strides.append(stride)
        level -= stride
    return lambda env: reduce(Environment._ancestor, strides, env)


def binding_getter(name: str, span: Span | None) -> Callable[[Environment], Environment]:
    """How to find a variable's cell: by its position if that is known, else by its name."""
    path = _path(name)
    if path is not None:
        return attrgetter(".".join(path)) if path else lambda env: env
    if isinstance(name, Reference) and (name.distance or 0) > _FAR:
        return _far_getter(name.variable.level + (name.distance or 0), name.variable.level)
    key = str(name)

    def search(env: Environment) -> Environment:
        try:
            return env.find(key)
        except UnboundVariable as error:
            raise error.at(span) from None

    return search


def value_getter(name: str, span: Span | None) -> Callable[[Environment], Any]:
    """How to read a variable, with no more checks than it needs."""
    path = _path(name)
    if path is not None and isinstance(name, Reference) and not name.may_be_unset:
        return attrgetter(".".join([*path, "value"]))
    find = binding_getter(name, span)

    def read(env: Environment) -> Value:
        value = find(env).value
        if value is UNSET:
            raise used_too_early(name, span)
        return value

    return read
