"""The transitions of the CEK machine, one class for each kind of expression."""

from ...core import Environment, Term, Value
from ...runtime import not_a_condition
from ._machine import Machine
from ._state import HALT, Closure, Continuation, Control, Done, Frame, Registers, Waiting, values_of


class Expression(Control):
    """A node of the program, on the machine that runs it. ``parts`` are its subterms."""

    def __init__(self, machine: Machine, term: Term, parts: list["Expression"]) -> None:
        self.machine = machine
        self.term = term
        self.span = term.span
        self.parts = parts
        self.atom = None
        self.height = 0
        """How deeply the calls nest that `atom` makes."""
        self.prepare()

    def prepare(self) -> None:
        """Work out, once, what the transitions need."""

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        """Most expressions begin with their first part."""
        return self.parts[0], e, (self, e, None, self.machine.depth, k)


class Atom(Expression):
    """A constant, a variable or a function."""

    def prepare(self) -> None:
        if self.term.name == "var":
            (name,) = self.term.args
            self.value_in = Environment.value_getter(name, self.span)
        elif self.term.name == "fun":
            parameter, _ = self.term.args
            (body,) = self.parts
            self.value_in = lambda e: Closure(parameter, body, e)
        else:
            (constant,) = self.term.args
            self.value_in = lambda e: constant
        self.atom = self.value_in

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        return None, self.value_in(e), k


