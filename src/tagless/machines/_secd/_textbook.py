"""Five of the six textbook rules, and the tail call. The sixth, the return, is the machine's."""

from collections.abc import Callable

from ...core import NIL, Environment, Pair, Primitive, Symbol, Value, write
from ...runtime import NO_KINDS, active_kinds, barred, using
from ...syntax import name_text
from ._code import Code, Instruction
from ._machine import Machine
from ._notation import Piece, name_in_code
from ._state import NO_FRAMES, NO_VALUES, Closure, Dump, Loaded, Registers, Rule, Stack


class Literal(Instruction):
    """(s, e, b c, d) → (b s, e, c, d)"""

    word = "literal"
    _is_written_with_word = False
    kinds = NO_KINDS  # for one that was pickled without any

    def __init__(self, value: Value) -> None:
        self.value = value
        self.kinds = active_kinds()  # to write it with

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        b = self.value
        machine._constant(b)
        return lambda s, e, c, d: ((b, s), e, c, d)

    def _notation(self, reserved: frozenset[str]) -> list[Piece]:
        if self.value is None:
            return ["void"]
        with using(self.kinds.for_source):
            return self._quoted(write(self.value))

    def _for_a_reader(self) -> list[Piece]:
        """Its notation, or where that is opaque, as the language prints it: 1.5, not #<float>."""
        notation = self._notation(frozenset())
        if "#<" not in str(notation[-1]):
            return notation
        with using(self.kinds):
            return self._quoted(write(self.value))

    def _quoted(self, text: str) -> list[Piece]:
        is_quoted = self.value is NIL or type(self.value) in (Pair, Symbol)
        return ["'", text] if is_quoted else [text]


class Variable(Instruction):
    """(s, e, v c, d) → (e(v) s, e, c, d)"""

    word = "variable"
    _is_written_with_word = False

    def __init__(self, name: str) -> None:
        self.name = name

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        look_up = Environment.value_getter(self.name, self.span)
        return lambda s, e, c, d: ((look_up(e), s), e, c, d)

    def _notation(self, reserved: frozenset[str]) -> list[Piece]:
        if self.name.startswith(Prim.word):
            return [barred(self.name)]
        return [name_in_code(self.name, reserved)]


class Prim(Instruction):
    """(bₖ … b₁ s, e, primF c, d) → (F(b₁, …, bₖ) s, e, c, d)"""

    word = "prim"
    _is_written_with_word = False

    def __init__(self, primitive: Primitive, count: int) -> None:
        self.primitive = primitive
        self.count = count

    def function(self, machine: Machine) -> Callable[..., Value]:
        return self.primitive.checked(machine.runtime, self.count, self.span)

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        f = self.function(machine)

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

    def _notation(self, reserved: frozenset[str]) -> list[Piece]:
        name = name_text(Prim.word + self.primitive.name)
        if self.count == self.primitive.arity:
            return [name]
        return [name, "{", str(self.count), "}"]


class Abstraction(Instruction):
    """(s, e, (v, c') c, d) → ((v, c', e) s, e, c, d)"""

    word = "abstraction"
    _is_written_with_word = False

    def __init__(self, parameter: str, body: Code) -> None:
        self.parameter = parameter
        self.blocks = (body,)

    def falls_through(self, block: int) -> bool:
        return False

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        v = self.parameter
        (body,) = blocks
        return lambda s, e, c, d: ((Closure(v, body, e), s), e, c, d)

    def _notation(self, reserved: frozenset[str]) -> list[Piece]:
        (body,) = self.blocks
        return ["(", name_in_code(self.parameter), ", ", body, ")"]


class Ap(Instruction):
    """(w (v, c', e') s, e, ap c, d) → (ε, e'[v ↦ w], c', (s, e, c) d)"""

    word = "ap"

    def in_tail_position(self) -> Instruction:
        return TailAp()

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        span = self.span
        counts_steps = machine._counts_steps

        def ap(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w, (f, s) = s
            if type(f) is not Closure:
                return machine._call_other(f, w, (s, e, c, d), span)
            if counts_steps:
                machine.runtime.step(span)
            _, _, _, _, depth, _ = d
            if depth >= machine._safe_depth:
                machine._descend(depth + 1, span)
            frame = (s, e, c, d, depth + 1, None)
            return NO_VALUES, Environment(f.parameter, w, f.env), f.code, frame

        return ap


class TailAp(Instruction):
    """(w (v, c', e') s, e, tailap c, d) → (s, e'[v ↦ w], c', d)"""

    word = "tailap"

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        span = self.span
        counts_steps = machine._counts_steps

        def tailap(s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
            w, (f, s) = s
            if type(f) is not Closure:
                return machine._call_other(f, w, (s, e, machine._end, d), span)
            if counts_steps:
                machine.runtime.step(span)
            if d is NO_FRAMES and machine._outer is not None:
                # A reset waits for this call, so it gets a frame, and counts towards the depth.
                machine._descend(1, span)
                d = (NO_VALUES, e, machine._end, d, 1, None)
            return s, Environment(f.parameter, w, f.env), f.code, d

        return tailap
