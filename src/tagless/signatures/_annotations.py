"""What a feature's Protocol can say about its operations, beyond their types."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ..base import VARIABLES, Class, attaching
from ..runtime import Primitive

Method = TypeVar("Method", bound=Callable[..., Any])


class Binds:
    """Marks a name, or a sequence of names, as bound in the parameters called ``scopes``.

    With a sequence of sequences, each inner one is bound in the matching item of its scope.
    Inside a tuple, a name with no ``scopes`` is bound in that tuple's subterms, and a scope may be
    a field of a NamedTuple. The empty name binds nothing.
    """

    def __init__(self, *scopes: str, namespace: str = VARIABLES) -> None:
        self.scopes = scopes
        self.namespace = namespace


class Refers:
    """Marks a name as a use of a bound name."""

    def __init__(self, namespace: str = VARIABLES) -> None:
        self.namespace = namespace


class Infix(NamedTuple):
    template: str
    precedence: int
    right_associative: bool


def _noting(**notes: object) -> Callable[[Method], Method]:
    def note(method: Method) -> Method:
        vars(method).setdefault("_tagless", {}).update(notes)
        return method

    return note


def notes_of(method: Callable[..., Any]) -> dict[str, Any]:
    notes: dict[str, Any] = vars(method).get("_tagless", {})
    return notes


def sexp(template: str, *, function: bool = False) -> Callable[[Method], Method]:
    """Give an operation its s-expression, such as ``"(with (name value) body)"``.

    The first word is the keyword, a parameter's name stands for its argument, and ``...``
    repeats what is before it. With ``function``, the keyword alone is a function value.
    """
    return _noting(template=template, function=function)


def infix(
    template: str, *, precedence: int = 6, right_associative: bool = False
) -> Callable[[Method], Method]:
    """Give an operation its infix notation.

    Either an operator, ``"left <> right"``, where ``+`` has precedence 6 and ``*`` has 7, or a
    form that starts with a keyword and ends with a subterm, ``"for name in items do body"``.
    """
    return _noting(infix=Infix(template, precedence, right_associative))


def typed(result: str, /, **parameters: str) -> Callable[[Method], Method]:
    """Give an operation a typing rule: the type of its result, its subterms and its binders."""
    return _noting(typing=(result, parameters))


def primitives(*table: Primitive) -> Callable[[Class], Class]:
    """Add primitives to a feature or a language, and so to all that inherit from it."""
    return attaching("primitives", *table)
