"""The transitions that differ under dynamic scope. A function keeps no environment:

⟨(lambda (x) e), E, K⟩           →  ⟨(lambda (x) e), K⟩
⟨v, E ⊢ ((lambda (x) e) □)·K⟩    →  ⟨e, E[x ↦ v], K⟩       where E is the caller's
"""

from collections.abc import Sequence
from typing import final

from ...core import Environment, Procedure, Span, Value, fresh
from ...lowering import Scope, build
from ._dynamic_environment import Bindings, extended, sharing
from ._machine import Machine
from ._rules import Application, Atom, Expression, Gathering, Try
from ._state import Control, Done, Frame, Registers


@final
class OpenFunction(Procedure):
    """It has no environment: only the arguments that it has got, and perhaps its own name."""

    __slots__ = ("body", "bound", "parameters")

    def __init__(self, parameters: Sequence[str], body: Control, bound: Bindings = ()) -> None:
        self.parameters = parameters
        self.body = body
        self.bound = bound


def call(
    machine: Machine, f: Value, argument: Value, e: Environment, k: Frame, span: Span | None
) -> Registers:
    """Apply ``f`` for a caller whose environment is ``e``."""
    if type(f) is not OpenFunction:
        return machine.apply(f, argument, k, span)
    parameter, *rest = f.parameters
    bound = (*f.bound, (parameter, argument))
    if rest:
        return None, OpenFunction(rest, f.body, bound), k
    machine.count_call(k, span)
    if type(argument) is Scope:  # a user's clause runs a subterm, and may have bound names for it
        e = sharing(argument.own_bindings(), e)
    return f.body, extended(e, bound), k


class OpenLambda(Atom):
    """Not curried: a function that another returns has lost that one's parameters."""

    def prepare(self) -> None:
        written, _ = self.term.args
        parameters = [written] if self.term.name == "fun" else written or [""]
        (body,) = self.parts
        self.atom = self.value_in = lambda e: OpenFunction(parameters, body)


class OpenApplication(Application):
    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if done is not None:
            f, _ = done
            return call(self.machine, f, value, e, k, self.span)
        if self.argument.atom is not None:
            return call(self.machine, value, self.argument.atom(e), e, k, self.span)
        return super().resume(value, e, done, k)


class OpenTry(Try):
    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if done is None:
            return None, value, k
        raised, _ = done
        return call(self.machine, value, raised, e, k, self.span)


class LetAll(Gathering):
    """As nested lets, a function that a later value calls would see the earlier names."""

    def operands(self) -> list[Expression]:
        return self.parts[:-1]

    def gathered(self, values: list[Value], e: Environment, k: Frame) -> Registers:
        names, _, _ = self.term.args
        return self.parts[-1], extended(e, list(zip(names, values, strict=True))), k


# The sugar for `rec` and `fix` relies on closures, so they have rules of their own.


class OpenRec(Expression):
    """Its part is the letrec. A function that comes out of that takes its name along."""

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if type(value) is not OpenFunction:
            return None, value, k
        name, _ = self.term.args
        named = OpenFunction(value.parameters, value.body)
        named.bound = ((name, named), *value.bound)
        return None, named, k


class OpenFix(Expression):
    """Its value is ``(lambda (x) (f self x))``, which takes ``f`` and ``self`` along."""

    def prepare(self) -> None:
        self.names = fresh("f"), fresh("self"), fresh("x")
        functional, fixed, argument = map(self._variable, self.names)
        self.unfolded = self._application(self._application(functional, fixed), argument)

    def _variable(self, name: str) -> Expression:
        return Atom(self.machine, build("var", name, span=self.span), [])

    def _application(self, function: Expression, argument: Expression) -> Expression:
        term = build("app", function.term, argument.term, span=self.span)
        return OpenApplication(self.machine, term, [function, argument])

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        functional, itself, argument = self.names
        fixed = OpenFunction([argument], self.unfolded)
        fixed.bound = ((functional, value), (itself, fixed))
        return None, fixed, k
