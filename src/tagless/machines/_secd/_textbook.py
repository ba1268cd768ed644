"""Five of the six textbook rules, and the tail call. The sixth, the return, is the machine's."""

from ...core import Environment, Primitive, Value
from ...runtime import NO_KINDS, active_kinds, value_getter
from ._code import NO_FRAMES, NO_VALUES, Code, Dump, Instruction, Loaded, Registers, Rule, Stack
from ._machine import Closure, Machine


class Literal(Instruction):
    """(s, e, b c, d) → (b s, e, c, d)"""

    word = "literal"
    kinds = NO_KINDS  # for one that was pickled without any

    def __init__(self, value: Value) -> None:
        self.value = value
        self.kinds = active_kinds()  # to write it with

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        b = self.value
        machine._constant(b)
        return lambda s, e, c, d: ((b, s), e, c, d)


class Variable(Instruction):
    """(s, e, v c, d) → (e(v) s, e, c, d)"""

    word = "variable"

    def __init__(self, name: str) -> None:
        self.name = name

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        look_up = value_getter(self.name, self.span)
        return lambda s, e, c, d: ((look_up(e), s), e, c, d)


class Prim(Instruction):
    """(bₖ … b₁ s, e, primF c, d) → (F(b₁, …, bₖ) s, e, c, d)"""

    word = "prim"

    def __init__(self, primitive: Primitive, count: int) -> None:
        self.primitive, self.count = primitive, count

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        f = self.primitive.checked(machine.runtime, self.count, self.span)

        def unary(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            b, s = s
            return (f(b), s), e, c, d

        def binary(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            b2, (b1, s) = s
            return (f(b1, b2), s), e, c, d

        def any_arity(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            operands = []
            for _ in range(self.count):
                b, s = s
                operands.append(b)
            return (f(*reversed(operands)), s), e, c, d

        return {1: unary, 2: binary}.get(self.count, any_arity)


class Abstraction(Instruction):
    """(s, e, (v, c') c, d) → ((v, c', e) s, e, c, d)"""

    word = "abstraction"

    def __init__(self, parameter: str, body: Code) -> None:
        self.parameter, self.blocks = parameter, (body,)

    def falls_through(self, block: int) -> bool:
        return False

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        v, (body,) = self.parameter, blocks
        return lambda s, e, c, d: ((Closure(v, body, e), s), e, c, d)


class Ap(Instruction):
    """(w (v, c', e') s, e, ap c, d) → (ε, e'[v ↦ w], c', (s, e, c) d)"""

    word = "ap"

    def in_tail_position(self) -> Instruction:
        return TailAp()

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        span, counts = self.span, machine.runtime.limits.max_steps is not None

        def ap(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w, (f, s) = s
            if type(f) is not Closure:
                return machine._call_other(f, w, (s, e, c, d), span)
            if counts:
                machine.runtime.step(span)
            depth = d[4] + 1
            if machine._base + depth > machine._checked:
                machine._descend(depth, span)
            return NO_VALUES, Environment(f.parameter, w, f.env), f.code, (s, e, c, d, depth, None)

        return ap


class TailAp(Instruction):
    """(w (v, c', e') s, e, tailap c, d) → (s, e'[v ↦ w], c', d)"""

    word = "tailap"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        span, counts = self.span, machine.runtime.limits.max_steps is not None

        def tailap(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w, (f, s) = s
            if type(f) is not Closure:
                return machine._call_other(f, w, (s, e, machine._end, d), span)
            if counts:
                machine.runtime.step(span)
            if d is NO_FRAMES and machine._outer:  # a reset waits for this call, so it counts
                machine._descend(1, span)
                d = (NO_VALUES, e, machine._end, d, 1, None)
            return s, Environment(f.parameter, w, f.env), f.code, d

        return tailap
