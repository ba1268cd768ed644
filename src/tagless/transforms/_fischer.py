"""Fischer's CPS transform: each term becomes a function of its continuation."""

from collections.abc import Callable, Sequence

from ..base import NameSupply
from ..core import Primitive, Program, Term, Value, fold
from ..lowering import build
from ._core import core_of, finished, with_assigning_forms


def _app(function: Term, argument: Term) -> Term:
    return build("app", function, argument)


class Fischer:
    """An algebra whose carrier is the transformed term. Its own variables are always new."""

    def __init__(self, names: NameSupply) -> None:
        self._names = names

    def _lambda(self, hint: str, body: Callable[[Term], Term]) -> Term:
        name = self._names(hint)
        return build("fun", name, body(build("var", name)))

    def _returning(self, value: Term) -> Term:
        """λk. k value"""
        return self._lambda("k", lambda k: _app(k, value))

    def _after(self, parts: Sequence[Term], last: Callable[[list[Term], Term], Term]) -> Term:
        """λk. [e₁] (λv₁. … [eₙ] (λvₙ. last))"""
        k, names = self._names("k"), [self._names("v") for _ in parts]
        body = last([build("var", name) for name in names], build("var", k))
        for name, part in zip(reversed(names), reversed(parts), strict=True):
            body = _app(part, build("fun", name, body))
        return build("fun", k, body)

    def quote(self, datum: Value) -> Term:
        return self._returning(build("quote", datum))

    def var(self, name: str) -> Term:
        return self._returning(build("var", name))

    def fun(self, parameter: str, body: Term) -> Term:
        k = self._names("k")
        parameters = [parameter or self._names("_"), k]
        return self._returning(build("funs", parameters, _app(body, build("var", k))))

    def app(self, function: Term, argument: Term) -> Term:
        return self._after([function, argument], lambda v, k: build("apps", v[0], [v[1], k]))

    def prim(self, primitive: Primitive, operands: Sequence[Term]) -> Term:
        return self._after(operands, lambda v, k: _app(k, build("prim", primitive, v)))

    def if_(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return self._after(
            [condition], lambda v, k: build("if_", v[0], _app(then, k), _app(otherwise, k))
        )

    def let(self, name: str, value: Term, body: Term) -> Term:
        return self._lambda("k", lambda k: _app(value, build("fun", name, _app(body, k))))

    def seq(self, first: Term, second: Term) -> Term:
        return self._after([first], lambda _, k: _app(second, k))

    def assign(self, name: str, value: Term) -> Term:
        return self._after([value], lambda v, k: _app(k, build("assign", name, v[0])))

    def declare(self, names: Sequence[str], body: Term) -> Term:
        if body.name == "module":
            return build("declare", names, body)
        return self._lambda("k", lambda k: build("declare", names, _app(body, k)))

    def letrec(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
        functions = [_function_in(value) for value in values]
        if all(functions):
            return self._lambda("k", lambda k: build("letrec", names, functions, _app(body, k)))
        for name, value in zip(reversed(names), reversed(values), strict=True):
            body = self.seq(self.assign(name, value) if name else value, body)
        return self.declare(names, body)

    def letcc(self, name: str, body: Term) -> Term:
        v, unused = self._names("v"), self._names("_")

        def capture(k: Term) -> Term:
            jump = build("funs", [v, unused], _app(k, build("var", v)))
            return build("let", name, jump, _app(body, k))

        return self._lambda("k", capture)

    def raise_(self, value: Term) -> Term:
        return self._after([value], lambda v, _: build("raise_", v[0]))

    def module(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
        forms = [_function_in(value) or self.run(value) for value in values]
        return build(
            "module", names, forms, body.args[1].args[1] if _is_void(body) else self.run(body)
        )

    def run(self, transformed: Term) -> Term:
        return _app(transformed, self._lambda("v", lambda v: v))


def _returned(transformed: Term) -> Term | None:
    match transformed:
        case Term("fun", (k, Term("app", (Term("var", (called,)), Term() as value)))) if (
            called == k
        ):
            return value
    return None


def _function_in(transformed: Term) -> Term | None:
    value = _returned(transformed)
    return value if value and value.name == "funs" else None


def _is_void(transformed: Term) -> bool:
    return _returned(transformed) == build("quote", None)


def cps_fischer(program: Program) -> Term:
    """The plain transform, with all its administrative redexes. Of control it has ``let/cc``."""
    core = core_of(program, "Fischer's transform", lacks=("shift", "reset", "try_"))
    algebra = Fischer(core.names)
    transformed = fold(with_assigning_forms(core), algebra)
    return finished(algebra.run(transformed) if transformed.name == "fun" else transformed, core)
