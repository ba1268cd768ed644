"""What the evaluator, the SECD machine and the CEK machine share to go faster.

An expression that calls no function needs no step of an engine: a *getter* gives its value straight
from the environment. This file makes getters for primitives, and makes a call of a curried function
in one go when each argument has a getter.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Protocol, TypeAlias

from ..base import Span
from ._environment import Environment, innermost_value
from ._primitive import Primitive
from ._runtime import Runtime
from ._values import Value

Getter: TypeAlias = Callable[[Environment], Value]

Body: TypeAlias = Any
"""The code of a function. Each engine has its own kind, and gets back only what it gave."""

Nest: TypeAlias = tuple[str, Body, int, "Nest"]
"""Functions that are directly inside each other: ``(parameter, body, how many, the inner ones)``.

A closure may have one as its ``nest``. The body of each but the last only makes the next.
"""

Entry: TypeAlias = Callable[[Environment], tuple[Body, Environment] | None]
"""From the caller's environment to the body that a call comes to, and the environment for it."""


class Closure(Protocol):
    """What the closures of the three engines have in common."""

    env: Environment
    nest: Nest | None


MAX_HEIGHT = 12
"""How deeply getters may nest, since they call each other on Python's stack."""

MAX_ARGUMENTS = 8
"""How many are passed in one go. More would make a very long call slow to load."""

blank_environment: Callable[[], Environment] = partial(object.__new__, Environment)
"""Making one and setting its four fields takes far less time than calling the class."""


class _Site:
    """A call of a primitive on two operands. Most only ever see integers, and need no checks."""

    __slots__ = ("checked", "primitive", "runtime", "span")

    def __init__(self, primitive: Primitive, runtime: Runtime, span: Span | None) -> None:
        self.primitive = primitive
        self.runtime = runtime
        self.span = span
        self.checked: Callable[..., Value] | None = None

    def prepare(self) -> Callable[..., Value]:
        self.checked = self.primitive.checked(self.runtime, 2, self.span)
        return self.checked


def primitive_getter(
    primitive: Primitive, runtime: Runtime, span: Span | None, operands: Sequence[Getter]
) -> Getter:
    """The getter for a call of ``primitive`` on one operand or two."""
    quick = primitive._for_integers(runtime) if len(operands) == 2 else None
    if quick is None:
        return _always_checked(primitive.checked(runtime, len(operands), span), operands)
    left, right = operands
    site = _Site(primitive, runtime, span)

    def on_both(env: Environment) -> Value:
        a = left(env)
        b = right(env)
        if type(a) is int and type(b) is int:
            return quick(a, b)
        return (site.checked or site.prepare())(a, b)

    return on_both


def _always_checked(checked: Callable[..., Value], operands: Sequence[Getter]) -> Getter:
    left, right = operands[0], operands[-1]
    if len(operands) == 1:
        return lambda env: checked(left(env))
    return lambda env: checked(left(env), right(env))


def primitive_getter_with_constant(
    primitive: Primitive, runtime: Runtime, span: Span | None, left: Getter, b: Value
) -> Getter:
    """As `primitive_getter`, where the second operand is always ``b``, as in ``n - 1``."""
    quick = primitive._for_integers(runtime)
    if quick is None or type(b) is not int:
        checked = primitive.checked(runtime, 2, span)
        return lambda env: checked(left(env), b)
    site = _Site(primitive, runtime, span)

    def on_innermost(env: Environment) -> Value:
        a = env.value
        return quick(a, b) if type(a) is int else (site.checked or site.prepare())(a, b)

    def on_any(env: Environment) -> Value:
        a = left(env)
        return quick(a, b) if type(a) is int else (site.checked or site.prepare())(a, b)

    return on_innermost if left is innermost_value else on_any


def nest_of(parameter: str, body: Body, inner: Nest | None) -> Nest:
    """``inner`` is the nest of the body, if that is itself a function."""
    if inner is None:
        end: Any = None  # the count keeps anybody from reading it
        return parameter, body, 1, end
    _, _, count, _ = inner
    return parameter, body, count + 1, inner


def entry(closure_type: type[Closure], function: Getter, arguments: Sequence[Getter]) -> Entry:
    """For the call ``((function a) b) …``: it binds all the arguments, with no closure between.

    It gives ``None``, before any argument is evaluated, unless the function is a closure that takes
    so many at once. The engine then makes the call by its own rules, so ``function`` must be one
    that may be asked twice. The engine must also see to the limits.
    """
    count = len(arguments)
    first = arguments[0]

    def enter_one(env: Environment) -> tuple[Body, Environment] | None:
        f = function(env)
        if type(f) is not closure_type or f.nest is None:
            return None
        inside = blank_environment()
        inside.name, body, _, _ = f.nest
        inside.value = first(env)
        inside.parent = f.env
        inside.shortcuts = None
        return body, inside

    def enter_all(env: Environment) -> tuple[Body, Environment] | None:
        f = function(env)
        if type(f) is not closure_type or (nest := f.nest) is None or nest[2] < count:
            return None
        outside = f.env
        for argument in arguments:
            inside = blank_environment()
            inside.name, body, _, nest = nest
            inside.value = argument(env)
            inside.parent = outside
            inside.shortcuts = None
            outside = inside
        return body, inside

    return enter_one if count == 1 else enter_all
