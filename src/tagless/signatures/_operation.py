"""An operation: one method of a feature, with all that is known of it."""

import inspect
import re
from collections.abc import Callable, Hashable, Iterator
from copy import copy
from types import FunctionType
from typing import Any, NamedTuple

from ..base import VARIABLES, Hook, is_ours
from ._annotations import Infix, TypingRule, notes_of
from ._shapes import Abstraction, Leaf, Many, Role, Shape, depth_of, outline

REQUIRED = inspect.Parameter.empty
"""The default of a parameter that has none."""

REDUCE_OPERATION: "Hook[[Operation], tuple[object, ...]]" = Hook()
"""Filled by `tagless.pickling`."""

# A word, one bracket or separator, or a run of other signs.
_INFIX_WORD = r"\w+|[()\[\]{},;]|[^\w\s()\[\]{},;]+"


class Parameter(NamedTuple):
    """A parameter of an operation. All but ``name`` and ``default`` is a summary of its shape."""

    name: str
    role: Role
    """That of its main leaf: a subterm if it has one, else a binder, a reference or data."""
    nesting: int
    """How many sequences are around it."""
    type: Any
    """The hint of its main leaf."""
    scopes: tuple[str, ...]
    """For a binder: the names of the parameters that it is bound in."""
    namespace: str
    shape: Shape
    default: Any
    """It is ``inspect.Parameter.empty`` if there is none."""


def parameter_of(name: str, shape: Shape, default: object, names: list[str]) -> Parameter:
    """``names`` are those of all the operation's parameters."""
    roles = list(Role)
    main = min(shape.leaf_shapes(), key=lambda leaf: roles.index(leaf.role))
    return Parameter(
        name=name,
        role=main.role,
        nesting=depth_of(shape),
        type=main.type,
        scopes=tuple(names[i] for i in main.scopes),
        namespace=main.namespace,
        shape=shape,
        default=default,
    )


