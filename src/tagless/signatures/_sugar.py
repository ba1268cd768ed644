"""The ``self`` that sugar runs on.

It is a true instance of its language, so constants, helpers and ``super()`` work. Only each
operation is replaced, by a method that hands the call to whoever expands the sugar.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from ..base import is_ours
from ._composition import composition
from ._signature import REQUIRED, Operation

Make = Callable[[Operation, tuple[Any, ...]], Any]


def positional(op: Operation, args: tuple[Any, ...], named: dict[str, Any]) -> tuple[Any, ...]:
    """All the arguments of a call, those with default values included."""
    if not named and len(args) == len(op.parameters):
        return args
    missing = {p.name: named.get(p.name, p.default) for p in op.parameters[len(args) :]}
    is_complete = all(value is not REQUIRED for value in missing.values())
    if len(args) > len(op.parameters) or not named.keys() <= missing.keys() or not is_complete:
        raise TypeError(f"{op} takes the arguments ({', '.join(op.positions)})")
    return (*args, *missing.values())


class _Expanding:
    def __init__(self, make: Make, other: Callable[[str], Any]) -> None:
        self._tagless_make, self._tagless_other = make, other

    def __init_subclass__(cls) -> None:
        """The features are not told of this subclass."""

    def __getattr__(self, name: str) -> Any:
        return self._tagless_other(name)


def _handing_over(op: Operation) -> Callable[..., Any]:
    def method(self: _Expanding, /, *args: Any, **named: Any) -> Any:
        return self._tagless_make(op, positional(op, args, named))

    return method


@cache
def _class_for(language: type, feature: type) -> type[_Expanding]:
    whole = composition(language)
    names = {op.name for op in whole.all_forms}
    meanings = [op for name in names if (op := whole.meaning_in(feature, name))]
    # A feature sees its own helpers before those of a feature that it knows nothing of.
    family = sorted(
        whole.language.__mro__[:-1],
        key=lambda other: other not in feature.__mro__ and feature not in other.__mro__,
    )
    order: list[type] = [_Expanding]
    for member in family:
        order.append(member)
        if not is_ours(member):  # super() looks just after the class whose method calls it
            inherited = {
                link.name: _handing_over(link)
                for op in meanings
                for link in reversed(list(op.lineage()))
                if link.feature not in order
            }
            order.append(type("Inherited", (), inherited))

    class Ordered(type):
        def mro(cls) -> list[type]:
            return [cls, *order, object]

    methods = {
        op.name: op.sugar if op.is_generic_helper and op.sugar else _handing_over(op)
        for op in meanings
    }
    return Ordered(whole.language.__name__, (_Expanding,), methods)  # type: ignore[return-value]


def sugar_self(language: type, feature: type, make: Make, other: Callable[[str], Any]) -> Any:
    """``make`` is called for each operation, and ``other`` for a name that the language lacks."""
    return _class_for(language, feature)(make, other)
