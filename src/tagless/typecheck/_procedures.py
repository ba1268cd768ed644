"""Rules for counted procedures, so that a derivation shows them as they were written.

Without a derivation, inference sees what they are lowered to, and finds the same types.
"""

from collections.abc import Sequence

from ..base import result_of
from ..core import Steps, Type
from ._declarations import Rule
from ._systems import Inference
from ._typing import Typing


def _procedure_type(parameters: list[Type], result: Type) -> Type:
    name = "->" if len(parameters) == 1 else f"procedure{len(parameters)}"
    return Type(name, *parameters, result)


def _procedure(rules: Inference, _: Typing, names: Sequence[str], body: Typing) -> Steps[Type]:
    parameters = [rules.fresh() for _ in names]
    premise = rules.infer(body)
    for name, type_ in zip(reversed(names), reversed(parameters), strict=True):
        premise = rules.binding(name, type_, premise)
    return _procedure_type(parameters, (yield from result_of(premise)))


def _invoke(
    rules: Inference, _: Typing, function: Typing, arguments: Sequence[Typing]
) -> Steps[Type]:
    parameters, result = [rules.fresh() for _ in arguments], rules.fresh()
    yield from rules.expect(function, _procedure_type(parameters, result))
    for argument, parameter in zip(arguments, parameters, strict=True):
        yield from rules.expect(argument, parameter)
    return result


PROCEDURE_RULES: dict[str, Rule] = {"procedure": _procedure, "invoke": _invoke}
