"""Which method of one of our algebras, or of a user's subclass, is meant for an operation.

Ours have helpers with plain names, such as ``code`` and ``bind``. A user's form may be called the
same, so a method is never taken by its name alone.
"""

import inspect
from functools import cache
from typing import Any, TypeAlias

from ..base import is_ours, is_users
from ._declaring import declared_by
from ._features import is_protocol
from ._interpretation import Interpretation
from ._operation import Operation, is_stub

Member: TypeAlias = Any
"""What a class has under the name of an operation: a method with its parameters, or ``None``."""


def bound_method(algebra: object, op: Operation) -> Member:
    """What to call for ``op``, or ``None``."""
    # An instance can have a method of its own, but only for one of our forms.
    if isinstance(algebra, Interpretation) and not (op.kind and op.name in vars(algebra)):
        return _bound_from_class(algebra, op)
    method = getattr(algebra, op.name, None)
    function = getattr(method, "__func__", method)
    return None if is_stub(function) else method


def _bound_from_class(algebra: Interpretation, op: Operation) -> Member:
    owner = owner_of(type(algebra), op)
    if owner is None:
        return None
    method: Member = vars(owner).get(op.name)
    if not hasattr(method, "__get__"):  # a callable object, say, which takes no `self`
        return method
    if len(algebra._carried) < 2:
        return method.__get__(algebra, type(algebra))

    def call_on_twin(*args: object) -> object:
        twin = algebra._acting_as(owner)
        return method.__get__(twin, type(twin))(*args)

    return call_on_twin


def method_for(algebra: type, op: Operation) -> Member:
    """The method as it stands in its class, or ``None``. It may be inherited sugar of ours."""
    owner = owner_of(algebra, op)
    return vars(owner).get(op.name) if owner else None


def users_method_for(algebra: type | None, op: Operation) -> Member:
    """The same, if the user wrote it."""
    owner = owner_of(algebra, op) if algebra else None
    return vars(owner).get(op.name) if owner and not is_ours(owner) else None


def owner_of(algebra: type, op: Operation) -> type | None:
    """The class whose method is used for ``op``."""
    # A user's class may gain a method at any time, so only a search among ours is remembered.
    for owner in _users_classes(algebra):
        if op.name in vars(owner):
            return _search(algebra, op.declaration)
    return _search_among_ours(algebra, op.declaration)


@cache
def _users_classes(algebra: type) -> list[type]:
    return list(filter(is_users, algebra.__mro__))


def _search(algebra: type, op: Operation) -> type | None:
    for owner in algebra.__mro__:
        chosen: dict[Operation, type | None] = vars(owner).get("_chosen_owners", {})
        if op in chosen:
            return chosen[op]
        method = vars(owner).get(op.name)
        if method is None or is_stub(method):
            continue
        if is_ours(owner):
            if op.kind:  # else it is a helper of ours that has the name of a user's form
                return owner
        elif not _declares(owner, op.name) and _is_meant_for(owner, op):
            return owner
    return None


_search_among_ours = cache(_search)


def _declares(owner: type, name: str) -> bool:
    return is_protocol(owner) and name in declared_by(owner).operations


def _is_meant_for(owner: type, op: Operation) -> bool:
    """A user's method may be for another form of the same name."""
    namesakes = [
        declared_by(base).operations[op.name] for base in owner.__mro__ if _declares(base, op.name)
    ]
    if op.kind:
        has_other_shape = any(other.outline != op.outline for other in namesakes)
        return not has_other_shape and _takes_arguments_of(vars(owner)[op.name], op)
    if op in namesakes:
        return True
    # The class knows nothing of this form, so it may have been written for one that it knows.
    for other in namesakes:
        is_another_of_the_users = not other.kind
        is_overridden_by_sugar = op.sugar is not None and other.outline == op.outline
        if is_another_of_the_users or is_overridden_by_sugar:
            return False
    return True


def _takes_arguments_of(method: object, op: Operation) -> bool:
    if not inspect.isfunction(method):
        return True
    try:
        inspect.signature(method).bind("self", *op.parameters)
    except TypeError:
        return False
    return True
