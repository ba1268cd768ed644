"""Errors that every engine and clause words alike."""

from ..base import OperandError, Span
from ._values import Value
from ._writing import brief


def not_a_function(value: Value, span: Span | None) -> OperandError:
    """The error for a call of ``value``, which is no function."""
    return OperandError(f"expected a function to call, found {brief(value)}", span)


def not_a_condition(value: Value, span: Span | None) -> OperandError:
    """The error for a branch on ``value``, which is no boolean."""
    return OperandError(f"a condition must be a boolean, found {brief(value)}", span)


def arity_mismatch(
    who: str, wanted: int, given: int, span: Span | None, or_more: bool = False
) -> OperandError:
    """The error for giving ``who`` the wrong number of arguments."""
    amount = "1 argument" if wanted == 1 else f"{wanted} arguments"
    if or_more:
        amount = f"at least {amount}"
    return OperandError(f"{who}: arity mismatch: expected {amount}, found {given}", span)