class Operation:
    """One method of a feature: a form of the language, as the generic tools see it.

    Get one from `signature` or `Term.op`, and do not make or change one. A feature's author may
    need `name`, `feature`, `parameters`, `sugar`, `keyword`, `template`, `language` and
    `overrides`. The other members serve the readers, the printers and the engines.

    A user's language has a copy of each operation, which says what it is in that language. So a
    term knows its language.

    >>> from tagless import parse
    >>> op = parse("(+ 1 2)").op
    >>> op, op.name, op.keyword
    (Numbers.add, 'add', '+')
    >>> [parameter.name for parameter in op.parameters]
    ['left', 'right']
    """

    def __init__(
        self,
        feature: type,
        name: str,
        method: FunctionType,
        parameters: list[Parameter],
        result: Leaf,
    ) -> None:
        # Which operation it is
        self.name = name
        """The name of the method."""
        self.feature = feature
        """The Protocol that declares it."""
        is_override = any(name in vars(base) for base in feature.__mro__[1:])  # as in Floats
        self.kind = name if is_ours(feature) and not is_override else ""
        """The name of a bundled operation. A user's may be called the same, and has ``""``."""
        self.declaration = self
        """The operation as its feature declares it, which the copies in all languages share."""
        self.language: type | None = None
        """The language that this copy belongs to, or ``None`` if it is the declaration itself."""
        self.overrides: Operation | None = None
        """The operation of the same name that this one replaces in its language."""

        # What it takes and gives
        self.result = result
        """The type variable that it returns, as a leaf, from which a language tells its sort."""
        self._set_parameters(parameters)
        self.is_variable = len(parameters) == 1 and _names_a_variable(parameters[0])
        """Whether substitution replaces the whole node."""

        # What it means
        notes = notes_of(method)
        self.sugar: Callable[..., Any] | None = None if is_stub(method) else method
        """The method itself, if its body defines it by other operations. Else ``None``."""
        self.typing: TypingRule | None = notes.typing
        """What `typed` gave: the type of the result, and types for parameters, as text."""
        self.is_generic_helper = False
        """Whether it returns a type variable that is not its feature's."""
        self.is_final = False
        """Whether the language has had its say on this node, so that it keeps our meaning."""

        # How it is written
        self.template = notes.template or _default_template(name, parameters)
        """Its s-expression, as `sexp` takes it. The default is its name, then its parameters."""
        self.other_templates: list[str] = []
        """These are read too. An override has its own notation and that of what it overrides."""
        self.infix: Infix | None = notes.infix
        """What `infix` gave: a template, a precedence and an associativity."""
        self.is_function = notes.is_function
        """Whether its keyword alone is a function value."""
        self.has_own_template = notes.template is not None
        """Whether its method has `sexp`."""
        self.has_own_notation = self.has_own_template or notes.infix is not None
        """Whether its method has `sexp` or `infix`."""
        self.written_as = self.kind
        """The name of the bundled operation whose notation this has, or ``""``."""

    def _set_parameters(self, parameters: list[Parameter]) -> None:
        """Work out, once, all that a walk over terms asks at each node."""
        self.parameters = tuple(parameters)
        """Those after ``self``, in the order of `Term.args`. Each has a ``name``."""
        self.positions = {parameter.name: i for i, parameter in enumerate(parameters)}
        """The position of each parameter, by its name."""
        self.shapes = tuple(parameter.shape for parameter in parameters)
        """For each parameter, its containers and what lies in them."""
        self.leaves = [leaf for shape in self.shapes for leaf in shape.leaf_shapes()]
        """The leaves of all the shapes, from left to right."""
        self.subterms = self._positions_with(Role.TERM)
        """The positions of the parameters that hold subterms."""
        self.binders = self._positions_with(Role.BINDER)
        """The positions of the parameters that bind names."""
        self.references = self._positions_with(Role.REFERENCE)
        """The positions of the parameters that use names."""
        self.declares = tuple(
            i
            for i, shape in enumerate(self.shapes)
            if any(leaf.declares for leaf in shape.leaf_shapes())
        )
        """The positions of the parameters with names that it offers to whoever holds it."""
        self.has_declarations = any(leaf.has_declarations() for leaf in self.leaves)
        """Whether it offers names, or binds those that are offered."""
        self.recursive = [
            leaf for i in self.subterms for leaf in self.shapes[i].leaf_shapes() if i in leaf.scopes
        ]
        """The leaves whose names are bound in the very parameter that they are in."""
        self.binds = bool(self.binders) or self.has_declarations
        """Whether a walk must ask for its scopes."""
        self.scoping = tuple((i, self._binding_in(i)) for i in self.subterms)
        """For each parameter with subterms, the parameters with a binder whose scope it is."""
        all_shapes = [inner for shape in self.shapes for inner in shape.shapes()]
        self.has_sequences = len(all_shapes) > len(parameters)
        """Whether any parameter is a container."""
        self.has_abstractions = any(isinstance(shape, Abstraction) for shape in all_shapes)
        """Whether any parameter holds a ``Callable``."""
        self.only_subterms = len(self.subterms) == len(parameters) and not self.has_sequences
        """Whether each parameter is one subterm."""
        self._is_flat = all(map(_is_flat, self.shapes))
        """Whether each parameter is a leaf or a sequence of leaves, so that no search is needed."""
        self._is_sequence = tuple(type(shape) is Many for shape in self.shapes)
        """For each parameter, whether it is a sequence."""
        self._binds_one_name = self._is_like_let()
        """Whether it has a variable and then subterms, and binds the variable in the last alone."""

    def _is_like_let(self) -> bool:
        if self.has_sequences or self.binders != (0,) or self.leaves[0].namespace != VARIABLES:
            return False
        last = len(self.parameters) - 1
        return self.subterms == tuple(range(1, last + 1)) and self.leaves[0].scopes == (last,)

    def _positions_with(self, role: Role) -> tuple[int, ...]:
        return tuple(i for i, shape in enumerate(self.shapes) if shape.has(role))

    def _binding_in(self, scope: int) -> tuple[int, ...]:
        return tuple(
            i
            for i, shape in enumerate(self.shapes)
            if any(scope in leaf.scopes for leaf in shape.leaf_shapes())
        )

    @property
    def keyword(self) -> str:
        """The word that its s-expression starts with, such as ``"+"`` for ``add``."""
        return keyword_in(self.template)

    @property
    def infix_words(self) -> list[str]:
        """The words of its infix notation, with the names of parameters among them."""
        return re.findall(_INFIX_WORD, self.infix.template) if self.infix else []

    @property
    def sign(self) -> str:
        """The fixed words of its infix notation."""
        return " ".join(word for word in self.infix_words if word not in self.positions)

    @property
    def outline(self) -> list[Hashable]:
        """Equal for two operations that have their subterms in the same places."""
        return [outline(shape) for shape in self.shapes]

    def lineage(self) -> Iterator["Operation"]:
        """This operation, the one that it overrides, and so on."""
        op: Operation | None = self
        while op is not None:
            yield op
            op = op.overrides

    def within(self, language: type | None) -> "Operation":
        """A copy that belongs to ``language``."""
        own = copy(self)
        own.language = language
        return own

    def __repr__(self) -> str:
        return f"{self.feature.__name__}.{self.name}"

    def __copy__(self) -> "Operation":
        # Without this, `copy` would use `__reduce__`, which finds the original again.
        twin = object.__new__(Operation)
        vars(twin).update(vars(self))
        return twin

    def __reduce__(self) -> tuple[object, ...]:
        return REDUCE_OPERATION.call(self)


def _is_flat(shape: Shape) -> bool:
    is_sequence_of_leaves = type(shape) is Many and type(shape.item) is Leaf
    return type(shape) is Leaf or is_sequence_of_leaves or shape.is_data()


def _names_a_variable(parameter: Parameter) -> bool:
    is_one_name = parameter.role is Role.REFERENCE and parameter.nesting == 0
    return is_one_name and parameter.namespace == VARIABLES


def keyword_in(template: str) -> str:
    return template.strip("()").split()[0]


def default_keyword(name: str) -> str:
    """``if_`` is written ``if``, and ``let_all`` is written ``let-all``."""
    return name.strip("_").replace("_", "-")


def _default_template(name: str, parameters: list[Parameter]) -> str:
    words = [default_keyword(name)]
    for parameter in parameters:
        word = parameter.name
        for _ in range(parameter.nesting):
            word = f"({word} ...)"
        words.append(word)
    return f"({' '.join(words)})"


def is_stub(method: object) -> bool:
    """Whether a method only declares an operation: it is abstract, or it has no real body."""
    if getattr(method, "__isabstractmethod__", False):
        return True
    if not isinstance(method, FunctionType):
        return False
    code = method.__code__
    # `return 0` may have the instructions of `...`, but not its constants.
    is_empty = code.co_code in _EMPTY_BODIES and set(code.co_consts) <= {None, method.__doc__}
    only_raises = code.co_names == ("NotImplementedError",)
    return is_empty or only_raises


def _documented() -> None:
    """A body that is only a docstring compiles differently from ``...``."""


_EMPTY_BODIES = {_documented.__code__.co_code, (lambda: None).__code__.co_code}
