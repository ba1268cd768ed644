"""Features that were written apart combine, in whatever order each lists its bases."""

from abc import ABCMeta
from typing import TYPE_CHECKING, Protocol

import typing_extensions

from ..base import is_users

if TYPE_CHECKING:
    _ProtocolType = ABCMeta
else:
    # It extends that of typing, so a user's feature may use either module's Protocol.
    _ProtocolType = type(typing_extensions.Protocol)


class FeatureType(_ProtocolType):
    """The metaclass of the bundled features, which lets features combine in any order of bases.

    Python refuses a class whose bases disagree about the order of their own bases. With this
    metaclass, the base that is listed first has its way.

    A feature that extends a bundled one has it already. One that extends none can ask for it:
    ``class Mine(Protocol[T], metaclass=FeatureType)``. A metaclass of your own must extend it.
    """

    if not TYPE_CHECKING:  # in all else, a feature is an ordinary Protocol
        __instancecheck__ = type(Protocol).__instancecheck__
        __subclasscheck__ = type(Protocol).__subclasscheck__
        __eq__ = type.__eq__
        __hash__ = type.__hash__

    def mro(cls) -> list[type]:
        """Python's order of the bases if it finds one, and else one with each before its own."""
        try:
            return super().mro()
        except TypeError:
            has_a_base_twice = len(set(cls.__bases__)) < len(cls.__bases__)
            if has_a_base_twice:
                raise
        ancestors = [ancestor for base in cls.__bases__ for ancestor in base.__mro__]
        waiting = list(dict.fromkeys(ancestors))
        order: list[type] = [cls]
        while waiting:
            ready = next(ancestor for ancestor in waiting if not has_heir(ancestor, waiting))
            waiting.remove(ready)
            order.append(ready)
        return order


def has_heir(base: type, among: list[type]) -> bool:
    """Whether one of these classes inherits from ``base``."""
    return any(base in other.__mro__[1:] for other in among)


def is_protocol(subject: type) -> bool:
    """Whether a class is a Protocol itself, and does not just implement one."""
    return bool(vars(subject).get("_is_protocol"))


def users_features(subject: type) -> list[type]:
    """The user's Protocols among a class and its bases."""
    return [base for base in subject.__mro__ if is_protocol(base) and is_users(base)]
