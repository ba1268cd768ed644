"""A state of the SECD machine as text."""

from collections.abc import Iterator

from ...core import Environment, Value
from ...runtime import shorten
from ...stepping import Registers as Texts
from ...stepping import bindings_of, bindings_text, take, value_text
from .._segments import Outer, segments
from ._notation import code_pieces
from ._state import (
    NO_FRAMES,
    Closure,
    Continuation,
    Dump,
    Loaded,
    Registers,
    instructions_of,
    values_on,
)

# How much is shown inside a closure or a frame.
_INNER_ITEMS = 6
_INNER_CODE_WIDTH = 80

CELLS_PER_ITEM = 4  # a heap is cut later than the other registers, which all point into it

_FULL_CODE_WIDTH = 2000
_SHORT_CODE_WIDTH = 300


def _code(code: Loaded, width: int = _INNER_CODE_WIDTH) -> str:
    return shorten(code_pieces(instructions_of(code)), width)


class Picture:
    """Writes states. A ``nested`` closure shows no environment of its own, so that cycles end."""

    def __init__(self) -> None:
        self._frames: dict[int, tuple[Dump, str]] = {}
        """Texts by ``id``, each beside its frame, so that no other frame gets that ``id``."""

    def procedure(self, value: Value, nested: bool) -> str | None:
        if type(value) is Closure:
            is_hidden = nested and value.env.parent is not None
            env = "{…}" if is_hidden else self._inner_env(value.env)
            return f"({value.parameter or '_'}, {_code(value.code)}, {env})"
        if type(value) is Continuation:
            return "#<continuation>"
        return None

    def value(self, value: Value, nested: bool = False) -> str:
        return value_text(value, lambda part: self.procedure(part, nested))

    def binding(self, cell: Environment, nested: bool = False) -> str:
        return self.value(cell.value, nested)

    def _inner_env(self, env: Environment) -> str:
        bindings = bindings_of(env, lambda cell: self.binding(cell, nested=True), _INNER_ITEMS)
        return bindings_text(bindings)

    def _frame(self, frame: Dump) -> str:
        s, e, c, _, _, handler = frame
        values = take((self.value(value, nested=True) for value in values_on(s)), _INNER_ITEMS)
        parts = [" ".join(values) or "ε", self._inner_env(e), _code(c)]
        if handler is not None:
            parts.append(f"on raise {_code(handler)}")
        return f"({', '.join(parts)})"

    def _segment(self, dump: Dump, mark: str = "") -> Iterator[str]:
        """``mark`` goes before the first frame."""
        while dump is not NO_FRAMES:
            if id(dump) not in self._frames:
                self._frames[id(dump)] = dump, self._frame(dump)
            _, text = self._frames[id(dump)]
            yield mark + text
            mark = ""
            _, _, _, dump, _, _ = dump

    def _dump(self, dump: Dump, outer: Outer[Dump] | None) -> Iterator[str]:
        yield from self._segment(dump)
        for segment in segments(outer):
            yield from self._segment(segment, mark="| ")

    def registers(
        self, registers: Registers, outer: Outer[Dump] | None, items: int | None
    ) -> Texts:
        s, e, c, d = registers
        return {
            "stack": take(map(self.value, values_on(s)), items),
            "env": bindings_of(e, self.binding, items),
            "code": _code(c, _FULL_CODE_WIDTH if items is None else _SHORT_CODE_WIDTH),
            "dump": take(self._dump(d, outer), items),
        }
