"""One run of the textbook's machine: which rule each instruction has, and what a trace sees."""

from collections.abc import Callable
from functools import partial

from ...core import Runtime, Source, Span, Store, Term, UnsupportedFeature, Value
from ...stepping import Describe
from .._secd import (
    NO_VALUES,
    STOPPED,
    Abstraction,
    Ap,
    AssignAt,
    Code,
    Drawer,
    Instruction,
    Literal,
    Loaded,
    Prim,
    Registers,
    Rule,
    SECDSession,
    Select,
    Stack,
    TailAp,
    Variable,
)
from ._picture import AddressPicture
from ._rules import Address, Rules
from ._scene import AddressSketch


class TextbookSession(SECDSession, Rules):
    _fuses = False

    def __init__(self, runtime: Runtime, compile: Callable[[Term], Code]) -> None:
        super().__init__(runtime, compile)
        self._cells: list[Address] = []
        """The heap, if somebody watches. If not, Python may free what the run cannot reach."""
        self._address_picture = AddressPicture(self._cells)

    def fresh(self, w: Value) -> Address:
        a = super().fresh(w)
        if self._is_watched:
            self._cells.append(a)
        return a

    def _rule_of(self, instruction: Instruction, blocks: list[Loaded]) -> Rule:
        match instruction:
            case Literal(value=b):
                return partial(self.literal, b)
            case Variable(name=v):
                return partial(self.variable, str(v))
            case Prim(count=k):
                return partial(self.prim, instruction.function(self), k)
            case AssignAt():
                return self.assignment
            case Abstraction(parameter=v):
                return partial(self.abstraction, v, blocks[0])
            case Ap():
                return partial(self.ap, instruction.span)
            case TailAp():
                return partial(self.tailap, instruction.span)
            case Select():
                then, otherwise = blocks
                return partial(self.select, then, otherwise)
        written = instruction.word + ("{…}" if instruction.data else "")
        raise UnsupportedFeature(
            f"the textbook's SECDH machine has no instruction `{written}`: "
            "its own code is what `compile --textbook` prints",
            instruction.span,
        )

    def _ending(self, span: Span | None) -> Loaded:
        return partial(self.return_, span), STOPPED, None

    def _result(self, stack: Stack) -> Value:
        a, _ = stack
        return a.value

    def call(self, function: Value, argument: Value) -> Value:
        a0 = self.fresh(function)
        a1 = self.fresh(argument)
        return self._run(self._start(Code(Ap()), (a1, (a0, NO_VALUES))))

    def _describer(self, registers: Registers, store: Store) -> Describe:
        return partial(self._address_picture.with_heap, registers, len(self._cells))

    def _drawer(self, source: Source | None) -> Drawer:
        sketch = AddressSketch(source, self._cells)
        return lambda before, step: partial(sketch.with_heap, before, step, len(self._cells))
