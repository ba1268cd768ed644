"""Racket's exceptions are structs. A handler gets one for each error of the run, too."""

from ...core import DomainError, EvaluationError, OperandError, Raised, Text, UnboundVariable, Value
from ._run import error_text
from ._values import Struct, StructType, Unique, is_instance

_MARKS = Unique("continuation-mark-set")

EXN = StructType("exn", None, ("message", "continuation-marks"), is_transparent=True)


def _below(parent: StructType, name: str) -> StructType:
    return StructType(name, parent, parent.fields, is_transparent=True)


FAIL = _below(EXN, "exn:fail")
USER = _below(FAIL, "exn:fail:user")
CONTRACT = _below(FAIL, "exn:fail:contract")
ARITY = _below(CONTRACT, "exn:fail:contract:arity")
DIVIDE_BY_ZERO = _below(CONTRACT, "exn:fail:contract:divide-by-zero")
VARIABLE = _below(CONTRACT, "exn:fail:contract:variable")
NO_MATCH = _below(FAIL, "exn:misc:match")
EXCEPTION_TYPES = [EXN, FAIL, USER, CONTRACT, ARITY, DIVIDE_BY_ZERO, VARIABLE, NO_MATCH]


def exception(type_: StructType, message: str) -> Struct:
    return Struct(type_, [Text(message), _MARKS])


def raising(value: Value) -> Raised:
    """What a primitive raises, for the program to raise ``value``."""
    error = Raised(value)
    if type(value) is Struct and is_instance(EXN, value):
        error.message = str(value.items[0])
    else:
        error.message = f"uncaught exception: {error_text(value)}"
    return error


def failure(message: str, type_: StructType = FAIL) -> Raised:
    return raising(exception(type_, message))


def caught(error: EvaluationError) -> Value:
    """What a handler gets for ``error``."""
    if isinstance(error, Raised):
        return error.value
    return exception(_type_for(error), error.message)


def _type_for(error: EvaluationError) -> StructType:
    first_line, _, _ = error.message.partition("\n")
    if isinstance(error, UnboundVariable):
        return VARIABLE
    if isinstance(error, OperandError):
        return ARITY if "arity mismatch" in first_line else CONTRACT
    if isinstance(error, DomainError):
        return DIVIDE_BY_ZERO if first_line.endswith("division by zero") else CONTRACT
    return FAIL
