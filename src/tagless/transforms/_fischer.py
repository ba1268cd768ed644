"""Fischer's CPS transform: each term becomes a function of its continuation."""

from collections.abc import Callable, Sequence

from ..base import NameSupply
from ..core import Primitive, Program, Term, Value, fold
from ..lowering import build
from ._building import applied, as_assignments, variable
from ._core import core_of, finished, with_assigning_forms


class Fischer:
    """An algebra whose carrier is the transformed term. Its own variables are always new."""

    def __init__(self, names: NameSupply) -> None:
        self._new = names

    def _lambda(self, hint: str, body: Callable[[Term], Term]) -> Term:
        name = self._new(hint)
        return build("fun", name, body(variable(name)))

    def _returning(self, value: Term) -> Term:
        """λk. k value"""
        return self._lambda("k", lambda k: applied(k, value))

    def _after(self, parts: Sequence[Term], last: Callable[..., Term]) -> Term:
        """λk. [e₁] (λv₁. … [eₙ] (λvₙ. last(k, v₁, …, vₙ)))"""
        k = self._new("k")
        names = [self._new("v") for _ in parts]
        body = last(variable(k), *map(variable, names))
        for name, part in zip(reversed(names), reversed(parts), strict=True):
            body = applied(part, build("fun", name, body))
        return build("fun", k, body)

    def quote(self, datum: Value) -> Term:
        return self._returning(build("quote", datum))

    def var(self, name: str) -> Term:
        return self._returning(variable(name))

    def fun(self, parameter: str, body: Term) -> Term:
        k = self._new("k")
        parameters = [parameter or self._new("_"), k]
        return self._returning(build("funs", parameters, applied(body, variable(k))))

    def app(self, function: Term, argument: Term) -> Term:
        return self._after([function, argument], lambda k, f, x: applied(f, x, k))

    def prim(self, primitive: Primitive, operands: Sequence[Term]) -> Term:
        return self._after(operands, lambda k, *vs: applied(k, build("prim", primitive, vs)))

    def if_(self, condition: Term, then: Term, otherwise: Term) -> Term:
        def branch(k: Term, holds: Term) -> Term:
            return build("if_", holds, applied(then, k), applied(otherwise, k))

        return self._after([condition], branch)

    def let(self, name: str, value: Term, body: Term) -> Term:
        return self._lambda("k", lambda k: applied(value, build("fun", name, applied(body, k))))

    def seq(self, first: Term, second: Term) -> Term:
        return self._after([first], lambda k, _: applied(second, k))

    def assign(self, name: str, value: Term) -> Term:
        return self._after([value], lambda k, v: applied(k, build("assign", name, v)))

    def declare(self, names: Sequence[str], body: Term) -> Term:
        if body.name == "module":  # each of its forms has its continuation already
            return build("declare", names, body)
        return self._lambda("k", lambda k: build("declare", names, applied(body, k)))

    def letrec(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
        functions = [_function_in(value) for value in values]
        if all(functions):
            return self._lambda("k", lambda k: build("letrec", names, functions, applied(body, k)))
        return self.declare(names, as_assignments(names, values, body, self.assign, self.seq))

    def letcc(self, name: str, body: Term) -> Term:
        v, unused = self._new("v"), self._new("_")

        def capture(k: Term) -> Term:
            jump = build("funs", [v, unused], applied(k, variable(v)))
            return build("let", name, jump, applied(body, k))

        return self._lambda("k", capture)

    def raise_(self, value: Term) -> Term:
        return self._after([value], lambda _, v: build("raise_", v))

    def module(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
        forms = [_function_in(value) or self.run(value) for value in values]
        void = build("quote", None)  # how a file ends whose last form is a definition
        last = void if _returned(body) == void else self.run(body)
        return build("module", names, forms, last)

    def run(self, transformed: Term) -> Term:
        """[e] (λv. v)"""
        return applied(transformed, self._lambda("v", lambda v: v))


def _returned(transformed: Term) -> Term | None:
    """The value, if the term is λk. k value."""
    match transformed:
        case Term("fun", (k, Term("app", (Term("var", (called,)), Term() as value)))):
            return value if called == k else None
    return None


def _function_in(transformed: Term) -> Term | None:
    value = _returned(transformed)
    return value if value and value.name == "funs" else None


def cps_fischer(program: Program) -> Term:
    """The same program in continuation-passing style, with all the administrative redexes.

    This is the plain transform of the textbooks. Of control it has ``let/cc`` and ``raise``. It
    refuses ``shift``, ``reset`` and ``try`` with `UnsupportedFeature`, which `cps` does not.

    >>> from tagless import parse, show
    >>> show(cps_fischer(parse("1")))
    '((lambda (k) (k 1)) (lambda (v) v))'
    """
    core = core_of(
        program, "Fischer's transform", lacks=("shift", "reset", "try_"), changes_calls=True
    )
    algebra = Fischer(core.names)
    transformed = fold(with_assigning_forms(core), algebra)
    if transformed.name == "fun":  # it is an expression and no file, so it awaits a continuation
        transformed = algebra.run(transformed)
    return finished(transformed, core)
