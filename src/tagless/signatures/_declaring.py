"""Which methods of a class are operations, and which were meant to be."""

import inspect
from types import FunctionType
from typing import Any, NamedTuple, TypeVar, get_type_hints

from ..base import ParseError, is_ours, is_users, once
from ..typelang import Type
from ._annotations import notes_of
from ._hints import HintReader, Unshapely, without_aliases
from ._shapes import Leaf, Maybe, Role, Shape
from ._signature import Operation, Parameter, parameter_of


class Mistake(NamedTuple):
    """``word`` is the keyword of a form that is missing because of it, if one is."""

    message: str
    word: str = ""


class Declarations(NamedTuple):
    operations: dict[str, Operation]
    mistakes: list[Mistake]


def _hints(feature: type, method: FunctionType) -> dict[str, Any]:
    if is_ours(feature):
        return method.__annotations__
    variables = (*getattr(feature, "__parameters__", ()), *getattr(method, "__type_params__", ()))
    local = {variable.__name__: variable for variable in variables}
    try:
        return get_type_hints(method, localns=local, include_extras=True)
    except NameError:
        is_text = any(isinstance(hint, str) for hint in method.__annotations__.values())
        if is_text and _is_protocol(feature):
            raise
        return method.__annotations__


def _is_protocol(feature: type) -> bool:
    return bool(vars(feature).get("_is_protocol"))


def _inherited(feature: type, name: str) -> Operation | None:
    found = (declared_by(base).operations.get(name) for base in feature.__mro__[1:])
    return next(filter(None, found), None)


class _Method:
    """A public method of a feature, while it is looked at."""

    def __init__(self, feature: type, name: str, method: FunctionType) -> None:
        self.feature, self.name, self.method = feature, name, method
        self.title = f"{feature.__name__}.{name}"
        self.hints = _hints(feature, method)
        self.inherited = None if is_ours(feature) else _inherited(feature, name)
        self.mistakes: list[Mistake] = []

    def operation(self) -> Operation | None:
        carrier = without_aliases(self.hints.get("return"))
        if isinstance(carrier, TypeVar) and not _is_protocol(self.feature):
            self._is_no_form(f"{self.feature.__name__} must have Protocol[T] among its bases")
        elif not _is_protocol(self.feature):
            return None
        elif isinstance(carrier, TypeVar) or ("return" not in self.hints and self.inherited):
            op = Operation(self.feature, self.name, self.method, self._parameters(carrier))
            own_variables = getattr(self.feature, "__parameters__", ())
            op.is_generic_helper = bool(carrier and own_variables and carrier not in own_variables)
            self._check(op)
            return op
        elif "return" not in self.hints:
            self._is_no_form("it has no return type, and a form returns the carrier, `-> T`")
        elif notes_of(self.method):
            self._is_no_form("its return type is not the carrier, `-> T`")
        return None

    def _is_no_form(self, reason: str) -> None:
        template = notes_of(self.method).get("template", self.name.strip("_").replace("_", "-"))
        word = template.strip("()").split()[0]
        self.mistakes.append(Mistake(f"{self.title} is not a form: {reason}", word))

    def _parameters(self, carrier: object) -> list[Parameter]:
        _, *given = inspect.signature(self.method).parameters.values()
        if any(p.kind not in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD) for p in given):
            raise TypeError(f"{self.title}: use plain parameters, and a Sequence for many")
        names = [parameter.name for parameter in given]
        carrier = carrier or next(iter(getattr(self.feature, "__parameters__", ())), None)
        reader = HintReader(carrier, names)
        return [
            parameter_of(p.name, self._shape(reader, p, names), p.default, names) for p in given
        ]

    def _shape(self, reader: HintReader, parameter: inspect.Parameter, names: list[str]) -> Shape:
        name = parameter.name
        if name not in self.hints:
            if self.inherited and len(self.inherited.shapes) == len(names):
                return self.inherited.shapes[names.index(name)]
            self.mistakes.append(Mistake(f"{self.title}: `{name}` has no type, so it is data"))
            return Leaf(Role.DATA, None)
        try:
            shape = reader.shape(self.hints[name])
        except TypeError as error:
            raise TypeError(f"{self.title}: {name} {error}") from None
        except Unshapely:
            message = (
                f"{self.title}: `{name}` is taken for data, since subterms cannot be found in a "
                f"{self.hints[name]}: use sequences, tuples, dicts, `| None` or Callable[[T], T]"
            )
            self.mistakes.append(Mistake(message))
            return Leaf(Role.DATA, self.hints[name])
        may_be_left_out = parameter.default is None and shape.has(Role.TERM)
        return Maybe(shape) if may_be_left_out and not isinstance(shape, Maybe) else shape

    def _check(self, op: Operation) -> None:
        for parameter in op.parameters:
            for leaf in parameter.shape.shapes():
                for scope in set(leaf.scopes if isinstance(leaf, Leaf) else ()) - set(op.subterms):
                    target = op.parameters[scope].name
                    raise TypeError(f"{op}: {parameter.name} binds in {target}, no subterm")
        if problem := typing_mistake(op):
            self.mistakes.append(Mistake(problem))


def typing_mistake(op: Operation) -> str | None:
    if op.typing is None or op.kind:
        return None
    result, given = op.typing
    for name in given.keys() - op.positions.keys():
        known = ", ".join(op.positions) or "none"
        return f"{op}: @typed names `{name}`, which is not among its parameters ({known})"
    for text in (result, *given.values()):
        try:
            Type.parse(text)
        except ParseError as error:
            return f"{op}: @typed has `{text}`, which is no type: {error.message}"
    return None


@once
def declared_by(feature: type) -> Declarations:
    """The operations are the public methods of a Protocol that return its carrier."""
    found = Declarations({}, [])
    if not (is_users(feature) or (is_ours(feature) and _is_protocol(feature))):
        return found
    for name, member in vars(feature).items():
        if isinstance(member, FunctionType) and not name.startswith("_"):
            method = _Method(feature, name, member)
            if op := method.operation():
                found.operations[name] = op
            found.mistakes.extend(method.mistakes)
    return found
