"""The textbook's compiler. Only ``set!`` is new; the other forms are said with it and ``lambda``.

(set! v e)             v ⟦e⟧ :=
(let ((v e)) b)        ((lambda (v) b) e)
(begin e b)            ((lambda (_) b) e)
(letrec ((v e)) b)     (let ((v void)) (begin (set! v e) b))
"""

from collections.abc import Sequence
from itertools import count

from ...base import Reference
from ...core import Term
from ...lowering import (
    Target,
    ViaPrimitives,
    algebra_for,
    implemented_by,
    interpret,
    lower,
    resolve,
)
from ...terms import all_names, language_of, using_kinds_of
from .._secd import (
    DEFINED,
    UNDEFINED,
    AssignAt,
    Code,
    CompileBooleans,
    CompileFunctions,
    CompilePrimitives,
    Variable,
)


class _Compiler(CompilePrimitives, CompileFunctions, CompileBooleans, ViaPrimitives[Code]):
    def __init__(self, unused_name: str) -> None:
        super().__init__(tail_calls=False)
        self._unused_name = unused_name
        self._checked: set[str] = set()
        """The names that may be used before their definition."""

    def assign(self, name: str, value: Code, /) -> Code:
        return self.code(Variable(name), value, AssignAt())

    def let(self, name: str, value: Code, body: Code, /) -> Code:
        return self.app(self.fun(name, body), value)

    def seq(self, first: Code, second: Code, /) -> Code:
        return self.let(self._unused_name, first, second)

    def letrec(self, names: Sequence[str], values: Sequence[Code], body: Code, /) -> Code:
        for name, value in zip(reversed(names), reversed(values), strict=True):
            body = self.seq(self.assign(name, value) if name else value, body)
        return self.declare(names, body)

    def declare(self, names: Sequence[str], body: Code, /) -> Code:
        for name in filter(None, reversed(names)):
            body = self.let(name, self.quote(UNDEFINED if name in self._checked else None), body)
        return body

    def var(self, name: str, /) -> Code:
        """The machine cannot tell that a name is used too early, so a primitive looks first."""
        variable = self.code(Variable(name))
        if not (isinstance(name, Reference) and name.may_be_unset):
            return variable
        self._checked.add(name)
        check = self.prim(DEFINED, [variable, self.quote(str(name))])
        return self.seq(check, variable)


def _unused_name(term: Term) -> str:
    taken = all_names(term)
    candidates = (f"_{number or ''}" for number in count())
    return next(name for name in candidates if name not in taken)


def textbook_code(term: Term) -> Code:
    """A form that cannot be said in the textbook's calculus is an `UnsupportedFeature`."""
    compiler = algebra_for(language_of(term), _Compiler, _Compiler)
    with using_kinds_of(term):
        core = lower(term, Target(implemented_by(compiler), "the textbook's SECDH machine"))
        code: Code = interpret(resolve(core), compiler(_unused_name(core)))
    return code
