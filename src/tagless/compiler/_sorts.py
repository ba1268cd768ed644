"""What is certain about a value, and which primitives the compiler can be certain about."""

import operator
from collections.abc import Sequence
from enum import Enum
from typing import TypeGuard

from ..core import NUMBER, Kind, Primitive, Term, Value
from ..primitives import BUILTINS, feature_with
from ..runtime import Builtin, is_number


class Sort(Enum):
    """What is certain about a value. A number is an exact one."""

    NUMBER = "number"
    FLOAT = "float"
    BOOLEAN = "boolean"
    PAIR = "pair"
    BOX = "box"
    INSTANCE = "instance"
    UNKNOWN = "unknown"


def is_our_builtin(primitive: Primitive) -> TypeGuard[Builtin]:
    """Whether `Full` has it. A user's primitive may have the same name and the same class."""
    return BUILTINS.get(primitive.name) is primitive


def is_ours(primitive: Primitive) -> bool:
    """Whether any bundled feature has it. That includes the ``+`` of floats, which `Full` lacks."""
    return is_our_builtin(primitive) or feature_with(primitive) is not None


def sort_of_value(value: Value) -> Sort:
    if is_number(value):
        return Sort.NUMBER
    if type(value) is float:
        return Sort.FLOAT
    return Sort.BOOLEAN if type(value) is bool else Sort.UNKNOWN


def is_certain(kind: Kind, sort: Sort) -> bool:
    """Whether ``kind`` accepts all exact numbers, and the value is one."""
    return sort is Sort.NUMBER and kind.accepts is NUMBER.accepts


def keeps_floats(primitive: Primitive, operands: Sequence[Term]) -> bool:
    """Whether this call gives a float if its operands are floats."""
    if type(primitive) is not Builtin or not primitive.floats or len(operands) != 2:
        return False
    if primitive.binary is operator.truediv:
        _, divisor = operands
        return (
            divisor.op.kind == "quote" and type(divisor.args[0]) is float and divisor.args[0] != 0
        )
    return primitive.binary in (operator.add, operator.sub, operator.mul)


def sort_of_result(primitive: Primitive) -> Sort:
    """The type of a user's primitive is a promise that nothing checks, so it is not relied on."""
    _, _, result = (primitive.type or "").rpartition("-> ")
    if result == "bool" and is_ours(primitive):
        return Sort.BOOLEAN
    if result == "int" and is_our_builtin(primitive):  # outside `Full` it may be a float
        return Sort.NUMBER
    return Sort.UNKNOWN
