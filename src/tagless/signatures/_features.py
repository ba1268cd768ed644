"""Features that were written apart combine, in whatever order each lists its bases."""

import sys
import types
from abc import ABCMeta
from typing import TYPE_CHECKING, Any, Protocol, TypeVar, get_origin

import typing_extensions

T = TypeVar("T")

if TYPE_CHECKING:
    _ProtocolType = ABCMeta
else:
    # It extends that of typing, so a user's feature may use either module's Protocol.
    _ProtocolType = type(typing_extensions.Protocol)


class FeatureType(_ProtocolType):
    """Where Python finds no order for the bases, the one that is listed first has its way."""

    if not TYPE_CHECKING:  # in all else, a feature is an ordinary Protocol
        __instancecheck__ = type(Protocol).__instancecheck__
        __subclasscheck__ = type(Protocol).__subclasscheck__
        __eq__, __hash__ = type.__eq__, type.__hash__

    def mro(cls) -> list[type]:
        try:
            return super().mro()
        except TypeError:
            if len(set(cls.__bases__)) < len(cls.__bases__):
                raise
        waiting = list(dict.fromkeys(c for base in cls.__bases__ for c in base.__mro__))
        order: list[type] = [cls]
        while waiting:
            ready = next(c for c in waiting if not any(c in w.__mro__[1:] for w in waiting))
            waiting.remove(ready)
            order.append(ready)
        return order


def combine(*features: type, name: str = "Combined") -> type:
    """The language that has these features. Where two clash, the first has precedence.

    Use it in place of a class where mypy or pyright finds no order for the bases.
    """
    plain = dict.fromkeys(get_origin(feature) or feature for feature in features)
    protocol: Any = Protocol
    module = sys._getframe(1).f_globals.get("__name__", "__main__")
    return types.new_class(
        name,
        (*plain, protocol[T]),
        {"metaclass": FeatureType},
        lambda namespace: namespace.update(__module__=module),
    )
