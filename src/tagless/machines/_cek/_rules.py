"""The transitions of the CEK machine, one class for each kind of expression."""

from typing import Any

from ...core import Environment, Raised, Term, Value
from ...runtime import binding_getter, declare, not_a_condition, uncaught, value_getter
from ._machine import HALT, Closure, Continuation, Control, Frame, Machine, Next


class Atom(Control):
    def __init__(self, machine: Machine, term: Term, parts: list[Control]) -> None:
        super().__init__(machine, term, parts)
        first = term.args[0]
        if term.name == "var":
            self.value_in = value_getter(first, term.span)
        elif term.name == "fun":
            self.value_in = lambda e: Closure(first, parts[0], e)
        else:
            self.value_in = lambda e: first
        self.atom = self.value_in

    def evaluate(self, e: Environment, k: Frame) -> Next:
        return None, self.value_in(e), k


class Application(Control):
    def evaluate(self, e: Environment, k: Frame) -> Next:
        function = self.parts[0]
        if function.atom:
            return self.resume(function.atom(e), e, (), k)
        return function, e, (self, e, (), self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        if done:
            return self.machine.apply(done[0], value, k, self.term.span)
        argument = self.parts[1]
        if argument.atom:
            return self.machine.apply(value, argument.atom(e), k, self.term.span)
        return argument, e, (self, e, (value,), self.machine.depth, k)


class Primitive(Control):
    """The values so far are linked, ``(count, last, earlier)``, since there may be very many."""

    def __init__(self, machine: Machine, term: Term, parts: list[Control]) -> None:
        super().__init__(machine, term, parts)
        self.function = term.args[0].checked(machine.runtime, len(parts), term.span)

    def evaluate(self, e: Environment, k: Frame) -> Next:
        if not self.parts:
            return None, self.function(), k
        return self._from((0, None, None), e, k)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        return self._from((done[0] + 1, value, done), e, k)

    def _from(self, done: Any, e: Environment, k: Frame) -> Next:
        while done[0] < len(self.parts):
            operand = self.parts[done[0]]
            if not operand.atom:
                return operand, e, (self, e, done, self.machine.depth, k)
            done = (done[0] + 1, operand.atom(e), done)
        return None, self.function(*self.waiting(done)[0]), k

    def waiting(self, done: Any) -> tuple[list[Value], int]:
        values = []
        while done[0]:
            _, value, done = done
            values.append(value)
        return values[::-1], len(values)


class BinaryPrimitive(Control):
    """The common case of `Primitive`, with the same transitions and less work."""

    def __init__(self, machine: Machine, term: Term, parts: list[Control]) -> None:
        super().__init__(machine, term, parts)
        self.function = function = term.args[0].checked(machine.runtime, 2, term.span)
        self.height = 1 + max(part.height for part in parts)
        left, right = parts[0].atom, parts[1].atom
        # Nobody can tell that its transitions are skipped. Atoms nest on Python's stack.
        if left and right and not machine.is_watched and self.height < 12:
            self.atom = lambda e: function(left(e), right(e))

    def evaluate(self, e: Environment, k: Frame) -> Next:
        left, right = self.parts
        if not left.atom:
            return left, e, (self, e, (), self.machine.depth, k)
        if right.atom:
            return None, self.function(left.atom(e), right.atom(e)), k
        return right, e, (self, e, (left.atom(e),), self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        if done:
            return None, self.function(done[0], value), k
        right = self.parts[1]
        if right.atom:
            return None, self.function(value, right.atom(e)), k
        return right, e, (self, e, (value,), self.machine.depth, k)


class If(Control):
    def evaluate(self, e: Environment, k: Frame) -> Next:
        condition = self.parts[0]
        if condition.atom:
            return self.resume(condition.atom(e), e, (), k)
        return condition, e, (self, e, (), self.machine.depth, k)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        if value is True:
            return self.parts[1], e, k
        if value is False:
            return self.parts[2], e, k
        raise not_a_condition(value, self.term.span)


class Let(Control):
    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        return self.parts[1], Environment(self.term.args[0], value, e), k


class Sequence(Control):
    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        return self.parts[1], e, k


class Assign(Control):
    def __init__(self, machine: Machine, term: Term, parts: list[Control]) -> None:
        super().__init__(machine, term, parts)
        self.cell_in = binding_getter(term.args[0], term.span)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        self.machine.runtime.assign(self.cell_in(e), value)
        return None, None, k


class Letrec(Control):
    """Also ``declare``, which is a letrec whose only part is its body."""

    def evaluate(self, e: Environment, k: Frame) -> Next:
        e, cells = declare(self.term.args[0], e)
        return self._from(0, cells, e, k)

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        index, cells = done
        if name := self.term.args[0][index]:
            self.machine.runtime.assign(cells[name], value)
        return self._from(index + 1, cells, e, k)

    def _from(self, index: int, cells: dict[str, Environment], e: Environment, k: Frame) -> Next:
        if index + 1 < len(self.parts):
            k = (self, e, (index, cells), self.machine.depth, k)
        return self.parts[index], e, k

    def waiting(self, done: Any) -> tuple[list[Value], int]:
        return [], done[0]


class Letcc(Control):
    def evaluate(self, e: Environment, k: Frame) -> Next:
        return self.parts[0], Environment(self.term.args[0], Continuation(k, False), e), k


class Shift(Control):
    def evaluate(self, e: Environment, k: Frame) -> Next:
        self.machine.depth = 0
        return self.parts[0], Environment(self.term.args[0], Continuation(k, True), e), HALT


class Reset(Control):
    def evaluate(self, e: Environment, k: Frame) -> Next:
        return self.parts[0], e, self.machine.delimit(k)


class Try(Control):
    """Its frame has no value while the body runs, and the raised one while the handler does."""

    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        return self.machine.apply(value, done[0], k, self.term.span) if done else (None, value, k)


class Raise(Control):
    def resume(self, value: Value, e: Environment, done: Any, k: Frame) -> Next:
        while type(k[0]) is not Try or k[2]:
            k = self.machine.beyond_reset() if k is HALT else k[4]
            if k is None:
                raise uncaught(Raised(value, self.term.span))
        handled, e, _, self.machine.depth, k = k
        return handled.parts[1], e, (handled, e, (value,), self.machine.depth, k)


RULES: dict[str, type[Control]] = {
    **dict.fromkeys(["quote", "var", "fun"], Atom),
    **dict.fromkeys(["letrec", "declare"], Letrec),
    "app": Application,
    "prim": Primitive,
    "if_": If,
    "let": Let,
    "seq": Sequence,
    "assign": Assign,
    "letcc": Letcc,
    "shift": Shift,
    "reset": Reset,
    "try_": Try,
    "raise_": Raise,
}
