"""Which method of one of our algebras, or of a user's subclass, is meant for an operation.

Ours have helpers with plain names, such as ``code`` and ``bind``. A user's form may be called the
same, so a method is never taken by its name alone.
"""

import inspect
from functools import cache
from typing import Any

from ._attachments import is_ours
from ._declaring import declared_by
from ._signature import Operation, is_stub
from ._term import Located


class Interpretation(Located):
    """The base of the algebras that users subclass: evaluators, compilers and typing rules."""


def _declares(owner: type, name: str) -> bool:
    return bool(vars(owner).get("_is_protocol")) and name in declared_by(owner).operations


def _is_meant_for(owner: type, op: Operation) -> bool:
    """A user's method may be for another form of the same name."""
    namesakes = [declared_by(c).operations[op.name] for c in owner.__mro__ if _declares(c, op.name)]
    if op.kind:
        has_other_shape = any(other.outline != op.outline for other in namesakes)
        return not has_other_shape and _takes_arguments_of(vars(owner)[op.name], op)
    if op in namesakes:
        return True
    # It knows nothing of this form. If it knows another of the user's, or one of ours that this
    # overrides, it was written for that.
    return not any(
        not other.kind or (op.sugar and other.outline == op.outline) for other in namesakes
    )


def _takes_arguments_of(method: Any, op: Operation) -> bool:
    try:
        if inspect.isfunction(method):
            inspect.signature(method).bind(None, *op.parameters)
    except TypeError:
        return False
    return True


@cache
def owner_of(algebra: type, op: Operation) -> type | None:
    """The class whose method is used for the declaration ``op``."""
    for owner in algebra.__mro__:
        chosen: dict[Operation, type] = vars(owner).get("_chosen_owners", {})
        if op in chosen:
            return chosen[op]
        method = vars(owner).get(op.name)
        if method is None or is_stub(method):
            continue
        if is_ours(owner):
            if op.kind:
                return owner
        elif not _declares(owner, op.name) and _is_meant_for(owner, op):
            return owner
    return None


def method_for(algebra: type, op: Operation) -> Any:
    """The method as it stands in its class, or ``None``. It may be inherited sugar of ours."""
    owner = owner_of(algebra, op.declaration)
    return owner and vars(owner)[op.name]


def users_method_for(algebra: type | None, op: Operation) -> Any:
    """The same, if the user wrote it."""
    owner = algebra and owner_of(algebra, op.declaration)
    return vars(owner)[op.name] if owner and not is_ours(owner) else None


def bound_method(algebra: object, op: Operation) -> Any:
    """What to call for ``op``, or ``None``."""
    if isinstance(algebra, Interpretation):
        method = method_for(type(algebra), op)
        bind = getattr(method, "__get__", None)
        return bind(algebra, type(algebra)) if bind else method
    method = getattr(algebra, op.name, None)
    return None if is_stub(getattr(method, "__func__", method)) else method
