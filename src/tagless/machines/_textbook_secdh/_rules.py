"""The seven rules of the textbook's SECDH machine.

S  the stack, which holds addresses
E  the environment, from variables to addresses
C  the code that is left to run in this function
D  the dump of callers that wait
H  the heap, from addresses to base values and closures

The heap is not passed from rule to rule: an `Address` holds its own contents, so h(a) is
``a.value``. In each rule, a is a fresh address. No cell is ever collected.
"""

from collections.abc import Callable
from typing import final

from ...base import unbound
from ...core import Environment, Foreign, OperandError, Runtime, Span, Value
from ...runtime import Cell, not_a_condition, not_a_function
from .._secd import (
    NO_FRAMES,
    NO_VALUES,
    STOPPED,
    Closure,
    Dump,
    Loaded,
    Machine,
    Registers,
    Stack,
    count_of,
    no_result,
)


@final
class Address(Cell):
    __slots__ = ("number",)

    def __init__(self, number: int, value: Value) -> None:
        self.number = number
        self.value = value


def _extended(e: Environment, v: str, a: Address) -> Environment:
    """e[v ↦ a]. A row of bindings of one name, as ``begin`` makes, does not pile up."""
    if e.name == v and e.parent is not None:
        e = e.parent
    return Environment(v, a, e)


class Rules(Machine):
    """Each rule gets what its instruction holds, and then the registers."""

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self._cells_used = 0

    def fresh(self, w: Value) -> Address:
        """h[a ↦ w]"""
        self._cells_used += 1
        self.runtime.statistics.allocations += 1
        return Address(self._cells_used, w)

    def literal(self, b: Value, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(s, e, b c, d, h) → (a s, e, c, d, h[a ↦ b])"""
        a = self.fresh(b)
        return (a, s), e, c, d

    def variable(self, v: str, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(s, e, v c, d, h) → (e(v) s, e, c, d, h)"""
        binding = e.find(v)
        if binding.parent is None:  # the empty name finds the empty environment
            raise unbound(v)
        return (binding.value, s), e, c, d

    def prim(
        self, f: Callable[..., Value], k: int, s: Stack, e: Environment, c: Loaded, d: Dump
    ) -> Registers:
        """(aₖ … a₁ s, e, primF c, d, h) → (a s, e, c, d, h[a ↦ F(h(a₁), …, h(aₖ))])"""
        operands = []
        for _ in range(k):
            address, s = s
            operands.append(address.value)
        a = self.fresh(f(*reversed(operands)))
        return (a, s), e, c, d

    def assignment(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(a₁ a₀ s, e, := c, d, h) → (a s, e, c, d, h[a₀ ↦ h(a₁)][a ↦ void])"""
        a1, (a0, s) = s
        self.runtime.assign(a0, a1.value)
        a = self.fresh(None)
        return (a, s), e, c, d

    def abstraction(
        self, v: str, body: Loaded, s: Stack, e: Environment, c: Loaded, d: Dump
    ) -> Registers:
        """(s, e, (v, c') c, d, h) → (a s, e, c, d, h[a ↦ (v, c', e)])"""
        a = self.fresh(Closure(v, body, e))
        return (a, s), e, c, d

    def ap(self, span: Span | None, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(a₁ a₀ s, e, ap c, d, h) → (ε, e'[v ↦ a], c', (s, e, c) d, h[a ↦ h(a₁)])

        where h(a₀) = (v, c', e')
        """
        a1, (a0, s) = s
        f = a0.value
        if type(f) is not Closure:
            return (self._call_python(f, a1, span), s), e, c, d
        _, _, _, _, depth, _ = d
        self.runtime.step(span)
        self._descend(depth + 1, span)
        a = self.fresh(a1.value)
        return NO_VALUES, _extended(f.env, f.parameter, a), f.code, (s, e, c, d, depth + 1, None)

    def return_(self, span: Span | None, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(a, e, ε, (s', e', c') d, h) → (a s', e', c', d, h)"""
        if s is NO_VALUES:
            raise no_result(span)
        a, rest = s
        if rest is not NO_VALUES:
            message = f"the code ends with {count_of(s)} addresses on the stack, and must leave one"
            raise OperandError(message, span)
        if d is NO_FRAMES:
            return s, e, STOPPED, d
        s, e, c, d, _, _ = d
        return (a, s), e, c, d

    # The rest is beyond the seven rules. A program of the textbook's calculus needs none of it.

    def select(
        self, then: Loaded, otherwise: Loaded, s: Stack, e: Environment, c: Loaded, d: Dump
    ) -> Registers:
        """(a₀ s, e, sel[c₁][c₂] c, d, h) → (s, e, c₁ c, d, h) if h(a₀) = #t, and c₂ for #f"""
        a0, s = s
        if type(a0.value) is not bool:
            raise not_a_condition(a0.value, None)
        return s, e, then if a0.value else otherwise, d

    def tailap(self, span: Span | None, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """(a₁ a₀ s, e, tailap c, d, h) → (s, e'[v ↦ a], c', d, h[a ↦ h(a₁)])

        The textbook's implementation has this rule, though its compiler never writes ``tailap``.
        """
        a1, (a0, s) = s
        f = a0.value
        if type(f) is not Closure:
            return (self._call_python(f, a1, span), s), e, self._ending(span), d
        self.runtime.step(span)
        a = self.fresh(a1.value)
        return s, _extended(f.env, f.parameter, a), f.code, d

    def _call_python(self, f: Value, argument: Address, span: Span | None) -> Address:
        """A function that is written in Python works as a primitive does."""
        if not isinstance(f, Foreign):
            raise not_a_function(f, span)
        return self.fresh(f.call(argument.value, span))
