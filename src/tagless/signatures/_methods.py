"""Which method of one of our algebras, or of a user's subclass, is meant for an operation.

Ours have helpers with plain names, such as ``code`` and ``bind``. A user's form may be called the
same, so a method is never taken by its name alone.
"""

import inspect
from collections.abc import Iterator
from functools import cache
from typing import Any, ClassVar, cast
from weakref import WeakKeyDictionary

from ..base import Span, attaching, is_ours, is_users
from ._declaring import declared_by
from ._signature import Operation, is_stub

USERS_ALGEBRAS: WeakKeyDictionary[type, None] = WeakKeyDictionary()
"""In the order of their definition."""


class Located:
    """An algebra with this mixin is told by `fold` where the current node is in the source."""

    span: Span | None = None


class Interpretation(Located):
    """The base of the algebras that users subclass: evaluators, compilers and typing rules."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if is_users(cls):
            USERS_ALGEBRAS[cls] = None
            for feature in users_features(cls):
                attaching("kept alive", cls)(feature)  # it may have been defined in a function

    _carried: ClassVar[tuple[type, ...]] = ()
    """The user's classes that this one was put together from."""

    def _acting_as(self, owner: type) -> "Interpretation":
        """The ``self`` for a method of ``owner``.

        Carried classes were written apart, so each must find its own helpers before another's.
        """
        if len(self._carried) < 2 or not (part := next(_heirs(owner, self._carried), None)):
            return self
        twins: dict[type, Interpretation] = vars(self).setdefault("_twins", {})
        if part not in twins:
            twins[part] = self._twin(_preferring(cast("type", type(self)), part))
        twins[part].span = self.span
        return twins[part]

    def _twin(self, twin_class: type[Any]) -> "Interpretation":
        """An instance that works on the same program as this one."""
        twin: Interpretation = object.__new__(twin_class)
        twin.__dict__ = vars(self)
        return twin


def _heirs(owner: type, classes: tuple[type, ...]) -> Iterator[type]:
    return (c for c in classes if owner in c.__mro__ and is_users(owner))


@cache
def _preferring(whole: type, part: type) -> type:
    """A subclass of ``whole`` with those attributes of ``part`` that no class of ours has."""
    own: dict[str, Any] = {}
    for owner in reversed(part.__mro__):
        if is_users(owner) and not vars(owner).get("_is_protocol"):
            own |= vars(owner)
    ours = {name for owner in whole.__mro__ if is_ours(owner) for name in vars(owner)}
    own = {
        name: value
        for name, value in own.items()
        if name == "__init__" or not (name in ours or name.startswith("__"))
    }
    subclass: Any = type(whole.__name__, (whole,), {**own, "__module__": __name__})
    subclass.__abstractmethods__ = frozenset()
    return cast("type", subclass)


def users_features(subject: type) -> list[type]:
    return [c for c in subject.__mro__ if vars(c).get("_is_protocol") and is_users(c)]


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


def _search(algebra: type, op: Operation) -> type | None:
    for owner in algebra.__mro__:
        chosen: dict[Operation, type | None] = vars(owner).get("_chosen_owners", {})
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


_search_among_ours = cache(_search)


@cache
def _users_classes(algebra: type) -> list[type]:
    return list(filter(is_users, algebra.__mro__))


def owner_of(algebra: type, op: Operation) -> type | None:
    """The class whose method is used for ``op``. A user's class may gain one at any time."""
    is_users_name = any(op.name in vars(owner) for owner in _users_classes(algebra))
    return (_search if is_users_name else _search_among_ours)(algebra, op.declaration)


def method_for(algebra: type, op: Operation) -> Any:
    """The method as it stands in its class, or ``None``. It may be inherited sugar of ours."""
    owner = owner_of(algebra, op)
    return owner and vars(owner).get(op.name)


def users_method_for(algebra: type | None, op: Operation) -> Any:
    """The same, if the user wrote it."""
    owner = algebra and owner_of(algebra, op)
    return vars(owner).get(op.name) if owner and not is_ours(owner) else None


def _bound(method: Any, algebra: object) -> Any:
    return method.__get__(algebra, type(algebra))


def bound_method(algebra: object, op: Operation) -> Any:
    """What to call for ``op``, or ``None``."""
    if isinstance(algebra, Interpretation) and not (op.kind and op.name in vars(algebra)):
        owner = owner_of(type(algebra), op)
        method = owner and vars(owner).get(op.name)
        if owner is None or not hasattr(method, "__get__"):
            return method
        if len(algebra._carried) < 2:
            return _bound(method, algebra)
        return lambda *args: _bound(method, algebra._acting_as(owner))(*args)
    method = getattr(algebra, op.name, None)
    return None if is_stub(getattr(method, "__func__", method)) else method
