"""Which methods of a class are operations, and which were meant to be."""

import inspect
from types import FunctionType
from typing import NamedTuple, TypeVar, get_type_hints

from ..base import is_ours, is_users, once
from ._annotations import NO_NOTES, notes_of
from ._dynamic import Hint
from ._features import is_protocol
from ._hints import HintReader, Unshapely, type_variables, without_aliases
from ._operation import Operation, Parameter, default_keyword, keyword_in, parameter_of
from ._shapes import Leaf, Maybe, Role, Shape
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
    """The operations are the public methods of a Protocol that return its carrier."""
    found = Declarations({}, [])
    # A user's class that is no Protocol is looked at too, since it may have been meant as one.
    if not (is_users(feature) or (is_ours(feature) and is_protocol(feature))):
        return found
    for name, member in vars(feature).items():
        if isinstance(member, FunctionType) and not name.startswith("_"):
            reader = _MethodReader(feature, name, member)
            if op := reader.operation():
                found.operations[name] = op
            found.mistakes.extend(reader.mistakes)
    return found


class _MethodReader:
    """Reads one public method of a feature, and collects the mistakes in it."""

    def __init__(self, feature: type, name: str, method: FunctionType) -> None:
        self.feature = feature
        self.name = name
        self.method = method
        self.title = f"{feature.__name__}.{name}"
        self.hints = _hints(feature, method)
        self.inherited = None if is_ours(feature) else _inherited(feature, name)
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
        op = Operation(self.feature, self.name, self.method, self._parameters(carrier))
        op.is_generic_helper = bool(variables) and carrier not in variables
        _check_scopes(op)
        if problem := typing_mistake(op):
            self.mistakes.append(Mistake(problem))
        return op

    def _parameters(self, carrier: object) -> list[Parameter]:
        _self, *given = inspect.signature(self.method).parameters.values()
        for parameter in given:
            if parameter.kind not in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
                raise TypeError(f"{self.title}: use plain parameters, and a Sequence for many")
        names = [parameter.name for parameter in given]
        parameters = []
        for parameter in given:
            if parameter.name in self.hints:
                shape = self._shape(parameter, HintReader(carrier, names))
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


def _hints(feature: type, method: FunctionType) -> dict[str, Hint]:
    """The hints of a method, with those that are written as strings evaluated."""
    if is_ours(feature):  # we write none as a string
        return method.__annotations__
    variables = (*type_variables(feature), *getattr(method, "__type_params__", ()))
    local_names = {variable.__name__: variable for variable in variables}
    try:
        return get_type_hints(method, localns=local_names, include_extras=True)
    except NameError:
        has_strings = any(isinstance(hint, str) for hint in method.__annotations__.values())
        if has_strings and is_protocol(feature):
            raise
        return method.__annotations__


def _inherited(feature: type, name: str) -> Operation | None:
    for base in feature.__mro__[1:]:
        if op := declared_by(base).operations.get(name):
            return op
    return None


def _check_scopes(op: Operation) -> None:
    """A name can be bound only in a parameter that has subterms."""
    for parameter in op.parameters:
        for leaf in parameter.shape.leaf_shapes():
            for scope in leaf.scopes:
                if scope not in op.subterms:
                    target = op.parameters[scope].name
                    raise TypeError(f"{op}: {parameter.name} binds in {target}, no subterm")