class Application(Expression):
    def prepare(self) -> None:
        self.function, self.argument = self.parts

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        function = self.function
        if function.atom is not None:
            return self.resume(function.atom(e), e, None, k)
        return function, e, (self, e, None, self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if done is not None:
            f, _ = done
            return self.machine.apply(f, value, k, self.span)
        argument = self.argument
        if argument.atom is not None:
            return self.machine.apply(value, argument.atom(e), k, self.span)
        return argument, e, (self, e, (value, None), self.machine.depth, k)


class Gathering(Expression):
    """An expression that first evaluates its operands, from left to right."""

    def operands(self) -> list[Expression]:
        return self.parts

    def prepare(self) -> None:
        self.waiting_for = [Operand(self, index) for index in range(len(self.operands()))]

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        return self.go_on(0, e, None, k)

    def go_on(self, index: int, e: Environment, done: Done, k: Frame) -> Registers:
        """Evaluate the operands from ``index`` on."""
        while index < len(self.waiting_for):
            operand = self.parts[index]
            if operand.atom is None:
                return operand, e, (self.waiting_for[index], e, done, self.machine.depth, k)
            done = (operand.atom(e), done)
            index += 1
        return self.gathered(values_of(done), e, k)

    def gathered(self, values: list[Value], e: Environment, k: Frame) -> Registers:
        raise NotImplementedError


class Operand(Waiting):
    """An expression that waits for one operand. It knows which, since counting would be slow."""

    def __init__(self, whole: Gathering, index: int) -> None:
        self.term = whole.term
        self.span = whole.span
        self.whole = whole
        self.index = index

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        return self.whole.go_on(self.index + 1, e, (value, done), k)


class _PrimitiveCall(Expression):
    def prepare(self) -> None:
        super().prepare()
        primitive, _ = self.term.args
        self.function = primitive.checked(self.machine.runtime, len(self.parts), self.span)


class Primitive(_PrimitiveCall, Gathering):
    def gathered(self, values: list[Value], e: Environment, k: Frame) -> Registers:
        return None, self.function(*values), k


class UnaryPrimitive(_PrimitiveCall):
    """A common case of `Primitive`, with the same transitions and less work."""

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        (operand,) = self.parts
        if operand.atom is not None:
            return None, self.function(operand.atom(e)), k
        return operand, e, (self, e, None, self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        return None, self.function(value), k


class BinaryPrimitive(_PrimitiveCall):
    """The commonest case."""

    def prepare(self) -> None:
        super().prepare()
        self.left, self.right = self.parts

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        left, right = self.left, self.right
        if left.atom is None:
            return left, e, (self, e, None, self.machine.depth, k)
        if right.atom is None:
            return right, e, (self, e, (left.atom(e), None), self.machine.depth, k)
        return None, self.function(left.atom(e), right.atom(e)), k

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if done is not None:
            first, _ = done
            return None, self.function(first, value), k
        right = self.right
        if right.atom is not None:
            return None, self.function(value, right.atom(e)), k
        return right, e, (self, e, (value, None), self.machine.depth, k)


class If(Expression):
    def prepare(self) -> None:
        self.condition, self.then, self.otherwise = self.parts

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        condition = self.condition
        if condition.atom is not None:
            return self.resume(condition.atom(e), e, None, k)
        return condition, e, (self, e, None, self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if value is True:
            return self.then, e, k
        if value is False:
            return self.otherwise, e, k
        raise not_a_condition(value, self.span)


class Let(Expression):
    def prepare(self) -> None:
        self.name, _, _ = self.term.args
        _, self.body = self.parts

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        return self.body, self.machine.extend(self.name, value, e), k


class Sequence(Expression):
    def prepare(self) -> None:
        _, self.second = self.parts

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        return self.second, e, k


class Assign(Expression):
    def prepare(self) -> None:
        name, _ = self.term.args
        self.cell_in = Environment.binding_getter(name, self.span)

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        self.machine.runtime.assign(self.cell_in(e), value)
        return None, None, k


class Letrec(Expression):
    """Also ``declare``, which is a letrec whose only part is its body."""

    def prepare(self) -> None:
        self.names, *_ = self.term.args
        *values, self.body = self.parts
        self.definitions = [Definition(self, index) for index in range(len(values))]

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        e, _ = e.declare(self.names, self.machine.extend)
        return self.go_on(0, e, k)

    def go_on(self, index: int, e: Environment, k: Frame) -> Registers:
        """Evaluate the definitions from ``index`` on, and then the body."""
        if index == len(self.definitions):
            return self.body, e, k
        return self.parts[index], e, (self.definitions[index], e, None, self.machine.depth, k)


class Definition(Waiting):
    """A letrec that waits for the value of one of its names."""

    def __init__(self, letrec: Letrec, index: int) -> None:
        self.term = letrec.term
        self.span = letrec.span
        self.letrec = letrec
        self.index = index
        self.name = letrec.names[index]

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if self.name:  # an expression among the definitions has none
            self.letrec.machine.runtime.assign(e.find(self.name), value)
        return self.letrec.go_on(self.index + 1, e, k)

    def hole(self, done: Done) -> int:
        return self.index


class _Capturing(Expression):
    def prepare(self) -> None:
        self.name, _ = self.term.args
        (self.body,) = self.parts


class Letcc(_Capturing):
    def evaluate(self, e: Environment, k: Frame) -> Registers:
        return self.body, self.machine.extend(self.name, Continuation(k, returns=False), e), k


class Shift(_Capturing):
    def evaluate(self, e: Environment, k: Frame) -> Registers:
        _, _, _, depth, _ = k
        self.machine._jump(depth, 0)
        self.machine.depth = 0
        return self.body, self.machine.extend(self.name, Continuation(k, returns=True), e), HALT


class Reset(Expression):
    def evaluate(self, e: Environment, k: Frame) -> Registers:
        (body,) = self.parts
        self.machine.enter_reset(k)
        return body, e, HALT


class Try(Expression):
    """Its frame has no value while the body runs, and the raised one while the handler does."""

    def catch(self, raised: Value, e: Environment, done: Done, k: Frame) -> Registers | None:
        if done is not None:
            return None
        _, handler = self.parts
        return handler, e, (self, e, (raised, None), self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if done is None:
            return None, value, k
        raised, _ = done
        return self.machine.apply(value, raised, k, self.span)


class Raise(Expression):
    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        return self.machine.unwind(value, k, self.span)


_BY_OPERATION: dict[str, type[Expression]] = {
    "quote": Atom,
    "var": Atom,
    "fun": Atom,
    "app": Application,
    "if_": If,
    "let": Let,
    "seq": Sequence,
    "assign": Assign,
    "letrec": Letrec,
    "declare": Letrec,
    "letcc": Letcc,
    "shift": Shift,
    "reset": Reset,
    "try_": Try,
    "raise_": Raise,
}
_BY_OPERAND_COUNT: dict[int, type[Expression]] = {1: UnaryPrimitive, 2: BinaryPrimitive}


def expression(machine: Machine, term: Term, parts: list[Expression]) -> Expression:
    """The control for a node of the core language."""
    if term.name == "prim":
        kind = _BY_OPERAND_COUNT.get(len(parts), Primitive)
    else:
        kind = _BY_OPERATION[term.name]
    return kind(machine, term, parts)
