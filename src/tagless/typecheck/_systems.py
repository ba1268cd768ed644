"""The two type systems. Subclass either, with a rule for each operation that you add."""

from ..core import Runtime, Steps, Type
from ..typelang import UNIT
from ._base import Typing, typing_rule
from ._polymorphic import TypeAssignment, TypeBoxes, TypeLists, TypeRecursion
from ._simple import TypeArithmetic, TypeProducts, TypeSums, TypeUnit
from ._types import parts_of


class TypeChecker(TypeSums, TypeProducts, TypeArithmetic, TypeUnit):
    """The simply typed lambda calculus: each parameter has an annotation, and ``let`` one type."""

    @typing_rule
    def fun(self, parameter: str, body: Typing, /) -> Steps[Type]:
        if parameter:
            raise self._error(f"the parameter {parameter} needs a type annotation")
        return Type("->", UNIT, (yield from self.infer(body)))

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
):
    """Hindley-Milner inference, with OCaml's value restriction."""

    def __init__(self, runtime: Runtime | None = None) -> None:
        super().__init__(runtime)
        self._annotated: dict[str, Type] = {}

    def _written(self, type_: Type) -> Type:
        # As in OCaml, 'a stands for one unknown type throughout a top-level form.
        return self._instance(type_, self._annotated, level=1)

    def _begin_form(self) -> None:
        self._annotated = {}
