"""Instructions, and the sequences of them that the compiler makes."""

from collections.abc import Iterator
from typing import ClassVar, final

from ...core import Environment, Span, write
from ._machine import Machine
from ._notation import RESERVED, Piece, code_pieces, name_in_code
from ._state import Dump, Loaded, Registers, Rule, Stack


class Instruction:
    """One instruction of the SECD machine. Subclass it to add your own.

    Give a `word` and a `step`. One that needs the run's services, or has blocks, overrides `rule`
    instead. It is written ``word{data}[block][block]``, and its constructor takes the same things
    in the same order, so that `read_code` can make it.

    >>> from tagless.machines import SECD, read_code
    >>> class Dup(Instruction):
    ...     word = "dup"
    ...     def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
    ...         top, _ = s
    ...         return (top, s), e, c, d
    >>> SECD().run(read_code("7 dup prim*", instructions=[Dup]))
    49
    """

    word: ClassVar[str]
    """Its name, in code and in a trace."""
    span: Span | None = None
    """The place in the source that its errors point to."""
    data: tuple[object, ...] = ()
    """The names and constants that are written in its braces."""
    blocks: tuple["Code", ...] = ()
    """The code inside it, such as the branches of ``sel``."""

    _is_written_with_word: ClassVar[bool] = True

    def step(self, s: Stack, e: Environment, c: Loaded, d: Dump) -> Registers:
        """The registers after this instruction. ``c`` is the code that follows it."""
        raise NotImplementedError(f"{type(self).__name__} needs a `step` or a `rule`")

    def rule(self, machine: Machine, blocks: list[Loaded]) -> Rule:
        """The transition, for one run. ``blocks`` are its own, ready to be put into C."""
        return self.step

    def falls_through(self, block: int) -> bool:
        """Whether the code after this instruction follows the block. If not, the block returns."""
        return True

    def in_tail_position(self) -> "Instruction | None":
        """What to use when only the return follows; ``None`` if it is then not needed."""
        return self

    def _notation(self, reserved: frozenset[str]) -> list[Piece]:
        pieces: list[Piece] = [self.word]
        data = " ".join(map(_datum_text, self.data))
        if data:
            pieces += "{", data, "}"
        for block in self.blocks:
            pieces += "[", block, "]"
        return pieces

    def __repr__(self) -> str:
        return str(Code(self))


def _datum_text(datum: object) -> str:
    return name_in_code(datum) if isinstance(datum, str) else write(datum)


@final
class Code:
    """A sequence of SECD instructions, made by joining instructions and other code.

    Joining takes constant time: the parts are not copied. An instruction among them that has no
    place in the source gets ``span``. Iterating gives the instructions, and ``str`` gives the text
    that `read_code` reads. Two pieces of code are equal if their texts are.

    >>> from tagless.machines import read_code
    >>> print(Code(read_code("1 2"), read_code("prim+")))
    1 2 prim+
    """

    __slots__ = ("_parts", "_tail")

    def __init__(self, *parts: "Instruction | Code", span: Span | None = None) -> None:
        for part in parts:
            if isinstance(part, Instruction) and part.span is None:
                part.span = span
        self._parts = parts
        self._tail = self._tail_variant()

    def _tail_variant(self) -> "Code | None":
        """What `in_tail_position` gives, or ``None`` if that is this code itself."""
        # Each part already knows its own variant, so nothing is ever walked twice.
        parts = list(self._parts)
        while parts:
            last = parts.pop()
            changed = last.in_tail_position()
            if changed is None:
                continue
            none_was_dropped = len(parts) + 1 == len(self._parts)
            if changed is last and none_was_dropped:
                return None
            if isinstance(changed, Instruction) and isinstance(last, Instruction):
                changed.span = last.span
            parts.append(changed)
            break
        variant = Code.__new__(Code)  # the constructor would look for the variant's variant
        variant._parts = tuple(parts)
        variant._tail = None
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

    def _last_span(self) -> Span | None:
        """Where its last instruction is."""
        last: Instruction | Code = self
        while isinstance(last, Code):
            if not last._parts:
                return None
            last = last._parts[-1]
        return last.span

    def _words(self) -> set[str]:
        """Those that are written anywhere in it. A variable must not be taken for one."""
        words = set()
        pending: list[Code] = [self]
        while pending:
            for instruction in pending.pop():
                pending += instruction.blocks
                if instruction._is_written_with_word:
                    words.add(instruction.word)
        return words

    def __str__(self) -> str:
        return "".join(code_pieces(self, RESERVED | self._words()))

    def __repr__(self) -> str:
        return f"read_code({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))
