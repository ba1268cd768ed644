"""What the rule that ``@typed`` gives an operation says of its subterms and names."""

from collections.abc import Callable, Sequence

from ..base import ParseError
from ..typelang import Type
from ._operation import Operation
from ._shapes import Abstraction, Leaf, Role, Shape


def typing_mistake(op: Operation) -> str | None:
    """What is wrong with the rule of a user's operation, if anything is."""
    if op.typing is None or op.kind:
        return None
    for name in op.typing.parameters:
        if name not in op.positions:
            known = ", ".join(op.positions) or "none"
            return f"{op}: @typed names `{name}`, which is not among its parameters ({known})"
    for text in (op.typing.result, *op.typing.parameters.values()):
        try:
            Type.parse(text)
        except ParseError as error:
            return f"{op}: @typed has `{text}`, which is no type: {error.message}"
    return None


def leaf_types(shape: Shape, given: Type | None, unknown: Callable[[], Type]) -> dict[Leaf, Type]:
    """The type of each leaf, if ``@typed`` has ``given`` for the whole parameter.

    That of a ``Callable`` is a function's, and that of two subterms may be a product. Any other
    is the type of every name and subterm in the parameter.
    """
    if isinstance(shape, Leaf):
        return {shape: given or unknown()}
    types: Sequence[Type | None]
    if given and isinstance(shape, Abstraction):
        types = _parameters_and_result(given, shape.arity)
    elif given and given.name == "*" and _is_pair_of_subterms(shape):
        types = given.arguments
    else:
        types = [given] * len(shape.inner)
    found: dict[Leaf, Type] = {}
    for item, type_ in zip(shape.inner, types, strict=True):
        found |= leaf_types(item, type_, unknown)
    return found


def _parameters_and_result(function: Type, arity: int) -> list[Type | None]:
    """The parts of a curried function's type. A parameter with no arrow for it is unknown."""
    types: list[Type | None] = []
    rest = function
    for _ in range(arity):
        if rest.name == "->":
            parameter, rest = rest.arguments
            types.append(parameter)
        else:
            types.append(None)
    return [*types, rest]


def _is_pair_of_subterms(shape: Shape) -> bool:
    return len(shape.inner) == 2 and all(item.has(Role.TERM) for item in shape.inner)
