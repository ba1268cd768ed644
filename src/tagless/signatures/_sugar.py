"""The ``self`` that sugar runs on.

It is a true instance of its language, so constants, helpers and ``super()`` work. Only each
operation is replaced, by a method that hands the call to whoever expands the sugar.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TypeAlias, cast

from ..base import is_ours
from ._composition import composition
from ._dynamic import Algebra, Argument, Carrier
from ._operation import REQUIRED, Operation

Make: TypeAlias = Callable[[Operation, tuple[Argument, ...]], Carrier]
"""Gives the result for a call of an operation."""


def sugar_self(
    language: type, feature: type, make: Make, other: Callable[[str], object]
) -> Algebra:
    """The ``self`` for the sugar of ``feature``, as a part of ``language``.

    ``make`` is called for each operation, and ``other`` for a name that the language lacks.
    """
    return _class_for(language, feature)(make, other)


def positional(
    op: Operation, args: tuple[Argument, ...], named: Mapping[str, object]
) -> tuple[Argument, ...]:
    """All the arguments of a call, those with default values included."""
    if not named and len(args) == len(op.parameters):
        return args
    rest = {}
    for parameter in op.parameters[len(args) :]:
        rest[parameter.name] = named.get(parameter.name, parameter.default)
    has_too_many = len(args) > len(op.parameters) or any(name not in rest for name in named)
    has_too_few = any(value is REQUIRED for value in rest.values())
    if has_too_many or has_too_few:
        raise TypeError(f"{op} takes the arguments ({', '.join(op.positions)})")
    return (*args, *rest.values())


class _Expanding:
    """The first base of the ``self``. Its attributes have names that no feature will use."""

    def __init__(self, make: Make, other: Callable[[str], object]) -> None:
        self._tagless_make = make
        self._tagless_other = other

    def __init_subclass__(cls) -> None:
        """The features are not told of this subclass."""

    def __getattr__(self, name: str) -> object:
        return self._tagless_other(name)


def _handing_over(op: Operation) -> Callable[..., Carrier]:
    def method(self: _Expanding, /, *args: Argument, **named: Argument) -> Carrier:
        return self._tagless_make(op, positional(op, args, named))

    return method


@cache
def _class_for(language: type, feature: type) -> type[_Expanding]:
    whole = composition(language)
    meanings: list[Operation] = []
    for name in {op.name for op in whole.all_forms}:
        if op := whole.meaning_in(feature, name):
            meanings.append(op)
    bases = _bases(whole.language, feature, meanings)

    class Ordered(type):
        """Gives a class our order of bases, which Python's own rule might refuse."""

        def mro(cls) -> list[type]:
            return [cls, *bases, object]

    methods = {
        op.name: op.sugar if op.is_generic_helper and op.sugar else _handing_over(op)
        for op in meanings
    }
    return cast(type[_Expanding], Ordered(whole.language.__name__, (_Expanding,), methods))


def _bases(language: type, feature: type, meanings: list[Operation]) -> list[type]:
    """Where the ``self`` looks for all that is no operation, and where ``super()`` looks."""
    # A feature sees its own helpers before those of a feature that it knows nothing of.
    relatives, strangers = [], []
    for member in language.__mro__[:-1]:  # the last is `object`
        if member in feature.__mro__ or feature in member.__mro__:
            relatives.append(member)
        else:
            strangers.append(member)
    bases: list[type] = [_Expanding]
    for member in relatives + strangers:
        bases.append(member)
        if not is_ours(member):  # super() looks just after the class whose method calls it
            bases.append(_inherited(meanings, passed=bases))
    return bases


def _inherited(meanings: list[Operation], passed: list[type]) -> type:
    """A class with the latest version of each operation that no class in ``passed`` declares."""
    methods = {}
    for op in meanings:
        for version in op.lineage():
            if version.feature not in passed:
                methods[version.name] = _handing_over(version)
                break
    return type("Inherited", (), methods)
