"""The operations that one feature declares, read from its Protocol."""

import inspect
import re
from collections.abc import Callable, Iterator
from copy import copy
from types import FunctionType
from typing import Any, NamedTuple

from ..base import VARIABLES, Hook, is_ours
from ._annotations import Infix, notes_of
from ._shapes import Abstraction, Leaf, Role, Shape, depth_of, outline

REQUIRED = inspect.Parameter.empty

REDUCE_OPERATION: "Hook[[Operation], tuple[object, ...]]" = Hook()
"""Filled by `tagless.pickling`."""


class Parameter(NamedTuple):
    """All but ``name`` and ``default`` is a summary of its ``shape``."""

    name: str
    role: Role
    nesting: int
    """How many sequences are around it."""
    type: Any
    scopes: tuple[str, ...]
    namespace: str
    shape: Shape
    default: Any


def parameter_of(name: str, shape: Shape, default: Any, names: list[str]) -> Parameter:
    leaves = [leaf for leaf in shape.shapes() if isinstance(leaf, Leaf)]
    main = min(leaves, key=lambda leaf: list(Role).index(leaf.role))
    scopes = tuple(names[i] for i in main.scopes)
    return Parameter(
        name, main.role, depth_of(shape), main.type, scopes, main.namespace, shape, default
    )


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
    """One method of a feature.

    A user's language has a copy of each, which says what the operation is in that language. So a
    term knows its language.
    """

    def __init__(
        self, feature: type, name: str, method: FunctionType, parameters: list[Parameter]
    ) -> None:
        notes = notes_of(method)
        self.name, self.feature = name, feature
        is_override = any(name in vars(base) for base in feature.__mro__[1:])  # as in Floats
        self.kind = name if is_ours(feature) and not is_override else ""
        """The name of one of our operations. A user's may be called the same, and has none."""
        self.sugar: Callable[..., Any] | None = None if is_stub(method) else method
        """The definition in terms of other operations, if the Protocol gives one."""
        self.declaration = self
        self.language: type | None = None
        self.overrides: Operation | None = None
        self.written_as = self.kind
        """The name of our operation whose notation this has."""
        self.is_generic_helper = False
        """Whether it returns a type variable that is not its feature's."""
        self.is_final = False
        """Whether the language has had its say on this node, so that it keeps our meaning."""
        self._take(parameters)
        self.has_own_notation = "template" in notes or "infix" in notes
        self.template: str = notes.get("template") or self.default_template()
        self.has_own_template = "template" in notes
        self.other_templates: list[str] = []
        """These are read too. An override has its own notation and that of what it overrides."""
        self.is_function: bool = notes.get("function", False)
        self.infix: Infix | None = notes.get("infix")
        self.typing: tuple[str, dict[str, str]] | None = notes.get("typing")
        self.is_variable = [(p.role, p.nesting, p.namespace) for p in parameters] == [
            (Role.REFERENCE, 0, VARIABLES)
        ]
        """Whether substitution replaces the whole node."""

    def _take(self, parameters: list[Parameter]) -> None:
        self.parameters = tuple(parameters)
        self.positions = {parameter.name: i for i, parameter in enumerate(parameters)}
        self.shapes = tuple(parameter.shape for parameter in parameters)
        self.subterms, self.binders, self.references = (
            tuple(i for i, shape in enumerate(self.shapes) if shape.has(role))
            for role in (Role.TERM, Role.BINDER, Role.REFERENCE)
        )
        everything = [inner for shape in self.shapes for inner in shape.shapes()]
        self.leaves = [shape for shape in everything if isinstance(shape, Leaf)]
        self.has_sequences = len(everything) > len(parameters)
        """Whether any parameter is a container."""
        self.has_abstractions = any(isinstance(shape, Abstraction) for shape in everything)
        self.only_subterms = len(self.subterms) == len(parameters) and not self.has_sequences
        self.scoping = tuple((i, self._binding_in(i)) for i in self.subterms)
        """For each parameter with subterms, the parameters with a binder whose scope it is."""

    def _binding_in(self, position: int) -> tuple[int, ...]:
        return tuple(
            j
            for j in self.binders
            if any(isinstance(s, Leaf) and position in s.scopes for s in self.shapes[j].shapes())
        )

    @property
    def keyword(self) -> str:
        return keyword_in(self.template)

    @property
    def infix_words(self) -> list[str]:
        template = self.infix.template if self.infix else ""
        return re.findall(r"\w+|[()\[\]{},;]|[^\w\s()\[\]{},;]+", template)

    @property
    def sign(self) -> str:
        """The fixed words of its infix notation."""
        return " ".join(word for word in self.infix_words if word not in self.positions)

    @property
    def outline(self) -> list[object]:
        return [outline(shape) for shape in self.shapes]

    def default_template(self) -> str:
        words = [self.name.strip("_").replace("_", "-")]
        for parameter in self.parameters:
            words.append("(" * parameter.nesting + parameter.name + " ...)" * parameter.nesting)
        return f"({' '.join(words)})"

    def lineage(self) -> Iterator["Operation"]:
        """This operation, the one that it overrides, and so on."""
        op: Operation | None = self
        while op is not None:
            yield op
            op = op.overrides

    def within(self, language: type | None) -> "Operation":
        own = copy(self)
        own.language = language
        return own

    def inherit(self, earlier: "Operation") -> None:
        """Override ``earlier``, and keep its binders and the notation that is not given anew."""
        self.overrides, self.written_as = earlier, earlier.written_as
        self.is_variable = earlier.is_variable
        names = list(self.positions)
        if not (self.binders or self.references) or self.has_abstractions:
            pairs = zip(self.parameters, earlier.parameters, strict=True)
            self._take([_inheriting(own, old, names) for own, old in pairs])
        renaming = dict(zip(earlier.positions, names, strict=True))
        inherited = [
            _renamed_template(t, renaming) for t in (earlier.template, *earlier.other_templates)
        ]
        if self.has_own_template:
            self.other_templates = inherited
        else:
            own = [] if is_ours(self.feature) else [self.template]
            self.template, *self.other_templates = *inherited, *own
            self.is_function = earlier.is_function
        if self.infix is None and earlier.infix:
            self.infix = earlier.infix._replace(template=_renamed(earlier.infix.template, renaming))

    def __repr__(self) -> str:
        return f"{self.feature.__name__}.{self.name}"

    def __copy__(self) -> "Operation":
        twin = object.__new__(Operation)
        vars(twin).update(vars(self))
        return twin

    def __reduce__(self) -> tuple[object, ...]:
        return REDUCE_OPERATION.call(self)


def _inheriting(own: Parameter, old: Parameter, names: list[str]) -> Parameter:
    has_names = old.shape.has(Role.BINDER) or old.shape.has(Role.REFERENCE)
    return parameter_of(own.name, old.shape, own.default, names) if has_names else own


def keyword_in(template: str) -> str:
    return template.strip("()").split()[0]


def _renamed_template(template: str, renaming: dict[str, str]) -> str:
    keyword, space, rest = template.partition(" ")
    return keyword + space + _renamed(rest, renaming)


def _renamed(template: str, renaming: dict[str, str]) -> str:
    return re.sub(r"\w+", lambda word: renaming.get(word[0], word[0]), template)
