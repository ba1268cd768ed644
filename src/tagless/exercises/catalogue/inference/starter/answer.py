from language import Environment, Expr, Scheme

from tagless.core import Type


class Solver:
    def __init__(self) -> None:
        self.known: dict[str, Type] = {}

    def resolve(self, type_: Type) -> Type:
        raise NotImplementedError("step 1")

    def unify(self, left: Type, right: Type) -> None:
        raise NotImplementedError("step 1")


def instantiate(scheme: Scheme) -> Type:
    raise NotImplementedError("step 2")


def generalise(type_: Type, environment: Environment, solver: Solver) -> Scheme:
    raise NotImplementedError("step 2")


def infer(expression: Expr, environment: Environment, solver: Solver) -> Type:
    raise NotImplementedError("steps 3 to 6")
