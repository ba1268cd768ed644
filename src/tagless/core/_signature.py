"""The signature of a language, read from its Protocols. All generic tools work from it."""

import collections.abc
from collections.abc import Callable
from copy import copy
from enum import Enum
from functools import cache
from types import FunctionType
from typing import Annotated, Any, NamedTuple, TypeVar, get_args, get_origin, get_type_hints

from ._annotations import Binds, Infix, Refers, notes_of
from ._attachments import attached, is_ours
from ._names import VARIABLES
from ._primitive import Primitive


class Role(Enum):
    TERM = "term"
    BINDER = "binder"
    REFERENCE = "reference"
    DATA = "data"


class Parameter(NamedTuple):
    name: str
    role: Role
    nesting: int
    """How many ``Sequence`` are around it."""
    type: Any
    scopes: tuple[str, ...] = ()
    namespace: str = VARIABLES


def _parameter(name: str, hint: Any, carrier: object) -> Parameter:
    marks: list[object] = []
    nesting = 0
    while (origin := get_origin(hint)) in (Annotated, collections.abc.Sequence):
        hint, *rest = get_args(hint)
        marks += rest
        nesting += origin is not Annotated
    for mark in marks:
        if isinstance(mark, Binds):
            return Parameter(name, Role.BINDER, nesting, hint, mark.scopes, mark.namespace)
        if isinstance(mark, Refers):
            return Parameter(name, Role.REFERENCE, nesting, hint, (), mark.namespace)
    return Parameter(name, Role.TERM if hint is carrier else Role.DATA, nesting, hint)


def is_stub(method: Any) -> bool:
    """Whether a method only declares an operation: it is abstract, or its body is ``...``."""
    if getattr(method, "__isabstractmethod__", False):
        return True
    if not isinstance(method, FunctionType):
        return False
    code = method.__code__
    empty = code.co_code in _EMPTY_BODIES and set(code.co_consts) <= {None, method.__doc__}
    return empty or code.co_names == ("NotImplementedError",)


def _documented() -> None:
    """A body that is only a docstring compiles differently from ``...``."""


_EMPTY_BODIES = {_documented.__code__.co_code, (lambda: None).__code__.co_code}


class Operation:
    """One method of a feature."""

    def __init__(self, feature: type, method: FunctionType, hints: dict[str, Any]) -> None:
        code, notes = method.__code__, notes_of(method)
        self.name = method.__name__
        self.feature = feature
        self.declaration = self
        self.language: type | None = None
        """A user's language has a copy of each operation, so that its terms know it."""
        names = code.co_varnames[1 : code.co_argcount]
        self.parameters = tuple(_parameter(n, hints.get(n), hints["return"]) for n in names)
        self.positions = {name: i for i, name in enumerate(names)}
        self.sugar: Callable[..., Any] | None = None if is_stub(method) else method
        """The definition in terms of other operations, if the Protocol gives one."""
        self.template: str = notes.get("template") or self._default_template()
        self.keyword = self.template.strip("()").split()[0]
        self.is_function: bool = notes.get("function", False)
        self.infix: Infix | None = notes.get("infix")
        self.typing: tuple[str, dict[str, str]] | None = notes.get("typing")
        self.subterms = tuple(i for i, p in enumerate(self.parameters) if p.role is Role.TERM)
        self.binders = tuple(i for i, p in enumerate(self.parameters) if p.role is Role.BINDER)
        self.references = tuple(
            i for i, p in enumerate(self.parameters) if p.role is Role.REFERENCE
        )
        self.has_sequences = any(p.nesting for p in self.parameters)
        self.scoping = tuple((i, self._binding_in(self.parameters[i].name)) for i in self.subterms)
        """For each subterm parameter, the binders whose scope it is."""
        self.only_subterms = len(self.subterms) == len(self.parameters) and not self.has_sequences
        self._check(code.co_kwonlyargcount > 0 or bool(code.co_flags & 0b1100))

    def _binding_in(self, subterm: str) -> tuple[int, ...]:
        return tuple(j for j in self.binders if subterm in self.parameters[j].scopes)

    def _default_template(self) -> str:
        words = [self.name.strip("_").replace("_", "-")]
        for parameter in self.parameters:
            words.append("(" * parameter.nesting + parameter.name + " ...)" * parameter.nesting)
        return f"({' '.join(words)})"

    def _check(self, has_stars: bool) -> None:
        subterms = {self.parameters[i].name for i in self.subterms}
        if has_stars:
            raise TypeError(f"{self}: use plain parameters, and a Sequence for many")
        for parameter in self.parameters:
            if unknown := set(parameter.scopes) - subterms:
                raise TypeError(f"{self}: {parameter.name} binds in {unknown.pop()}, no subterm")
            if parameter.nesting > {Role.TERM: 1, Role.REFERENCE: 0}.get(parameter.role, 2):
                raise TypeError(f"{self}: {parameter.name} is nested too deeply in sequences")

    def __repr__(self) -> str:
        return f"{self.feature.__name__}.{self.name}"

    def __copy__(self) -> "Operation":
        twin = object.__new__(Operation)  # by way of __reduce__, a copy would be this very object
        vars(twin).update(vars(self))
        return twin

    def __reduce__(self) -> tuple[object, ...]:
        from ._pickling import reduce_operation

        return reduce_operation(self)


@cache
def _declared_by(feature: type) -> dict[str, Operation]:
    """The operations are the public methods of a Protocol that return its carrier."""
    operations: dict[str, Operation] = {}
    if not vars(feature).get("_is_protocol"):
        return operations
    for name, method in vars(feature).items():
        if isinstance(method, FunctionType) and not name.startswith("_"):
            hints = method.__annotations__
            if any(isinstance(hint, str) for hint in hints.values()):
                local = {p.__name__: p for p in getattr(feature, "__type_params__", ())}
                hints = get_type_hints(method, localns=local or None, include_extras=True)
            if isinstance(hints.get("return"), TypeVar):
                operations[name] = Operation(feature, method, hints)
    return operations


class Signature(NamedTuple):
    name: str
    operations: dict[str, Operation]
    primitives: dict[str, Primitive]


@cache
def signature(language: type) -> Signature:
    """The operations and primitives of a feature or a language, inherited ones included."""
    language = get_origin(language) or language
    operations: dict[str, Operation] = {}
    table: dict[str, Primitive] = {}
    for feature in reversed(language.__mro__):
        operations |= _declared_by(feature)
        table |= {primitive.name: primitive for primitive in vars(feature).get("_primitives", ())}
    if not is_ours(language) or attached(language, "kinds"):
        operations = {name: copy(op) for name, op in operations.items()}
        for op in operations.values():
            op.language = language
    return Signature(language.__name__, operations, table)
