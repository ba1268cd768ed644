"""The transitions that differ by name and by need.

Applications, lets and definitions keep their rules. What they bind is wrapped in a `Delay`, whose
value is a thunk, and a `Variable` forces what it finds.
"""

from ...core import Demand, Environment, Span, Value, fresh
from ...lowering import build
from ._dynamic_rules import OpenApplication
from ._rules import Atom, Expression, Primitive, Shift
from ._state import Done, Frame, Registers
from ._thunks import ForceInside, LazyMachine


class Delay(Expression):
    """Its value is a thunk of its one part."""

    machine: LazyMachine
    word = "delay"

    def prepare(self) -> None:
        (self.body,) = self.parts
        if not self.machine.is_watched:  # a trace has a step for each thunk that is made
            self.atom = lambda e: self.machine.make(self.body, e)

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        return None, self.machine.make(self.body, e), k


class Variable(Expression):
    """It is no atom, since forcing may take any number of steps."""

    machine: LazyMachine

    def prepare(self) -> None:
        (self.name,) = self.term.args
        self.contents_in = Environment.value_getter(self.name, self.span)

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        return self.machine.force(self.contents_in(e), k, self.span)


class Demanded(Expression):
    """An operand that a primitive looks into, as ``length`` and ``display`` do."""

    machine: LazyMachine

    def __init__(self, operand: Expression, demand: Demand, span: Span | None) -> None:
        super().__init__(operand.machine, operand.term, [operand])
        self.chore = ForceInside(self.machine, demand, span)
        self.word = self.chore.word

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        (operand,) = self.parts
        return operand, e, self.machine.push(self.chore, k)


class LazyPrimitive(Primitive):
    """What ``car`` takes out of a pair may be a thunk."""

    machine: LazyMachine

    def gathered(self, values: list[Value], e: Environment, k: Frame) -> Registers:
        return self.machine.force(self.function(*values), k, self.span)


class LazyShift(Shift):
    machine: LazyMachine

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        self.machine.jumps += 1
        return super().evaluate(e, k)


class LazyFix(Expression):
    """``(fix f)`` is ``(letrec ((self (f self))) self)``: a thunk that is its own argument."""

    machine: LazyMachine

    def prepare(self) -> None:
        self.names = fresh("f"), fresh("self")
        functional, itself = (build("var", name, span=self.span) for name in self.names)
        self.result = Variable(self.machine, itself, [])
        self.unfolded = OpenApplication(
            self.machine,
            build("app", functional, itself, span=self.span),
            [Atom(self.machine, functional, []), Atom(self.machine, itself, [])],
        )

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        functional, itself = self.names
        e = self.machine.extend(functional, value, e)
        e = self.machine.extend(itself, None, e)
        e.value = self.machine.make(self.unfolded, e)
        return self.result, e, k
