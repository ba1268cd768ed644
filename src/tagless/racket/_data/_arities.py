"""Primitives with optional operands, and the keyword arguments of a call."""

from collections.abc import Callable, Collection, Sequence

from ...core import Builtin, Kind, OperandError, Primitive, Span, Value
from ...runtime import ANY_NUMBER, Arity, wrong_count
from ._values import Label


class WithOptionals(Builtin):
    """After its operands it may be given some of the ``optional`` ones."""

    def __init__(
        self,
        name: str,
        operands: Sequence[Kind],
        optional: Sequence[Kind],
        function: Callable[..., Value],
        *,
        effect: bool,
    ) -> None:
        super().__init__(name, operands, function, effect=effect)
        self.optional = tuple(optional)

    def kinds(self, count: int, span: Span | None = None) -> tuple[Kind, ...]:
        if not arity_of(self).allows(count):
            raise wrong_count(self.name, arity_of(self), count, span)
        return (self.operands + self.optional)[:count]


def arity_of(primitive: Primitive) -> Arity:
    least = len(primitive.operands)
    if isinstance(primitive, WithOptionals):
        return Arity(least, least + len(primitive.optional))
    return Arity(least, ANY_NUMBER if primitive.rest else least)


def split_keywords(
    who: str, arguments: Sequence[Value], known: Collection[str]
) -> tuple[list[Value], dict[str, Value]]:
    """The positional arguments, and those with a keyword by its name."""
    positional: list[Value] = []
    by_keyword: dict[str, Value] = {}
    remaining = iter(arguments)
    for argument in remaining:
        if type(argument) is not Label:
            positional.append(argument)
        elif argument.name in known:
            by_keyword[argument.name] = next(remaining, None)
        else:
            raise OperandError(f"{who}: expected no argument with the keyword #:{argument.name}")
    return positional, by_keyword
