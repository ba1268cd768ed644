"""For a run by value that nobody watches, one rule may make several transitions.

This is only for speed. Each class here stands for a common case of a rule in `_rules`.
"""

from ...core import Environment, Term, Value
from ...runtime import (
    MAX_ARGUMENTS,
    MAX_HEIGHT,
    Getter,
    Nest,
    blank_environment,
    entry,
    nest_of,
    primitive_getter,
    primitive_getter_with_constant,
)
from ._machine import Machine
from ._rules import Application, Atom, BinaryPrimitive, Expression, If, expression
from ._state import Closure, Done, Frame, Registers


class _Function(Atom):
    """Its closures know the functions that are directly inside it."""

    nest: Nest

    def prepare(self) -> None:
        parameter, _ = self.term.args
        (body,) = self.parts
        nest = self.nest = nest_of(parameter, body, body.nest if type(body) is _Function else None)
        self.atom = self.value_in = lambda e: Closure(parameter, body, e, nest)


class _PrimitiveOfAtoms(Atom):
    def prepare(self) -> None:
        primitive, _ = self.term.args
        runtime = self.machine.runtime
        getters = [part.atom for part in self.parts if part.atom is not None]
        last = self.parts[-1].term
        if len(getters) == 2 and last.name == "quote":
            (constant,) = last.args
            atom = primitive_getter_with_constant(
                primitive, runtime, self.span, getters[0], constant
            )
        else:
            atom = primitive_getter(primitive, runtime, self.span, getters)
        self.atom = self.value_in = atom
        self.height = 1 + max(part.height for part in self.parts)


class _Branch(If):
    """Its condition is an atom."""

    def prepare(self) -> None:
        super().prepare()
        assert self.condition.atom is not None
        self.test = self.condition.atom

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        test = self.test
        value: Value = test(e)
        if value is True:
            branch = self.then
        elif value is False:
            branch = self.otherwise
        else:
            return self.resume(value, e, None, k)
        atom = branch.atom
        return (branch, e, k) if atom is None else (None, atom(e), k)


class _Application(Application):
    """A call of a closure whose body is an atom, such as a further function, ends in one step."""

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        machine = self.machine
        if done is None:
            atom = self.argument.atom
            if atom is None:
                return self.argument, e, (self, e, (value, None), machine.depth, k)
            f, value = value, atom(e)
        else:
            f, _ = done
        depth = k[3] + 1
        if type(f) is not Closure or depth > machine._safe_depth:
            return machine.apply(f, value, k, self.span)
        machine.depth = depth
        inside = blank_environment()
        inside.name = f.parameter
        inside.value = value
        inside.parent = f.env
        inside.shortcuts = None
        atom = f.body.atom
        return (f.body, inside, k) if atom is None else (None, atom(inside), k)


class _Call(_Application):
    """A variable that is applied to atoms, one after the other."""

    getters: list[Getter]

    def prepare(self) -> None:
        super().prepare()
        assert self.argument.atom is not None
        self.getters = [*_head_and_arguments(self.function), self.argument.atom]
        self.enter = entry(Closure, self.getters[0], self.getters[1:])

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        machine, enter = self.machine, self.enter
        if machine.depth < machine._safe_depth and (entered := enter(e)):
            body, e = entered
            machine.depth = k[3] + 1
            return body, e, k
        return Application.evaluate(self, e, k)


class _PrimitiveOfCalls(BinaryPrimitive):
    """Each operand is a `_Call`, which begins in the same step that makes its frame."""

    def prepare(self) -> None:
        super().prepare()
        primitive, _ = self.term.args
        self.quick = primitive._for_integers(self.machine.runtime) or self.function

    def evaluate(self, e: Environment, k: Frame) -> Registers:
        return self.left.evaluate(e, (self, e, None, self.machine.depth, k))

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        if done is None:
            return self.right.evaluate(e, (self, e, (value, None), self.machine.depth, k))
        first, _ = done
        function = self.quick if type(first) is int and type(value) is int else self.function
        return None, function(first, value), k


def _head_and_arguments(function: Expression) -> list[Getter]:
    """Those of a call so far, if it can take another argument in the same go."""
    if type(function) is _Call and len(function.getters) <= MAX_ARGUMENTS:
        return function.getters
    if function.term.name == "var" and function.atom is not None:
        return [function.atom]
    return []


def fused(machine: Machine, term: Term, parts: list[Expression]) -> Expression:
    """The control for a node of the core language."""
    form = term.name
    if form == "prim" and len(parts) in (1, 2):
        if all(part.atom is not None and part.height < MAX_HEIGHT for part in parts):
            return _PrimitiveOfAtoms(machine, term, parts)
        if [type(part) for part in parts] == [_Call, _Call]:
            return _PrimitiveOfCalls(machine, term, parts)
    elif form == "app" and not machine._counts_steps:
        function, argument = parts
        if argument.atom is not None and _head_and_arguments(function):
            return _Call(machine, term, parts)
        return _Application(machine, term, parts)
    elif form == "if_" and parts[0].atom is not None:
        return _Branch(machine, term, parts)
    elif form == "fun":
        return _Function(machine, term, parts)
    return expression(machine, term, parts)
