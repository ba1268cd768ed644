"""The state of the SECD machine, and the code that it runs.

S  the stack of values that were computed and not yet used: ``(top, rest)``
E  the environment
C  the code that is left to run in this function: ``(rule, rest, instruction)``
D  the dump of callers that wait: ``(s, e, c, d, depth, handler)``

All four are linked and never changed in place, so a step costs the same however large they are.
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar, Final, Never, TypeAlias, final

from ...core import Environment, OperandError, Span

if TYPE_CHECKING:
    from ._machine import Machine

Stack: TypeAlias = Any
Loaded: TypeAlias = Any
Dump: TypeAlias = Any
Registers: TypeAlias = tuple[Stack, Environment, Loaded, Dump]
Rule: TypeAlias = Callable[[Stack, Environment, Loaded, Dump], Registers]
"""One transition. The code that it gets is what follows its instruction."""


class _EmptyStack:
    def __iter__(self) -> Never:
        raise OperandError("the code takes a value from an empty stack")


NO_VALUES: Final[Stack] = _EmptyStack()
NO_FRAMES: Final[Dump] = (NO_VALUES, None, None, None, 0, None)


class Instruction:
    """An instruction is written ``word{data}[block][block]``, and its constructor takes the same.

    For a new one, give a ``word`` and a `step`. One that needs the run's services, or has blocks,
    overrides `rule` instead.
    """

    word: ClassVar[str]
    span: Span | None = None
    data: tuple[object, ...] = ()
    blocks: tuple["Code", ...] = ()

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        raise NotImplementedError(f"{type(self).__name__} needs a `step` or a `rule`")

    def rule(self, machine: "Machine", blocks: list[Loaded]) -> Rule:
        """The transition, for one run. ``blocks`` are its own, ready to be put into C."""
        return self.step

    def falls_through(self, block: int) -> bool:
        """Whether the code after this instruction follows the block. If not, the block returns."""
        return True

    def in_tail_position(self) -> "Instruction | None":
        """What to use when only the return follows; ``None`` if it is then not needed."""
        return self

    def __repr__(self) -> str:
        return str(Code(self))


@final
class Code:
    """A sequence of instructions. Joining takes constant time: the parts are not copied."""

    __slots__ = ("_parts", "_tail")

    def __init__(self, *parts: "Instruction | Code", span: Span | None = None) -> None:
        for part in parts:
            if isinstance(part, Instruction) and part.span is None:
                part.span = span
        self._parts = parts
        self._tail = self._ending_in_tail_call()

    def _ending_in_tail_call(self) -> "Code | None":
        # Each part already knows its own variant, so nothing is ever walked twice.
        parts = list(self._parts)
        while parts:
            last = parts.pop()
            if (changed := last.in_tail_position()) is None:
                continue
            if changed is last and len(parts) + 1 == len(self._parts):
                return None
            if isinstance(changed, Instruction) and isinstance(last, Instruction):
                changed.span = last.span
            parts.append(changed)
            break
        variant = Code.__new__(Code)
        variant._parts, variant._tail = tuple(parts), None
        return variant

    def in_tail_position(self) -> "Code":
        """This code as the end of a function: its last ``ap`` is a ``tailap``."""
        return self._tail or self

    def __iter__(self) -> Iterator[Instruction]:
        pending = list(reversed(self._parts))
        while pending:
            part = pending.pop()
            if isinstance(part, Code):
                pending += reversed(part._parts)
            else:
                yield part

    def __str__(self) -> str:
        from ._notation import code_text

        return code_text(self)

    def __repr__(self) -> str:
        return f"read_code({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))
