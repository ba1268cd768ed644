"""A state of the machine as text."""

from collections.abc import Iterator
from typing import Any

from ...core import Environment, Value
from ...runtime import shorten
from ...stepping import Registers as Texts
from ...stepping import bindings_of, bindings_text, take, value_text
from .._segments import segments
from ._code import NO_FRAMES, NO_VALUES, Dump, Instruction, Loaded, Registers, Stack
from ._machine import Closure, Continuation
from ._notation import code_pieces

_FEW = 6


def values_on(stack: Stack) -> Iterator[Value]:
    while stack is not NO_VALUES:
        value, stack = stack
        yield value


def _instructions(code: Loaded) -> Iterator[Instruction]:
    while code[2] is not None:
        yield code[2]
        code = code[1]


class Picture:
    """A closure inside an environment shows no environment of its own, so cycles end."""

    def __init__(self) -> None:
        self._frames: dict[int, tuple[Dump, str]] = {}

    def code(self, code: Loaded, width: int) -> str:
        return shorten(code_pieces(_instructions(code)), width)

    def procedure(self, value: Value, nested: bool) -> str | None:
        if type(value) is Closure:
            env = "{…}" if nested and value.env.parent else self.inner_env(value.env)
            return f"({value.parameter or '_'}, {self.code(value.code, 80)}, {env})"
        return "#<continuation>" if type(value) is Continuation else None

    def value(self, value: Value, nested: bool = False) -> str:
        return value_text(value, lambda part: self.procedure(part, nested))

    def binding(self, cell: Environment, nested: bool = False) -> str:
        return self.value(cell.value, nested)

    def inner_env(self, env: Environment) -> str:
        return bindings_text(bindings_of(env, lambda cell: self.binding(cell, True), _FEW))

    def frame(self, frame: Dump) -> str:
        s, e, c, _, _, handler = frame
        stack = " ".join(take((self.value(value, True) for value in values_on(s)), _FEW)) or "ε"
        handled = f", on raise {self.code(handler, 80)}" if handler else ""
        return f"({stack}, {self.inner_env(e)}, {self.code(c, 80)}{handled})"

    def frames(self, dump: Dump, outer: Any) -> Iterator[str]:
        beyond, mark = segments(outer), ""
        while dump is not None:
            if dump is NO_FRAMES:
                dump, mark = next(beyond, None), "| "
            else:
                if id(dump) not in self._frames:
                    self._frames[id(dump)] = dump, self.frame(dump)
                yield mark + self._frames[id(dump)][1]
                dump, mark = dump[3], ""

    def registers(self, registers: Registers, outer: Any, items: int | None) -> Texts:
        s, e, c, d = registers
        return {
            "stack": take(map(self.value, values_on(s)), items),
            "env": bindings_of(e, self.binding, items),
            "code": self.code(c, 2000 if items is None else 300),
            "dump": take(self.frames(d, outer), items),
        }
