"""The rules for declared types and their constructors."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from ..base import Topic, is_users, qualified
from ..core import Steps, Type
from ..runtime import active_kinds
from ..typelang import UNIT
from ._base import Declared
from ._declarations import Rule, assume, forget, shaped
from ._patterns import tuple_type
from ._systems import Inference
from ._types import mapped, parts_of
from ._typing import Typing
from ._unifier import Scheme

_TYPES = "type"  # the namespace of their names
_ARITIES = {"int": 0, "bool": 0, "string": 0, "unit": 0, "symbol": 0}
_ARITIES |= {"list": 1, "ref": 1, "either": 2, "->": 2}

_Variants: TypeAlias = Sequence[tuple[str, Sequence[Typing]]]


class _Heading(NamedTuple):
    name: str
    parameters: dict[str, Type]
    """The unknown for each parameter's name."""
    type: Type

    @property
    def variables(self) -> frozenset[str]:
        return frozenset(unknown.name for unknown in self.parameters.values())


def _built_in_arity(name: str) -> int | None:
    """The types of the language's own kinds of values count too."""
    if name in _ARITIES:
        return _ARITIES[name]
    types = (kind._typed for kind in active_kinds()._own.values() if is_users(kind.type))
    return next((len(type_.arguments) for type_ in types if type_.name == name), None)


def _named_type(rules: Inference, _: Typing, name: str, arguments: Sequence[Typing]) -> Steps[Type]:
    types = []
    for argument in arguments:
        types.append((yield from rules.infer(argument)))
    if name == "*":
        return tuple_type(types)
    arity = _built_in_arity(name)
    meant = name
    if declared := rules._scope[qualified(name, _TYPES)]:
        meant, arity = declared[-1].type.name, len(declared[-1].type.arguments)
    if arity is None:
        raise rules._error(f"unknown type: {name}")
    if arity != len(types):
        wanted = "1 argument" if arity == 1 else f"{arity} arguments"
        raise rules._error(f"the type {name} expects {wanted}, found {len(types)}")
    return Type(meant, *types)


def _type_variable(rules: Inference, _: Typing, name: str) -> Type:
    if name not in rules._type_variables:
        raise rules._error(f"unbound type variable: '{name}")
    return rules._type_variables[name]


def _heading(rules: Inference, heading: Typing) -> _Heading:
    if heading.term is None or heading.term.op.kind != "named_type":
        raise rules._error("expected the name of the new type", heading.span)
    name, arguments = heading.term.args
    if not name[:1].isidentifier():
        raise rules._error("expected the name of the new type", heading.span)
    parameters: dict[str, Type] = {}
    for argument in arguments:
        if argument.op.kind != "type_variable":
            raise rules._error("the parameter of a type must be a type variable", argument.span)
        (variable,) = argument.args
        if variable in parameters:
            raise rules._error(f"the parameter '{variable} is there twice", argument.span)
        parameters[variable] = rules.fresh()
    unique = rules._unifier.new_type_name(name, is_built_in=_built_in_arity(name) is not None)
    return _Heading(name, parameters, Type(unique, *parameters.values()))


def _define_types(
    rules: Inference, _: Typing, definitions: Sequence[tuple[Typing, _Variants]]
) -> Steps[Type]:
    headings: dict[str, _Heading] = {}
    types = []
    for written, _variants in definitions:
        heading = _heading(rules, written)
        if headings.setdefault(heading.name, heading) is not heading:
            raise rules._error(f"two types are named {heading.name}", written.span)
        scheme = Scheme(heading.variables, heading.type)
        types.append(Declared(qualified(heading.name, _TYPES), scheme, written.span))

    assume(rules, types)
    constructors = []
    contents: list[tuple[_Heading, Type]] = []
    for heading, (written, variants) in zip(headings.values(), definitions, strict=True):
        rules._type_variables = heading.parameters
        for name, fields in variants:
            field_types = []
            for field in fields:
                field_types.append((yield from rules.infer(field)))
            contents += [(heading, type_) for type_ in field_types]
            given = field_types[0] if len(fields) == 1 else tuple_type(field_types)
            whole = Type("->", given, heading.type) if fields else heading.type
            scheme = Scheme(heading.variables, whole, len(fields))
            constructors.append(Declared(name, scheme, written.span))
    rules._type_variables = {}
    forget(rules, types)

    _find_inputs(rules, list(headings.values()), contents)
    rules._offered += types + constructors
    return UNIT


def _find_inputs(
    rules: Inference, headings: list[_Heading], contents: list[tuple[_Heading, Type]]
) -> None:
    """Through which parameters could a value be put in? The value restriction must know."""
    unifier = rules._unifier
    for heading in headings:
        unifier.inputs[heading.type.name] = set()
    has_grown = True
    while has_grown:
        has_grown = False
        for heading, field in contents:
            inside = {part.name for top in unifier.writable_parts(field) for part in parts_of(top)}
            found = {
                i for i, unknown in enumerate(heading.type.arguments) if unknown.name in inside
            }
            has_grown |= not found <= unifier.inputs[heading.type.name]
            unifier.inputs[heading.type.name] |= found


def _constructed(
    rules: Inference, this: Typing, name: str, fields: Sequence[Typing]
) -> Steps[Type]:
    """For an expression and a pattern alike."""
    schemes = rules._scope[name]
    arity = schemes[-1].arity if schemes else None
    if arity is None:
        raise rules._error(f"unknown constructor: {name}")._on(Topic.UNBOUND_NAME, name)
    # `Patterns` checks the number of fields more closely, where the declaration comes first.
    is_wildcard = [field.term.name for field in fields if field.term] == ["wildcard"]
    if len(fields) != arity and not (is_wildcard or len(fields) == 1 < arity):
        raise rules._error(f"wrong number of arguments for the constructor {name}")
    declared = schemes[-1].type
    given, result = declared.arguments if arity else (None, declared)
    whole = shaped(rules, this, result.name, len(result.arguments))
    if given is None:
        return whole
    parameters = [parameter.name for parameter in result.arguments]
    meant = dict(zip(parameters, whole.arguments, strict=True))
    given = mapped(given, lambda leaf: meant.get(leaf.name, leaf))
    for field, type_ in zip(fields, given.arguments if len(fields) > 1 else [given], strict=True):
        yield from rules.expect(field, type_)
    return whole


DATA_TYPE_RULES: dict[str, Rule] = {
    "define_types": _define_types,
    "named_type": _named_type,
    "type_variable": _type_variable,
    "construct": _constructed,
    "constructor_pattern": _constructed,
}
