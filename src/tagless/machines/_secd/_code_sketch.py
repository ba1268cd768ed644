"""SECD code for a scene. A long block, and the rest of a long sequence, get a short name."""

from collections.abc import Iterable, Iterator
from functools import partial

from ...runtime import shorten
from ...stepping import Explanation, Names, Sort
from ._notation import RESERVED, Written, code_pieces, name_in_code
from ._state import Loaded, instructions_of
from ._textbook import Literal

_INLINE_WIDTH = 14  # a block of no more characters gets no name
_REGISTER_WIDTH = 32
_EXPLANATION_WIDTH = 120
_INSTRUCTION_WIDTH = 80
_NO_NAME = name_in_code("")  # the parameter of a function that takes nothing


class CodeSketch:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._instructions: dict[int, tuple[Written, str]] = {}
        """Texts by ``id``, each beside its instruction, so that no other gets that ``id``."""
        self._registers: dict[int, tuple[Loaded, str]] = {}

    def register(self, code: Loaded) -> str:
        """For the register C: the next few instructions, and the name of those after them."""
        if id(code) not in self._registers:
            self._registers[id(code)] = code, self._sequence(code, _REGISTER_WIDTH)
        _, text = self._registers[id(code)]
        return text

    def rest(self, code: Loaded) -> str:
        """The code that a frame goes on with."""
        if self._is_short(instructions_of(code)):
            return self._joined(instructions_of(code))
        return self._names.of(code, Sort.CODE, partial(self._explain_rest, code))

    def block(self, block: Iterable[Written]) -> str:
        """The code inside an instruction."""
        if self._is_short(block):
            return self._joined(block)
        return self._names.of(block, Sort.CODE, partial(self._explain_block, block))

    def _explain_rest(self, code: Loaded) -> Explanation:
        return Explanation(self._sequence(code, _EXPLANATION_WIDTH))

    def _explain_block(self, block: Iterable[Written]) -> Explanation:
        instructions = list(block)
        return self._explain_from(instructions, 0)

    def _explain_from(self, instructions: list[Written], start: int) -> Explanation:
        texts: list[str] = []
        for index in range(start, len(instructions)):
            if len(" ".join(texts)) > _EXPLANATION_WIDTH:
                explain = partial(self._explain_from, instructions, index)
                texts.append(self._names.of(explain, Sort.CODE, explain))
                break
            texts.append(self._instruction(instructions[index]))
        return Explanation(" ".join(texts))

    def _sequence(self, code: Loaded, width: int) -> str:
        """It ends where an earlier one did, if it can, so that few names are needed."""
        texts: list[str] = []
        _, rest, instruction = code
        while instruction is not None:
            texts.append(self._instruction(instruction))
            if len(" ".join(texts)) > width or self._names.known(rest, Sort.CODE):
                _, _, following = rest
                if following is not None:
                    texts.append(self.rest(rest))
                break
            _, rest, instruction = rest
        return " ".join(texts) or "ε"

    def _is_short(self, code: Iterable[Written]) -> bool:
        return len(shorten(code_pieces(code), _INLINE_WIDTH + 1)) <= _INLINE_WIDTH

    def _joined(self, code: Iterable[Written]) -> str:
        return " ".join(map(self._instruction, code)) or "ε"

    def _instruction(self, instruction: Written) -> str:
        if id(instruction) not in self._instructions:
            text = shorten(self._pieces(instruction), _INSTRUCTION_WIDTH)
            self._instructions[id(instruction)] = instruction, text
        _, text = self._instructions[id(instruction)]
        return text

    def _pieces(self, instruction: Written) -> Iterator[str]:
        if isinstance(instruction, Literal):
            yield from map(str, instruction._for_a_reader())
            return
        for piece in instruction._notation(RESERVED):
            if not isinstance(piece, str):
                yield self.block(piece)
            else:
                yield "_" if piece == _NO_NAME else self._names.readable(piece)
