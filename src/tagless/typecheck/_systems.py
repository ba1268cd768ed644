"""The two type systems. Subclass either, with a rule for each operation that you add."""

from ..core import Runtime, Steps, Type
from ..typelang import UNIT
from ._base import typing_rule
from ._data import TypeLists, TypeProcedures
from ._polymorphic import TypeAssignment, TypeBoxes, TypeRecursion
from ._simple import TypeArithmetic, TypeProducts, TypeSums, TypeUnit
from ._types import parts_of
from ._typing import Typing

_TOP_LEVEL_FORM = 1  # the level inside a top-level form, and outside any of its lets


class TypeChecker(TypeSums, TypeProducts, TypeArithmetic, TypeUnit):
    """The rules of the simply typed lambda calculus, which `check` uses.

    Each parameter has an annotation, and ``let`` gives its name one type. For a form of your own,
    subclass it and add a `typing_rule` with the name of the form's method.
    """

    @typing_rule
    def fun(self, parameter: str, body: Typing, /) -> Steps[Type]:
        if parameter:
            raise self._error(f"the parameter {parameter} needs a type annotation")
        result = yield from self.infer(body)
        return Type("->", UNIT, result)

    def _written(self, type_: Type) -> Type:
        for part in parts_of(type_):
            if part.is_variable:
                raise self._error(f"a simple type has no variable such as {part}")
        return type_


class Inference(
    TypeRecursion,
    TypeSums,
    TypeProducts,
    TypeArithmetic,
    TypeBoxes,
    TypeAssignment,
    TypeLists,
    TypeProcedures,
):
    """The rules of Hindley-Milner inference with OCaml's value restriction, which `infer` uses.

    For a form of your own, subclass it and add a `typing_rule` with the name of the form's method.
    """

    def __init__(self, runtime: Runtime | None = None) -> None:
        super().__init__(runtime)
        self._annotated: dict[str, Type] = {}

    def _written(self, type_: Type) -> Type:
        # As in OCaml, 'a stands for one unknown type throughout a top-level form.
        return self._instance(type_, self._annotated, level=_TOP_LEVEL_FORM)

    def _begin_form(self) -> None:
        self._annotated = {}
