"""A language that is put together by a call, and not by a ``class`` statement."""

import sys
import types
from collections.abc import Sequence
from typing import Protocol, TypeVar, get_origin

from ._dynamic import Hint
from ._features import FeatureType
from ._hints import type_variables
from ._sorts import has_several_variables, sorts_of

T = TypeVar("T")


def combine(*features: type, name: str = "Combined") -> type:
    """The language that has these features. Where two clash, the first has precedence.

    Use it in place of a class where mypy or pyright finds no order for the bases. Features with
    several sorts may have arguments, as in ``Loops[E, S]``; else sorts are matched by name.

    >>> from tagless import evaluate
    >>> from tagless.algebras import Booleans, Numbers
    >>> evaluate("(if #t 1 2)", combine(Numbers, Booleans, name="Tiny"))
    1
    """
    module = sys._getframe(1).f_globals.get("__name__", "__main__")
    given: dict[type, Hint] = {}
    for feature in features:
        given.setdefault(get_origin(feature) or feature, feature)
    if not any(map(has_several_variables, given)):
        return _language(name, module, list(given), [T])
    bases = list(given.values())
    written = [variable for base in bases if get_origin(base) for variable in type_variables(base)]
    variables = list(dict.fromkeys(written))
    # Only a class can be asked which sorts its bases come to.
    sorts = sorts_of(_language(name, module, bases, variables))
    by_name = {variable.__name__: variable for variable in variables}
    carriers = [by_name.get(sort) or variable_named(sort) for sort in sorts]
    return _language(name, module, bases, list(dict.fromkeys(carriers + variables)))


def variable_named(name: str) -> TypeVar:
    make: Hint = TypeVar  # a type checker allows no call of it with a computed name
    variable: TypeVar = make(name)
    return variable


def _language(name: str, module: str, bases: Sequence[Hint], variables: list[TypeVar]) -> type:
    protocol: Hint = Protocol
    return types.new_class(
        name,
        (*bases, protocol[tuple(variables)] if variables else protocol),
        {"metaclass": FeatureType},
        lambda namespace: namespace.update(__module__=module),
    )
