"""Defunctionalisation: a function becomes data, and one function ``apply`` interprets that."""

from ..algebras import CLOSURE, CLOSURE_REF, CLOSURE_TAG
from ..base import each
from ..core import Program, Steps, Term, UnsupportedFeature, subterms
from ..lowering import build
from ..primitives import BUILTINS
from ._building import applied, variable
from ._core import Core, core_of
from ._cps import cps
from ._hoisting import Hoisting, Moved

_WHO = "defunctionalisation"


class _Defunctionalising(Hoisting):
    """A closure is a record with a tag, and ``apply`` calls the code that the tag stands for."""

    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self._tags: dict[str, int] = {}
        """By the name of the code. They count up from 0."""
        self._apply = self.new("apply") if "apply" in self.globals else "apply"
        self._record = self.new("self")
        """The parameter in which each code gets its closure."""

    def closure(self, moved: Moved) -> Term:
        tag = self._tags.setdefault(moved.name, len(self._tags))
        return build("prim", CLOSURE, [build("num", tag), *map(variable, moved.captured)])

    def define(self, moved: Moved, function: Term) -> Steps[None]:
        parameter, body = function.args
        code = yield self.scope(parameter, body)
        for index, name in reversed(list(enumerate(moved.captured))):
            field = build("prim", CLOSURE_REF, [variable(self._record), build("num", index)])
            code = build("let", name, field, code)
        parameters = [self._record, parameter or self.new("_")]
        self.definitions[moved.name] = build("funs", parameters, code)

    def call(self, node: Term) -> Steps[Term]:
        function, argument = yield from each(map(self.convert, node.children))
        return applied(variable(self._apply), function, argument)

    def first_definitions(self) -> dict[str, Term]:
        return {self._apply: self._apply_function(), **self.definitions}

    def _apply_function(self) -> Term:
        f, x, tag = self.new("f"), self.new("x"), self.new("tag")
        codes = list(self._tags)

        def dispatch(low: int, high: int) -> Term:
            """A binary search among the tags from ``low`` up to, but without, ``high``."""
            if high - low == 1:
                return applied(variable(codes[low]), variable(f), variable(x))
            middle = (low + high) // 2
            is_low = build("prim", BUILTINS["<"], [variable(tag), build("num", middle)])
            return build("if_", is_low, dispatch(low, middle), dispatch(middle, high))

        # In a program that makes no closure, asking for the tag has already failed.
        search = dispatch(0, len(codes)) if codes else variable(tag)
        body = build("let", tag, build("prim", CLOSURE_TAG, [variable(f)]), search)
        return build("funs", [f, x], body)


def defunctionalize(program: Program) -> Term:
    """The same program, in which no function is a value.

    A closure becomes a record with a tag, and each call goes through one function ``apply``. A
    program with a control operator or a ``try`` goes through `cps` first. One that makes or reads
    such records itself is refused with `UnsupportedFeature`.

    >>> from tagless import parse, show
    >>> print(show(defunctionalize(parse("(let ((n 1)) ((lambda (x) (+ x n)) 2))"))))
    (define (apply f x1) (let ((tag (closure-tag f))) (fn f x1)))
    (define (fn self x) (let ((n (closure-ref self 0))) (+ x n)))
    (let ((n 1)) (apply (make-closure 0 n) 2))
    """
    core = core_of(program, _WHO, reserved=["apply"], changes_calls=True)
    for node in subterms(core.term):
        if node.name == "prim" and node.args[0] in (CLOSURE, CLOSURE_TAG, CLOSURE_REF):
            message = f"{_WHO} does not support `{node.args[0].name}`, its own output"
            raise UnsupportedFeature(message, node.span)
    if core.uses("letcc", "shift", "reset", "try_"):
        core = core_of(cps(program), _WHO, reserved=["apply"])
    return _Defunctionalising(core).program()
