from collections.abc import Mapping

from language import (
    BOOL,
    INT,
    App,
    Bool,
    Environment,
    Expr,
    Fun,
    If,
    Let,
    LetRec,
    Num,
    Scheme,
    Var,
    fresh_variable,
)

from tagless.core import Type, TypeCheckError


def variables(type_: Type) -> frozenset[str]:
    if type_.is_variable:
        return frozenset({type_.name})
    return frozenset(name for part in type_.arguments for name in variables(part))


class Solver:
    def __init__(self) -> None:
        self.known: dict[str, Type] = {}

    def resolve(self, type_: Type) -> Type:
        if type_.name in self.known:
            return self.resolve(self.known[type_.name])
        return Type(type_.name, *map(self.resolve, type_.arguments))

    def unify(self, left: Type, right: Type) -> None:
        left, right = self.resolve(left), self.resolve(right)
        if left == right:
            return
        if left.is_variable:
            if left.name in variables(right):
                raise TypeCheckError(f"{left} occurs in {right}")
            self.known[left.name] = right
        elif right.is_variable:
            self.unify(right, left)
        elif left.name == right.name and len(left.arguments) == len(right.arguments):
            for ours, theirs in zip(left.arguments, right.arguments, strict=True):
                self.unify(ours, theirs)
        else:
            raise TypeCheckError(f"{left} is not {right}")


def replaced(type_: Type, replacements: Mapping[str, Type]) -> Type:
    if type_.is_variable:
        return replacements.get(type_.name, type_)
    return Type(type_.name, *(replaced(part, replacements) for part in type_.arguments))


def instantiate(scheme: Scheme) -> Type:
    return replaced(scheme.type, {name: fresh_variable() for name in scheme.quantified})


def generalise(type_: Type, environment: Environment, solver: Solver) -> Scheme:
    in_use: set[str] = set()
    for scheme in environment.values():
        for name in variables(scheme.type) - scheme.quantified:
            in_use |= variables(solver.resolve(Type(name)))
    resolved = solver.resolve(type_)
    return Scheme(variables(resolved) - in_use, resolved)


def just(type_: Type) -> Scheme:
    return Scheme(frozenset(), type_)


def infer(expression: Expr, environment: Environment, solver: Solver) -> Type:
    def type_of(part: Expr) -> Type:
        return infer(part, environment, solver)

    def type_with(name: str, scheme: Scheme, part: Expr) -> Type:
        return infer(part, {**environment, name: scheme}, solver)

    match expression:
        case Num():
            return INT
        case Bool():
            return BOOL
        case Var(name):
            if name not in environment:
                raise TypeCheckError(f"{name} is not bound")
            return instantiate(environment[name])
        case Fun(parameter, body):
            unknown = fresh_variable()
            return Type("->", unknown, type_with(parameter, just(unknown), body))
        case App(function, argument):
            result = fresh_variable()
            solver.unify(type_of(function), Type("->", type_of(argument), result))
            return result
        case If(condition, then, otherwise):
            solver.unify(type_of(condition), BOOL)
            result = type_of(then)
            solver.unify(result, type_of(otherwise))
            return result
        case Let(name, value, body):
            if isinstance(value, Num | Bool | Var | Fun):
                return type_with(name, generalise(type_of(value), environment, solver), body)
            return type_with(name, just(type_of(value)), body)
        case LetRec(name, function, body):
            unknown = fresh_variable()
            solver.unify(unknown, type_with(name, just(unknown), function))
            return type_with(name, generalise(unknown, environment, solver), body)
