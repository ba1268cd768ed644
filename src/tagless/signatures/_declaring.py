"""Which methods of a class are operations, and which were meant to be."""

import inspect
from types import FunctionType
from typing import NamedTuple, TypeVar

from ..base import is_ours, is_users, once
from ._annotations import NO_NOTES, notes_of
from ._dynamic import Hint
from ._features import is_protocol
from ._hints import HintReader, Unshapely, hints_of, type_variables, without_aliases
from ._operation import Operation, Parameter, default_keyword, keyword_in, parameter_of
from ._shapes import Leaf, Maybe, Role, Shape
from ._sorts import has_several_variables, sorting
from ._typing_rules import typing_mistake


class Mistake(NamedTuple):
    """Something in a feature that a language will warn of."""

    message: str
    word: str = ""
    """The keyword of a form that is missing because of it, if one is."""


class Declarations(NamedTuple):
    """What one class declares itself, without what it inherits."""

    operations: dict[str, Operation]
    mistakes: list[Mistake]


@once
def declared_by(feature: type) -> Declarations:
    """The operations are the public methods of a Protocol that return a carrier."""
    return _read(feature, feature)


def declared_in(feature: type, language: type) -> Declarations:
    """The same, where ``language`` says which of several type variables are carriers."""
    declared = declared_by(feature)
    if feature is language or not has_several_variables(feature):
        return declared
    found = _read(feature, language)
    for name, op in found.operations.items():
        op.declaration = declared.operations[name]
    return found


def _read(feature: type, language: type) -> Declarations:
    found = Declarations({}, [])
    # A user's class that is no Protocol is looked at too, since it may have been meant as one.
    if not (is_users(feature) or (is_ours(feature) and is_protocol(feature))):
        return found
    for name, member in vars(feature).items():
        if isinstance(member, FunctionType) and not name.startswith("_"):
            reader = _MethodReader(feature, name, member, language)
            if op := reader.operation():
                found.operations[name] = op
            found.mistakes.extend(reader.mistakes)
    return found


class _MethodReader:
    """Reads one public method of a feature, and collects the mistakes in it."""

    def __init__(self, feature: type, name: str, method: FunctionType, language: type) -> None:
        self.feature = feature
        self.language = language
        self.name = name
        self.method = method
        self.title = f"{feature.__name__}.{name}"
        self.hints = hints_of(feature, method)
        self.inherited = None if is_ours(feature) else _inherited(feature, name, language)
        """An override may leave out its hints, and then has those of this operation."""
        self.mistakes: list[Mistake] = []

    def operation(self) -> Operation | None:
        """The operation that the method declares, if it declares one."""
        has_return_type = "return" in self.hints
        returned = without_aliases(self.hints.get("return"))
        if not is_protocol(self.feature):
            if isinstance(returned, TypeVar):
                self._is_no_form(f"{self.feature.__name__} must have Protocol[T] among its bases")
        elif isinstance(returned, TypeVar):
            return self._form(returned)
        elif not has_return_type and self.inherited:
            return self._form(None)
        elif not has_return_type:
            self._is_no_form("it has no return type, and a form returns the carrier, `-> T`")
        elif notes_of(self.method) != NO_NOTES:
            self._is_no_form("its return type is not the carrier, `-> T`")
        return None

    def _is_no_form(self, reason: str) -> None:
        template = notes_of(self.method).template
        word = keyword_in(template) if template else default_keyword(self.name)
        self.mistakes.append(Mistake(f"{self.title} is not a form: {reason}", word))

    def _form(self, carrier: object) -> Operation:
        """``carrier`` is the type variable that the method returns, if it names one."""
        variables = type_variables(self.feature)
        if carrier is None and variables:
            carrier = variables[0]
        try:
            op = self._with_carriers(carrier, self._carriers(carrier))
        except TypeError:  # it may bind in a sort that only some other feature has forms for
            self.mistakes.clear()
            op = self._with_carriers(carrier, [carrier, *variables])
        op.is_generic_helper = bool(variables) and carrier not in variables
        if problem := typing_mistake(op):
            self.mistakes.append(Mistake(problem))
        return op

    def _carriers(self, returned: Hint) -> list[Hint]:
        """The type variables that stand for subterms among its parameters."""
        if len(type_variables(self.feature)) < 2:
            return [returned]
        sorts = sorting(self.language).carriers(self.feature)
        return sorts if returned in sorts else [returned]

    def _with_carriers(self, returned: Hint, carriers: list[Hint]) -> Operation:
        result = Leaf(Role.TERM, returned, feature=self.feature)
        if self.inherited and "return" not in self.hints:
            result = self.inherited.result
        op = Operation(self.feature, self.name, self.method, self._parameters(carriers), result)
        _check_scopes(op)
        return op

    def _parameters(self, carriers: list[Hint]) -> list[Parameter]:
        _self, *given = inspect.signature(self.method).parameters.values()
        for parameter in given:
            if parameter.kind not in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
                raise TypeError(f"{self.title}: use plain parameters, and a Sequence for many")
        names = [parameter.name for parameter in given]
        parameters = []
        for parameter in given:
            if parameter.name in self.hints:
                shape = self._shape(parameter, HintReader(self.feature, carriers, names))
            else:
                shape = self._shape_without_hint(parameter.name, names)
            parameters.append(parameter_of(parameter.name, shape, parameter.default, names))
        return parameters

    def _shape(self, parameter: inspect.Parameter, reader: HintReader) -> Shape:
        name = parameter.name
        hint = self.hints[name]
        try:
            shape = reader.shape(hint)
        except TypeError as error:
            raise TypeError(f"{self.title}: {name} {error}") from None
        except Unshapely:
            message = (
                f"{self.title}: `{name}` is taken for data, since subterms cannot be found in a "
                f"{hint}: use sequences, tuples, dicts, `| None` or Callable[[T], T]"
            )
            self.mistakes.append(Mistake(message))
            return Leaf(Role.DATA, hint)
        may_be_left_out = parameter.default is None and shape.has(Role.TERM)
        return Maybe(shape) if may_be_left_out and not isinstance(shape, Maybe) else shape

    def _shape_without_hint(self, name: str, names: list[str]) -> Shape:
        if self.inherited and len(self.inherited.shapes) == len(names):
            return self.inherited.shapes[names.index(name)]
        self.mistakes.append(Mistake(f"{self.title}: `{name}` has no type, so it is data"))
        return Leaf(Role.DATA, None)


def _inherited(feature: type, name: str, language: type) -> Operation | None:
    for base in feature.__mro__[1:]:
        if name in declared_by(base).operations:
            return declared_in(base, language).operations[name]
    return None


def _check_scopes(op: Operation) -> None:
    """A name can be bound only in a parameter that has subterms."""
    for parameter in op.parameters:
        for leaf in parameter.shape.leaf_shapes():
            for scope in leaf.scopes:
                if scope not in op.subterms:
                    target = op.parameters[scope].name
                    raise TypeError(f"{op}: {parameter.name} binds in {target}, no subterm")
