"""Environments: linked bindings, the innermost first.

A variable is found in one of three ways. If lowering has worked out how far out it is bound, a near
one is reached link by link, and a very far one in long strides. Any other is searched for by name.
"""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any, TypeAlias

from ..base import (
    Reference,
    Span,
    UnboundVariable,
    may_be_assigned,
    qualified,
    unbound,
    used_too_early,
)
from ._values import UNSET, Cell, Value

_SHORT_SEARCH = 8  # one that passes fewer bindings is not worth a shortcut
_STRIDE_BASE = 8  # each stride is a power of this
_NEAR, _FAR = 16, 512  # between these distances, a search by name is quickest

Extend: TypeAlias = "Callable[[str, Value, Environment], Environment]"
"""A way to add a binding to an environment. The usual one is `Environment` itself."""


class Environment(Cell):
    """One binding in front of an enclosing environment. It is also that variable's cell.

    >>> env = Environment("x", 2, Environment("y", 1, Environment.empty()))
    >>> env.find("y").value
    1

    A clause gets its names before the program runs. They are strings that also know where they are
    bound, and the static methods make use of that.
    """

    __slots__ = ("name", "parent", "shortcuts")

    def __init__(self, name: str, value: Value, parent: "Environment | None") -> None:
        self.name = name
        self.value = value
        self.parent = parent
        self.shortcuts: dict[str | int, Environment] | None = None
        """Bindings further out, by name or by distance. `find` looks here before in ``parent``."""

    @staticmethod
    def empty() -> "Environment":
        """The environment that binds nothing."""
        return Environment("", None, None)

    def find(self, name: str) -> "Environment":
        """The innermost binding of ``name``. If there is none, it raises `UnboundVariable`."""
        binding: Environment | None = self
        waypoints: list[Environment] = []  # a long search leaves shortcuts there for the next
        hops = 0
        next_waypoint = _SHORT_SEARCH
        while binding is not None and binding.name != name:
            if binding.shortcuts is not None and name in binding.shortcuts:
                binding = binding.shortcuts[name]
                break
            hops += 1
            if hops == next_waypoint:
                waypoints.append(binding)
                next_waypoint *= 2
            binding = binding.parent
        if binding is None:
            raise unbound(name)
        for waypoint in waypoints:
            if waypoint.shortcuts is None:
                waypoint.shortcuts = {}
            waypoint.shortcuts[name] = binding
        return binding

    def bindings(self) -> Iterator["Environment"]:
        """The bindings that are not shadowed, the innermost first."""
        seen = {""}
        binding: Environment | None = self
        while binding is not None:
            if binding.name not in seen:
                seen.add(binding.name)
                yield binding
            binding = binding.parent

    def declare(
        self, names: Sequence[str], extend: "Extend | None" = None
    ) -> "tuple[Environment, dict[str, Environment]]":
        """The environment that also has ``names``, which hold `UNSET`, and the cell of each.

        An empty name is passed over. ``extend(name, value, env)`` may replace the constructor as
        the way to add one binding.

        >>> env, cells = Environment.empty().declare(["even?", "odd?"])
        >>> cells["even?"].value = 1
        >>> env.find("even?").value, env.find("odd?").value is UNSET
        (1, True)
        """
        extend = extend or Environment
        env = self
        cells = {}
        for name in names:
            if name:
                env = extend(name, UNSET, env)
                cells[name] = env if env.name == name else env.find(name)
        if len(cells) > _SHORT_SEARCH and env.shortcuts is None:
            env.shortcuts = dict(cells.items())
        return env, cells

    @staticmethod
    def binding_getter(name: str, span: Span | None) -> "Callable[[Environment], Environment]":
        """The function that finds ``name``'s cell in an environment. Errors are at ``span``."""
        if isinstance(name, Reference) and name.distance is not None:
            if name.distance == 0:
                return lambda env: env
            if name.distance <= _NEAR:
                return attrgetter(".".join(["parent"] * name.distance))
            if name.distance > _FAR:
                return _in_strides(name.variable.level + name.distance, name.variable.level)
        return _by_name(str(name), span)

    @staticmethod
    def value_getter(name: str, span: Span | None) -> "Callable[[Environment], Value]":
        """The function that reads ``name`` in an environment. Errors are at ``span``.

        It is an error if the name is not bound, or has no value yet. It serves the monadic engine
        alone, and under a lazy strategy it may give a `Delayed`. A clause that is to run on every
        engine reads a variable with ``self.var``.

        >>> read_x = Environment.value_getter("x", None)
        >>> read_x(Environment("x", 1, None))
        1
        """
        if isinstance(name, Reference) and name.distance is not None:
            needs_no_check = not name.may_be_unset
            if needs_no_check and name.distance < len(_NEAREST_VALUES):
                return _NEAREST_VALUES[name.distance]
            if needs_no_check and name.distance <= _NEAR:
                return attrgetter(".".join(["parent"] * name.distance + ["value"]))
        find = Environment.binding_getter(name, span)

        def read(env: Environment) -> Value:
            value = find(env).value
            if value is UNSET:
                raise used_too_early(name, span)
            return value

        return read

    @staticmethod
    def key(name: str, namespace: str) -> str:
        """What to bind and look up for ``name``, if `Binds` and `Refers` give it a namespace."""
        return qualified(name, namespace)

    @staticmethod
    def may_be_assigned(name: str) -> bool:
        """False if it is known that the program never assigns to this variable."""
        return may_be_assigned(name)

    @staticmethod
    def is_constant(name: str) -> bool:
        """True if it is known that this variable has its value here, and will never get another."""
        return isinstance(name, Reference) and not (name.variable.assigned or name.may_be_unset)

    def _ancestor(self, stride: int) -> "Environment":
        """The binding ``stride`` places out, where ``stride`` is a power of `_STRIDE_BASE`."""
        if stride == 1:
            return self.parent or self
        if self.shortcuts is None:
            self.shortcuts = {}
        if stride not in self.shortcuts:
            binding = self
            for _ in range(_STRIDE_BASE):
                binding = binding._ancestor(stride // _STRIDE_BASE)
            self.shortcuts[stride] = binding
        return self.shortcuts[stride]


# These are quicker than `attrgetter`. Any, since only lowering knows that the parents are there.
_NEAREST_VALUES: list[Callable[[Any], Value]] = [
    lambda env: env.value,
    lambda env: env.parent.value,
    lambda env: env.parent.parent.value,
    lambda env: env.parent.parent.parent.value,
    lambda env: env.parent.parent.parent.parent.value,
    lambda env: env.parent.parent.parent.parent.parent.value,
]
innermost_value = _NEAREST_VALUES[0]


def _by_name(name: str, span: Span | None) -> Callable[[Environment], Environment]:
    def search(env: Environment) -> Environment:
        try:
            return env.find(name)
        except UnboundVariable as error:
            raise error.at(span) from None

    return search


def _in_strides(level: int, target: int) -> Callable[[Environment], Environment]:
    """Strides start at round levels, so that all lookups share them and each takes few."""
    strides = []
    while level > target:
        stride, longer = 1, _STRIDE_BASE
        while level % longer == 0 and level - longer >= target:
            stride = longer
            longer *= _STRIDE_BASE
        strides.append(stride)
        level -= stride

    def walk(env: Environment) -> Environment:
        for stride in strides:
            env = env._ancestor(stride)
        return env

    return walk
