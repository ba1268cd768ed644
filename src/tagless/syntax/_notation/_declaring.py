"""What a feature or a language says of its concrete syntax."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from types import EllipsisType, FunctionType
from typing import Literal, TypeAlias, TypeVar, get_origin

from ...base import Class, attached, attaching
from ...core import Primitive
from ._tokens import Comment, Token

Method = TypeVar("Method", bound=Callable[..., object])
Associativity: TypeAlias = Literal["left", "right", "none"]

_ATTRIBUTE = "_tagless_notations"


class NotationError(TypeError):
    """A mistake in the notation of a language, and not in a program."""


@dataclass(frozen=True)
class Notation:
    """What `notation` was told."""

    template: str
    precedence: float | None
    associativity: Associativity
    greedy: bool
    stops_at: str | None
    points_at: str | None
    primitive: Primitive | str | None
    parts: Mapping[str, object]

    def __call__(self, method: Method) -> Method:
        if not isinstance(method, FunctionType) or self.primitive is not None:
            raise TypeError(f"`{self.template}` belongs in @notations, or else on a method")
        vars(method)[_ATTRIBUTE] = [self, *notations_on(method)]
        decorated: Method = method
        return decorated


def notations_on(member: object) -> list[Notation]:
    """Those that decorate a method, from the top down."""
    return vars(member).get(_ATTRIBUTE, []) if isinstance(member, FunctionType) else []


def notation(
    template: str,
    /,
    precedence: float | None = None,
    associativity: Associativity = "left",
    *,
    greedy: bool = False,
    stops_at: str | None = None,
    points_at: str | None = None,
    primitive: Primitive | str | None = None,
    **parts: object,
) -> Notation:
    """Say how a form is written. It decorates the method, or is given to `notations`.

    In the ``template``, a parameter's name stands for its argument, ``x?`` and ``(else x)?`` are
    optional, and ``xs, ...`` is a list. A higher ``precedence`` binds tighter.

    A keyword that is named as a parameter gives it a `Token`, the words to choose from, the loosest
    precedence of its subterms, or, if the template leaves it out, its value.

    With ``greedy``, text that could go on with this form or end another goes on. The subterm before
    the word ``stops_at`` ends there, though that word is an operator too. The span of a node starts
    at the word or parameter ``points_at``. With ``primitive``, it is the notation of that
    primitive, and each ``_`` is an operand.

    >>> from typing import Protocol, TypeVar
    >>> from tagless import evaluate
    >>> from tagless.algebras import Numbers
    >>> T = TypeVar("T")
    >>> @notations(num="value", add=notation("left + right", 1))
    ... class Doubling(Numbers[T], Protocol[T]):
    ...     @notation("twice number", 2)
    ...     def twice(self, number: T) -> T:
    ...         return self.add(number, number)
    >>> evaluate("twice 20 + 2", Doubling)
    42
    """
    if not isinstance(template, str) or not template.strip():
        raise TypeError(f'notation takes a template such as "left + right", not {template!r}')
    if precedence is not None and type(precedence) not in (int, float) and not _is_int(precedence):
        raise TypeError(f"the precedence of `{template}` must be a number, not {precedence!r}")
    if associativity not in ("left", "right", "none"):
        raise ValueError(f"associativity must be 'left', 'right' or 'none', not {associativity!r}")
    return Notation(
        template, precedence, associativity, greedy, stops_at, points_at, primitive, parts
    )


def _is_int(number: object) -> bool:
    """The members of an `IntEnum` are."""
    return isinstance(number, int) and not isinstance(number, bool)


@dataclass(frozen=True)
class Sort:
    """An item of `notations`: what messages call a sort, and which brackets group its terms.

    ``Sort("P", "a pattern")`` is typical. A sort that has operators gets round brackets, unless
    ``brackets`` names others, as ``"begin end"`` or ``["( )", "{ }"]`` do, or is ``None``.
    """

    variable: str
    """The name of a type variable of the decorated class."""
    description: str | None = None
    """With its article."""
    _: KW_ONLY
    brackets: str | Sequence[str] | EllipsisType | None = ...
    """Each is an opener and a closer, with a space between them. The first pair is printed."""


@dataclass(frozen=True)
class Start:
    """An item of `notations`: what a whole text is. By default it is a term of the first sort.

    ``Start("S")`` names a sort. ``Start("program")`` names a form, which is then read nowhere else.
    """

    what: str
    """The name of a method, or of a type variable of the decorated class."""


Item: TypeAlias = Notation | Token | Comment | Sort | Start
Given: TypeAlias = Notation | EllipsisType
"""An ellipsis stands for what is inherited."""


def notations(
    *items: Item, **forms: str | Notation | Sequence[str | Notation | EllipsisType]
) -> Callable[[Class], Class]:
    """Give a feature or a language its tokens, and notation for the forms that it inherits.

    Each keyword is the name of a method. Its value is a template, a `notation` or a list of them,
    and replaces what the form had: ``...`` in the list keeps that too. The ``items`` are each a
    `Comment`, a `Token`, a `Sort`, a `Start`, or the `notation` of a primitive.

    A language that has any notation is read and printed in it, and in nothing but it, by default.
    """
    for item in items:
        _check(item)
    entries = [(name, _listed(name, given)) for name, given in forms.items()]

    def decorate(feature: Class) -> Class:
        # `attached` gives the last first.
        attaching("notation items", *reversed(items))(feature)
        return attaching("notations", *reversed(entries))(feature)

    return decorate


def _check(item: object) -> None:
    if isinstance(item, Notation) and item.primitive is None:
        raise TypeError(f"say whose notation `{item.template}` is: name its method, or a primitive")
    if isinstance(item, Token) and item.default_for is None:
        raise TypeError(f"pass {item.description} to a notation, or give it a `default_for`")
    if not isinstance(item, Item):
        raise TypeError(f"@notations takes a Comment, Token, Sort, Start or notation, not {item!r}")


def _listed(name: str, given: object) -> list[Given]:
    found: list[Given] = []
    for each in given if isinstance(given, list | tuple) else [given]:
        if not isinstance(each, str | Given):
            raise TypeError(f"the notation of {name} must be a template, not {each!r}")
        found.append(notation(each) if isinstance(each, str) else each)
    return found


def has_notation(language: type) -> bool:
    language = get_origin(language) or language
    if attached(language, "notations"):
        return True
    if any(isinstance(item, Notation) for _, item in attached(language, "notation items")):
        return True
    members = (member for feature in language.__mro__ for member in vars(feature).values())
    return any(map(notations_on, members))
