"""The languages of the textbooks, from AE to Full. Users import them from `tagless.languages`."""

from typing import Protocol, TypeVar

from . import algebras as a

__all__: list[str] = []

T = TypeVar("T")


class AE(a.Numbers[T], Protocol[T]):
    """Arithmetic expressions: numbers and addition."""


class AEId(AE[T], a.Variables[T], a.Numbers[T], Protocol[T]):
    """AE with identifiers, which the host binds."""


class WAE(AEId[T], a.Let[T], Protocol[T]):
    """AE with ``with``."""


class F1WAE(WAE[T], a.FirstOrder[T], Protocol[T]):
    """WAE with first-order functions."""


class FAE(WAE[T], a.Functions[T], a.Let[T], Protocol[T]):
    """WAE with first-class functions."""


class RCFAE(FAE[T], a.Recursion[T], a.Arithmetic[T], a.If0[T], Protocol[T]):
    """FAE with recursion and a conditional."""


class BCFAE(FAE[T], a.Arithmetic[T], a.If0[T], a.Boxes[T], Protocol[T]):
    """FAE with boxes and a conditional."""


class FAELetcc(FAE[T], a.Continuations[T], Protocol[T]):
    """FAE with ``let/cc``."""


class FAEShift(FAE[T], a.Delimited[T], Protocol[T]):
    """FAE with ``shift`` and ``reset``."""


class Pure(
    a.Fold[T],
    a.Sums[T],
    a.Recursion[T],
    a.Annotations[T],
    a.FirstOrder[T],
    a.Booleans[T],
    a.If0[T],
    a.Unit[T],
    a.Lists[T],
    a.Products[T],
    a.NumberLibrary[T],
    a.Predicates[T],
    Protocol[T],
):
    """Every feature that has no effect."""


class Imperative(Pure[T], a.Assignment[T], a.Boxes[T], a.Output[T], Protocol[T]):
    """Pure with state and output."""


class Amb(Imperative[T], a.Choice[T], Protocol[T]):
    """Imperative with ``amb`` and ``fail``."""


class Full(
    Imperative[T],
    a.TopLevel[T],
    a.Recursion[T],
    a.Continuations[T],
    a.Delimited[T],
    a.Exceptions[T],
    a.Input[T],
    a.Representations[T],
    Protocol[T],
):
    """The bundled language: everything but choice."""


LANGUAGES: tuple[type, ...] = (
    AE, AEId, WAE, F1WAE, FAE, FAELetcc, FAEShift, RCFAE, BCFAE, Pure, Imperative, Full, Amb,
)  # fmt: skip
"""Each comes after those that it contains."""

for _language in LANGUAGES:  # pickles name a language as users import it
    _language.__module__ = "tagless.languages"
