"""The primitives of `Objects`: making classes, using fields, and finding what a call runs.

A primitive cannot call a function of the program. So a call asks one primitive for the *code* to
run and another for its *receiver*, and then gives that code the receiver and the arguments.
"""

from collections.abc import Callable
from typing import final

from ..core import (
    ANY,
    STRING,
    UNSET,
    Box,
    Builtin,
    Counted,
    DomainError,
    Foreign,
    Kind,
    OperandError,
    Procedure,
    Runtime,
    Span,
    TaglessError,
    Value,
    arity_mismatch,
    nearest_name,
    not_a_function,
)
from ._instances import Class, Instance, NamedFunction
from ._operands import ANY_SURFACE

_A_CLASS = Kind("a class", lambda value: type(value) is Class)
_A_METHOD = Kind("a method", lambda value: type(value) is NamedFunction)
_AN_INSTANCE = Kind("an instance", lambda value: type(value) is Instance)
_A_COUNT = Kind("a count", lambda value: type(value) is int and value >= 0)


# Classes


def _superclass(value: Value) -> Value:
    _A_CLASS.check("superclass", value)
    return value


def _make_class(name: str, parent: Value, default: NamedFunction, *own: NamedFunction) -> Class:
    """``default`` is the initialiser, unless a method has its name."""
    methods = dict(parent.methods) if type(parent) is Class else {}
    for method in own:
        _A_METHOD.check(name, method)
        methods[method.name] = method
    return Class(name, methods, methods.get(default.name, default))


def _inherited(cls: Value, name: str) -> NamedFunction:
    if type(cls) is not Class:
        raise _A_CLASS.mismatch("superclass", cls)
    if name not in cls.methods:
        raise _missing(f"{cls.name} has no method", name, list(cls.methods))
    return cls.methods[name]


def _bound(method: NamedFunction, receiver: Value) -> NamedFunction:
    return NamedFunction(method.name, method.count, method._code, receiver)


def _missing(complaint: str, name: str, known: list[str]) -> DomainError:
    meant = nearest_name(name, known)
    hint = f": did you mean {meant}?" if meant else ""
    return DomainError(f"{complaint} {name}{hint}")


# Fields


def _get(target: Value, name: str) -> Value:
    if type(target) is not Instance:
        raise _AN_INSTANCE.mismatch(f".{name}", target)
    box = target._boxes.get(name)
    if box is not None and (value := box.value) is not UNSET:
        return Runtime.read_box(box) if type(value) is tuple else value  # a box unwraps a tuple
    if name in target.of.methods:
        return _bound(target.of.methods[name], target)
    known = [*target.fields(), *target.of.methods]
    raise _missing(f"this {target.of.name} has no field or method", name, known)


def _box_for(target: Value, name: str) -> Box:
    if type(target) is not Instance:
        raise _AN_INSTANCE.mismatch(f".{name}", target)
    box = target._boxes.get(name)
    if box is None:
        box = target._boxes[name] = Box(UNSET)
    return box


# Calls


@final
class _Refusal(Foreign):
    """It lets the arguments be evaluated, as in any call, and fails at the last."""

    def __init__(self, error: TaglessError, left: int) -> None:
        self._error = error
        self._left = left

    def call(self, argument: Value, span: Span | None) -> Value:
        if self._left > 1:
            return _Refusal(self._error, self._left - 1)
        raise self._error.at(span)


@final
class _WithoutReceiver(Foreign):
    """It takes the receiver that an ordinary procedure does not expect."""

    def __init__(self, curried: Value) -> None:
        self._curried = curried

    def call(self, argument: Value, span: Span | None) -> Value:
        return self._curried


def _procedure(count: int, curried: Value) -> Value:
    """A procedure of a receiver and ``count`` arguments."""
    return Counted(count + 1, curried) if count else curried


def _refusing(count: int, error: OperandError) -> Value:
    return _procedure(count, _Refusal(error, count + 1))


def _code(callee: Value, count: int) -> Value:
    if type(callee) is NamedFunction:
        if callee.count == count:
            return callee._code
        return _refusing(count, arity_mismatch(callee.name, callee.count, count, None))
    if type(callee) is Class:
        initialiser = callee._initialiser
        if initialiser.count == count:
            return initialiser._code
        return _refusing(count, arity_mismatch(callee.name, initialiser.count, count, None))
    if not isinstance(callee, Procedure):
        return _refusing(count, not_a_function(callee, None))
    curried = Counted.callee(count, callee)
    # Without arguments it is applied to void, and its receiver is just that.
    return _procedure(count, _WithoutReceiver(curried) if count else curried)


def _receiver(callee: Value) -> Value:
    if type(callee) is NamedFunction:
        return callee._receiver
    return Instance(callee) if type(callee) is Class else None


def _sent_code(target: Value, name: str, count: int) -> Value:
    if type(target) is Instance and name not in target._boxes:
        method = target.of.methods.get(name)
        if method is not None and method.count == count:
            return method._code
    return _code(_get(target, name), count)


def _sent_receiver(target: Instance, name: str) -> Value:
    return _receiver(_get(target, name)) if name in target._boxes else target


def _builtin(name: str, count: int, function: Callable[..., Value]) -> Builtin:
    """Its function checks what comes from the program, so that no error shows this name."""
    return Builtin(name, [ANY_SURFACE] * count, function)


def _reading(name: str, count: int, function: Callable[..., Value]) -> Builtin:
    """The same, for one that reads fields: `ANY` has an evaluator bring its store up to date."""
    return Builtin(name, [ANY] + [ANY_SURFACE] * (count - 1), function)


MAKE_FUNCTION = Builtin("#%named-function", [STRING, _A_COUNT, ANY_SURFACE], NamedFunction)
MAKE_CLASS = Builtin(
    "#%make-class", [STRING, ANY_SURFACE, _A_METHOD], _make_class, rest=ANY_SURFACE
)
SUPERCLASS = _builtin("#%superclass", 1, _superclass)
INHERITED = _builtin("#%inherited", 2, _inherited)
BOUND = Builtin("#%bound-method", [_A_METHOD, ANY_SURFACE], _bound)
GET = _reading("#%get-member", 2, _get)
BOX_FOR = _builtin("#%member-box", 2, _box_for)
CODE = _builtin("#%code", 2, _code)
RECEIVER = _builtin("#%receiver", 1, _receiver)
SENT_CODE = _reading("#%sent-code", 3, _sent_code)
SENT_RECEIVER = _reading("#%sent-receiver", 2, _sent_receiver)

PRIMITIVES = (
    *(MAKE_FUNCTION, MAKE_CLASS, SUPERCLASS, INHERITED, BOUND),
    *(GET, BOX_FOR),
    *(CODE, RECEIVER, SENT_CODE, SENT_RECEIVER),
)
