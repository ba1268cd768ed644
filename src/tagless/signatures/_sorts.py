"""The sorts of a language, and which of them each type variable of its features stands for.

In ``class Imp(Loops[E, S], Numbers[E], Protocol[E, S])``, the ``T`` of ``Numbers`` is the sort
``"E"``. A type variable is no sort if it is bound to a type, or if no form returns it: it is data.
"""

from collections.abc import Iterator
from types import FunctionType
from typing import Any, NamedTuple, TypeAlias, TypeVar, get_args, get_origin

from ..base import is_ours, once
from ._dynamic import Hint
from ._features import is_protocol
from ._hints import hints_of, type_variables, without_aliases
from ._operation import Operation
from ._shapes import Leaf

_USUAL = ("T", "E")
"""What the type variable of expressions is usually called."""


def sorts_of(language: type) -> list[str]:
    """The names of the type variables that are carriers. The first is the language's main sort."""
    return list(sorting(language).sorts)


def sort_of(op: Operation, language: type) -> str:
    """The sort of the terms that ``op`` makes. A form that the language lacks has the main one."""
    return sorting(language).sort_at(op.result)


def sort_at(op: Operation, leaf: Leaf, language: type) -> str:
    """The sort of the subterms at one of ``op.leaves``."""
    return sorting(language).sort_at(leaf)


def sorts_given_to(feature: type, language: type) -> list[str | None]:
    """For each type variable of a base of ``language``, its sort, or ``None`` if it is data."""
    return [sorting(language).sort(feature, variable) for variable in type_variables(feature)]


@once
def sorting(language: type) -> "Sorting":
    """The one `Sorting` of a language."""
    origin = get_origin(language)
    return sorting(origin) if origin else Sorting(language)


class _Loose(NamedTuple):
    """A type variable of a base that is listed without arguments."""

    feature: type
    variable: TypeVar


_Value: TypeAlias = TypeVar | _Loose | None
"""What a feature's type variable is in a language. ``None`` is a type, such as ``int``."""


class Sorting:
    """Follows the type variables of a language down through the arguments of its bases."""

    def __init__(self, language: type) -> None:
        self._own = type_variables(language)
        self._values = _values_in(language)
        returned = [
            self._values[feature].get(variable)
            for feature in language.__mro__
            for variable in returned_by(feature)
        ]
        self._named = self._names_by_stem(returned)
        self._main = self._main_sort(returned)
        found = [self._name(value) for value in returned if value is not None]
        in_order = [self._main, *(variable.__name__ for variable in self._own), *found]
        self.sorts = [sort for sort in dict.fromkeys(in_order) if sort in (self._main, *found)]

    def _names_by_stem(self, returned: list[_Value]) -> dict[str, str]:
        """The sorts that a loose variable joins if it is called the same."""
        named = {stem(variable): variable.__name__ for variable in self._own}
        for value in returned:
            if isinstance(value, _Loose) and value.variable is not _principal(value.feature):
                named.setdefault(stem(value.variable), stem(value.variable))
        return named

    def _main_sort(self, returned: list[_Value]) -> str:
        loose = [value for value in returned if isinstance(value, _Loose)]
        loose_stems = [stem(value.variable) for value in loose]
        for variable in sorted(self._own, key=self._unlike_expressions):
            if variable in returned or stem(variable) in loose_stems:
                return variable.__name__
        if self._own:
            return self._own[0].__name__
        several = [value.feature for value in loose if len(type_variables(value.feature)) > 1]
        return stem(_principal(several[0])) if several else "T"

    def _unlike_expressions(self, variable: TypeVar) -> tuple[bool, bool]:
        """A sort key. The main sort is that of expressions, wherever the language lists it."""
        ours = [
            known[_principal(base)]
            for base, known in self._values.items()
            if known and is_ours(base)
        ]
        return stem(variable) not in _USUAL, variable not in ours

    def _name(self, value: TypeVar | _Loose) -> str:
        if isinstance(value, TypeVar):
            return value.__name__
        name = stem(value.variable)
        if name in self._named:
            return self._named[name]
        return self._main if value.variable is _principal(value.feature) else name

    def sort(self, feature: type | None, variable: Hint) -> str | None:
        value = self._values.get(feature, {}).get(variable) if feature else None
        name = None if value is None else self._name(value)
        return name if name in self.sorts else None

    def carriers(self, feature: type) -> list[TypeVar]:
        """Those of a feature's type variables that stand for sorts."""
        return [variable for variable in type_variables(feature) if self.sort(feature, variable)]

    def sort_at(self, leaf: Leaf) -> str:
        return self.sort(leaf.feature, leaf.type) or self._main


def has_several_variables(feature: type) -> bool:
    """Whether what its hints mean can depend on the language."""
    return any(len(type_variables(base)) > 1 for base in feature.__mro__)


def stem(variable: TypeVar) -> str:
    """Its name without the ending that tells its variance."""
    return variable.__name__.removesuffix("_co").removesuffix("_contra")


def _values_in(language: type) -> dict[type, dict[TypeVar, _Value]]:
    values: dict[type, dict[TypeVar, _Value]] = {feature: {} for feature in language.__mro__}
    values[language] = {variable: variable for variable in type_variables(language)}
    for heir in language.__mro__:  # each comes before its bases
        for base, variable, value in _handed_down(heir, values[heir]):
            known = values[base]
            is_better = isinstance(known.get(variable), _Loose) and not isinstance(value, _Loose)
            if variable not in known or is_better:
                known[variable] = value
    return values


def _handed_down(
    heir: type, known: dict[TypeVar, _Value]
) -> Iterator[tuple[type, TypeVar, _Value]]:
    """What a class gives to each type variable of its direct bases."""
    written = {get_origin(base): get_args(base) for base in vars(heir).get("__orig_bases__", ())}
    for base in heir.__bases__:
        # A class with no variables is an interpretation, whose types are carriers and not data.
        arguments = written.get(base, ()) if known else ()
        given = dict(zip(type_variables(base), arguments, strict=False))
        for variable in type_variables(base):
            argument = given.get(variable, Any)
            if argument is Any:
                yield base, variable, _Loose(base, variable)
            else:
                yield base, variable, known.get(argument) if type(argument) is TypeVar else None


@once
def _principal(feature: type) -> TypeVar:
    """The variable that stands for the main sort, if the language does not say."""
    variables = type_variables(feature)
    usual = [variable for variable in variables if stem(variable) in _USUAL]
    if usual or len(variables) == 1:
        return (usual or variables)[0]
    values = _values_in(feature)
    returned = [values[base].get(found) for base in values for found in returned_by(base)]
    return next((variable for variable in variables if variable in returned), variables[0])


@once
def returned_by(feature: type) -> list[TypeVar]:
    """The type variables that a feature's own forms return. All of ours count as carriers."""
    variables = type_variables(feature)
    if not is_protocol(feature):
        return []
    if is_ours(feature):
        return list(variables)
    results = [
        without_aliases(hints_of(feature, member).get("return"))
        for name, member in vars(feature).items()
        if isinstance(member, FunctionType) and not name.startswith("_")
    ]
    return [variable for variable in variables if variable in results]
