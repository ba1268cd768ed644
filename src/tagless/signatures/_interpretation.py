"""The base classes of algebras: `Located` for any, `Interpretation` for those of the engines."""

from abc import ABCMeta
from functools import cache
from typing import ClassVar, cast
from weakref import WeakKeyDictionary

from ..base import Span, attaching, is_ours, is_users
from ._features import is_protocol, users_features
from ._operation import Operation

USERS_ALGEBRAS: WeakKeyDictionary[type, None] = WeakKeyDictionary()
"""The user's subclasses of `Interpretation`: a weak set, in the order of their definition."""


class Located:
    """An algebra with this mixin is told by `fold` where the current node is in the source."""

    span: Span | None = None
    """The place of the node whose method is being called. Read it at once: the next replaces it."""


class Interpretation(Located):
    """The base of the algebras that users subclass: evaluators, compilers and typing rules."""

    # Lowering mixes the classes that a language carries into one, and sets these two in it.
    _carried: ClassVar[tuple[type, ...]] = ()
    """The user's classes that this one was put together from."""
    _chosen_owners: ClassVar[dict[Operation, type | None]]
    """For the forms that they have methods for, the class whose method is used."""

    def __init_subclass__(cls, **options: object) -> None:
        super().__init_subclass__(**options)
        if is_users(cls):
            USERS_ALGEBRAS[cls] = None
            for feature in users_features(cls):
                attaching("kept alive", cls)(feature)  # it may have been defined in a function

    def _acting_as(self, owner: type) -> "Interpretation":
        """The ``self`` for a method of ``owner``.

        Carried classes were written apart, so each must find its own helpers before another's.
        """
        if len(self._carried) < 2 or not is_users(owner):
            return self
        part = next((carried for carried in self._carried if owner in carried.__mro__), None)
        if part is None:
            return self
        twins: dict[type, Interpretation] = vars(self).setdefault("_twins", {})
        if part not in twins:
            whole: type = type(self)
            twins[part] = self._twin(_preferring(whole, part))
        twins[part].span = self.span
        return twins[part]

    def _twin(self, twin_class: type) -> "Interpretation":
        """An instance that works on the same program as this one."""
        twin: Interpretation = object.__new__(twin_class)
        twin.__dict__ = vars(self)
        return twin


@cache
def _preferring(whole: type, part: type) -> type:
    """A subclass of ``whole`` with those attributes of ``part`` that no class of ours has."""
    ours = {name for owner in whole.__mro__ if is_ours(owner) for name in vars(owner)}
    namespace: dict[str, object] = {"__module__": __name__}
    for owner in reversed(part.__mro__):
        if is_users(owner) and not is_protocol(owner):
            for name, value in vars(owner).items():
                if name == "__init__" or not (name in ours or name.startswith("__")):
                    namespace[name] = value
    subclass = cast(ABCMeta, type(whole.__name__, (whole,), namespace))
    subclass.__abstractmethods__ = frozenset()  # a form that is still missing is refused by name
    return subclass
