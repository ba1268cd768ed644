"""Lambda lifting: a function takes the variables that it used as its first arguments."""

from ..base import each
from ..core import Program, Steps, Term
from ..lowering import build
from ..terms import application_spine
from ._building import applied, variable
from ._core import core_of
from ._hoisting import Hoisting, Moved


class _Lifting(Hoisting):
    """Functions are curried, so a closure is a top-level function on its first arguments."""

    def _needs_dummy(self, moved: Moved) -> bool:
        """With no argument at all, two closures would be one function, and eq? could tell."""
        return self.compares and not moved.captured

    def name_for(self, bound_to: str, *, is_recursive: bool = False) -> str:
        return bound_to if is_recursive else self.new(bound_to or "fn")

    def closure(self, moved: Moved) -> Term:
        if self._needs_dummy(moved):
            return applied(variable(moved.name), build("void"))
        return applied(variable(moved.name), *map(variable, moved.captured))

    def define(self, moved: Moved, function: Term) -> Steps[None]:
        leading = [""] if self._needs_dummy(moved) else moved.captured
        self.definitions[moved.name] = yield self._function(leading, function)

    def top_level(self, name: str, value: Term) -> Steps[Term]:
        if name and value.name == "fun":  # it is at the top level already
            return self._function([], value)
        return self.convert(value)

    def _function(self, leading: list[str], function: Term) -> Steps[Term]:
        """One function of the ``leading`` parameters and those of a row of nested functions."""
        parameter, body = function.args
        parameters = [*leading, parameter]
        # An assigned parameter ends the row: all calls of a partial application share its box.
        while body.name == "fun" and parameter not in self.assigned:
            parameter, body = body.args
            parameters.append(parameter)
        converted = yield self.scope([parameter], body)
        if len(parameters) == 1:
            return build("fun", parameter, converted)
        return build("funs", [name or self.new("_") for name in parameters], converted)

    def call(self, node: Term) -> Steps[Term]:
        head, arguments = application_spine(node)
        function = yield self.convert(head)
        operands = yield from each(map(self.convert, arguments))
        if function.name in ("app", "apps"):  # a closure: its arguments join those of the call
            return applied(*function.children, *operands)
        return applied(function, *operands)


def lambda_lift(program: Program) -> Term:
    """The same program, with all its functions defined at the top level.

    Each takes the local variables that it used as its first arguments. Those that are assigned to
    become boxes.

    >>> from tagless import parse, show
    >>> print(show(lambda_lift(parse("(define (adder n) (list (lambda (x) (+ x n))))"))))
    (define (fn n x) (+ x n))
    (define (adder n) (list (fn n)))
    """
    return _Lifting(core_of(program, "lambda lifting")).program()
