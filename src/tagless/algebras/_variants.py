"""The values of declared types, and the constructors that make them."""

from dataclasses import dataclass
from typing import final

from ..core import Builtin, DomainError, Kind, Linked, OperandError, Value, ValueKind
from ._operands import ANY_SURFACE
from ._tuples import items_of, make_tuple


@final
@dataclass(frozen=True, slots=True)
class Constructor:
    """What a declaration binds the name of a variant to."""

    name: str
    arity: int
    position: int
    """Among the variants of its type."""
    type_name: str


@final
class Variant(Linked):
    """A value of a declared type: ``name`` is its constructor's, and ``fields`` is a tuple.

    Python can compare variants with ``==``, and take one apart by ``case Variant("Some", [x])``.
    """

    __slots__ = ("_constructor", "fields")
    __match_args__ = ("name", "fields")

    def __init__(self, constructor: Constructor, fields: tuple[object, ...]) -> None:
        self._constructor = constructor
        self.fields = fields
        """The values that the constructor was given."""

    @property
    def name(self) -> str:
        """The name of the constructor that made it."""
        return self._constructor.name

    def __eq__(self, other: object) -> bool:
        pending: list[tuple[object, object]] = [(self, other)]
        while pending:
            left, right = pending.pop()
            if type(left) is Variant and type(right) is Variant:
                if left._constructor != right._constructor:
                    return False
                if left is not right:
                    pending += zip(left.fields, right.fields, strict=True)
            elif type(left) is Variant or left != right:
                return False
        return True

    def __hash__(self) -> int:
        return hash(self._constructor)

    def __repr__(self) -> str:
        pieces = []
        pending: list[str | Variant] = [self]
        while pending:
            piece = pending.pop()
            if isinstance(piece, str):
                pieces.append(piece)
            else:
                pending += reversed(piece._layout())
        return "".join(pieces)

    def _layout(self) -> "list[str | Variant]":
        pieces: list[str | Variant] = [self.name]
        for index, field in enumerate(self.fields):
            pieces.append(", " if index else "(")
            pieces.append(field if type(field) is Variant else repr(field))
        return [*pieces, ")"] if self.fields else pieces


def wrong_arity(name: str, arity: int, count: int) -> str:
    arguments = "argument" if arity == 1 else "arguments"
    return f"the constructor {name} expects {arity} {arguments}, found {count}"


def _declare(name: str, arity: int, position: int, type_name: str) -> Constructor:
    return Constructor(str(name), arity, position, str(type_name))


def _construct(constructor: Value, *fields: Value) -> Variant:
    if type(constructor) is not Constructor:  # a variable has hidden it
        raise _A_CONSTRUCTOR.mismatch("construct", constructor)
    given = len(fields)
    if given == 1 and constructor.arity > 1:
        fields = tuple(items_of(fields[0]) or fields)
    if len(fields) != constructor.arity:
        raise OperandError(wrong_arity(constructor.name, constructor.arity, given))
    return Variant(constructor, fields)


def _is_made_by(constructor: Value, value: Value) -> bool:
    if type(constructor) is not Constructor:
        raise _A_CONSTRUCTOR.mismatch("match", constructor)
    if type(value) is not Variant:
        return False
    # A variant may come from an earlier run, so equal declarations make the same constructor.
    maker = value._constructor
    return maker is constructor or (maker.name == constructor.name and maker == constructor)


def _field(variant: Variant, index: int) -> Value:
    if index not in range(len(variant.fields)):
        raise DomainError(f"{variant.name} has no field at {index}")
    return variant.fields[index]


def _all_fields(variant: Variant) -> Value:
    fields = variant.fields
    return fields[0] if len(fields) == 1 else make_tuple(*fields)


def _written(variant: Variant, *texts: str) -> str:
    """As in ML: ``Leaf``, ``Some 1``, ``Some (Some (-1))`` and ``Node (Leaf, 1, Leaf)``."""
    if not texts:
        return variant.name
    first = variant.fields[0]
    is_compound = (type(first) is Variant and bool(first.fields)) or texts[0].startswith("-")
    if is_compound or len(texts) > 1:
        return f"{variant.name} ({', '.join(texts)})"
    return f"{variant.name} {texts[0]}"


_A_CONSTRUCTOR = Kind("a constructor", lambda value: type(value) is Constructor)
_A_VARIANT = Kind("a variant", lambda value: type(value) is Variant)

DECLARE = Builtin("#%constructor", [ANY_SURFACE] * 4, _declare, total=True)
CONSTRUCT = Builtin("#%construct", [ANY_SURFACE], _construct, rest=ANY_SURFACE)
IS_MADE_BY = Builtin("#%made-by?", [ANY_SURFACE, ANY_SURFACE], _is_made_by)
FIELD_AT = Builtin("#%field-at", [_A_VARIANT, ANY_SURFACE], _field)
ALL_FIELDS = Builtin("#%all-fields", [_A_VARIANT], _all_fields, total=True)

CONSTRUCTOR_KIND = ValueKind(
    Constructor, "constructor", write=lambda constructor: f"#<constructor {constructor.name}>"
)
VARIANT_KIND = ValueKind(
    Variant,
    "variant",
    write=_written,
    equal=lambda left, right: left._constructor == right._constructor,
    holds=lambda variant: variant.fields,
    rebuild=lambda variant, fields: Variant(variant._constructor, tuple(fields)),
)
