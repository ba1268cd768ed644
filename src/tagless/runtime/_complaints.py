"""Errors that every engine and clause words alike."""

from ..base import OperandError, Span, Topic
from ._values import Value
from ._writing import brief


def not_a_function(value: Value, span: Span | None) -> OperandError:
    """The error for a call of ``value``, which is no function."""
    error = OperandError(f"expected a function to call, found {brief(value)}", span)
    return error._on(Topic.NOT_A_FUNCTION)


def not_a_condition(value: Value, span: Span | None) -> OperandError:
    """The error for a branch on ``value``, which is no boolean."""
    error = OperandError(f"a condition must be a boolean, found {brief(value)}", span)
    return error._on(Topic.NOT_A_CONDITION)


def arity_mismatch(
    who: str, wanted: int, given: int, span: Span | None, or_more: bool = False
) -> OperandError:
    """The error for giving ``who`` the wrong number of arguments."""
    amount = "1 argument" if wanted == 1 else f"{wanted} arguments"
    if or_more:
        amount = f"at least {amount}"
    return OperandError(f"{who}: arity mismatch: expected {amount}, found {given}", span)
