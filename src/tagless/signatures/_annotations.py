"""What a feature's Protocol can say about its operations, beyond their types."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ..base import VARIABLES, Class, attaching
from ..runtime import Primitive

Method = TypeVar("Method", bound=Callable[..., object])


class Binds:
    """Marks a name, or a sequence of names, as bound in the parameters called ``scopes``.

    Write ``def fun(self, name: Annotated[str, Binds("body")], body: T) -> T``. Free variables,
    substitution and renaming then work for the form.

    With a sequence of sequences, each inner one is bound in the matching item of its scope.
    Inside a tuple, a name with no ``scopes`` is bound in that tuple's subterms, and a scope may be
    a field of a NamedTuple. The empty name binds nothing.

    On a subterm, such as a pattern, it binds the names that the subterm `Declares`.
    """

    def __init__(self, *scopes: str, namespace: str = VARIABLES) -> None:
        self.scopes = scopes
        """The names of the parameters, or of the fields, that the name is bound in."""
        self.namespace = namespace
        """Names in different namespaces, such as variables and labels, never hide each other."""


class Refers:
    """Marks a name as a use of a bound name: ``name: Annotated[str, Refers()]``."""

    def __init__(self, namespace: str = VARIABLES) -> None:
        self.namespace = namespace
        """It refers to a binder whose `Binds` has the same namespace."""


class Infix(NamedTuple):
    """What `infix` was told."""

    template: str
    precedence: int
    right_associative: bool


class TypingRule(NamedTuple):
    """What `typed` was told. The types are still text."""

    result: str
    parameters: dict[str, str]


class Notes(NamedTuple):
    """What the decorators have said of one method."""

    template: str | None = None
    is_function: bool = False
    infix: Infix | None = None
    typing: TypingRule | None = None


NO_NOTES = Notes()


def notes_of(method: object) -> Notes:
    notes: Notes = vars(method).get("_tagless", NO_NOTES)
    return notes


def _noting(change: Callable[[Notes], Notes]) -> Callable[[Method], Method]:
    """A decorator that changes the notes of a method, and nothing else."""

    def note(method: Method) -> Method:
        vars(method)["_tagless"] = change(notes_of(method))
        return method

    return note


def sexp(template: str, *, function: bool = False) -> Callable[[Method], Method]:
    """Give an operation its s-expression, such as ``"(with (name value) body)"``.

    The first word is the keyword, a parameter's name stands for its argument, and ``...``
    repeats what is before it. With ``function``, the keyword alone is a function value.

    Without this, an operation is written as its name, with ``-`` for ``_``, and its arguments.
    """
    return _noting(lambda notes: notes._replace(template=template, is_function=function))


def infix(
    template: str, *, precedence: int = 6, right_associative: bool = False
) -> Callable[[Method], Method]:
    """Give an operation its infix notation.

    Either an operator, ``"left <> right"``, where ``+`` has precedence 6 and ``*`` has 7, or a
    form that starts with a keyword and ends with a subterm, ``"for name in items do body"``.
    """
    notation = Infix(template, precedence, right_associative)
    return _noting(lambda notes: notes._replace(infix=notation))


def typed(result: str, /, **parameters: str) -> Callable[[Method], Method]:
    """Give an operation a typing rule: the type of its result, its subterms and its binders.

    Types are written as `Type.parse` reads them, each under the name of its parameter:
    ``@typed("'a", condition="bool", then="'a", otherwise="'a")``.
    """
    rule = TypingRule(result, parameters)
    return _noting(lambda notes: notes._replace(typing=rule))


def primitives(*table: Primitive) -> Callable[[Class], Class]:
    """Add primitives to a feature or a language, and so to all that inherit from it.

    It decorates the class. Programs call each `Primitive` by its name, on every engine.
    """
    return attaching("primitives", *table)
