"""SECD code as a program of its own, which the command line reads from a text."""

from collections.abc import Iterator

from ...base import is_ours
from ...core import ParseError, Source, Span, trampoline
from ...lowering import algebra_for
from ...runtime import has_type, kinds_of, using
from ...syntax import name_text
from ._code import Code, Instruction
from ._compiler import Compiler
from ._notation import RESERVED
from ._primitives import all_primitives, beside
from ._reader import END, Reader, tokens_of
from ._textbook import Literal, Prim

_BOOLEANS = {"true": True, "false": False}
_SIGNS = str.maketrans("₊₋−×·∗÷₌", "+--***/=")
_PRIMITIVES = {"!": "not", "¬": "not", "≤": "<=", "≥": ">="}


def _instructions_of(language: type) -> list[type[Instruction]]:
    """Those that are defined beside the compiler that the language carries."""
    compiler = algebra_for(language, Compiler, Compiler)
    classes = [it for it in beside(compiler.__mro__) if has_type(it, type) and not is_ours(it)]
    return [it for it in classes if issubclass(it, Instruction) and hasattr(it, "word")]


def _maybe_bound(text: str) -> set[str]:
    """The words that follow a parenthesis, or are in braces, with any bars dropped."""
    words = set()
    previous = ""
    is_in_braces = False
    for token in tokens_of(text):
        if token in ("{", "}"):
            is_in_braces = token == "{"
        elif is_in_braces or previous == "(":
            words.add(token.replace("|", ""))
        previous = token
    return words


class _ProgramReader(Reader):
    """A whole program has no free variables. So a name that it never binds means something else."""

    def __init__(self, source: Source, language: type) -> None:
        super().__init__(source, language, _instructions_of(language))
        self.primitives = all_primitives(language)
        self._maybe_bound = _maybe_bound(source.text)

    def variable(self, name: str, token: Span) -> Instruction:
        is_plain = token.text == name_text(name)  # with no more bars than it needs
        looks_like_more = name in _BOOLEANS or name.startswith(Prim.word)
        if not (is_plain and looks_like_more) or name in self._maybe_bound:
            return super().variable(name, token)
        if name in _BOOLEANS:
            return Literal(_BOOLEANS[name])
        wanted = name.removeprefix(Prim.word).removeprefix("_") or self._subscript()
        plain = wanted.translate(_SIGNS)
        primitive = self.primitives.get(_PRIMITIVES.get(plain, plain))
        if primitive is None:
            raise ParseError(
                f"the language {self.language.__name__} has no primitive `{wanted}` that code can "
                "name: code runs with the --language that it was compiled with",
                token,
            )
        return self.prim(primitive, token)

    def _subscript(self) -> str:
        """The name in ``prim_{+}``, or in ``prim +``."""
        is_in_braces = self.peek().text == "{"
        if is_in_braces:
            self.take()
        name = self.take()
        if name.text == END:
            raise ParseError("expected the name of a primitive, found the end", name)
        if is_in_braces:
            self.take("}")
        return name.text


def read_program(source: Source, language: type) -> Code:
    """As `read_code`, with the language's own instructions and the textbook's spellings."""
    with using(kinds_of(language)):
        return trampoline(_ProgramReader(source, language).code(END))


def _all_instructions(code: Code) -> Iterator[Instruction]:
    pending = [code]
    while pending:
        for instruction in pending.pop():
            yield instruction
            pending += instruction.blocks


def _is_same(written: Instruction, read: Instruction) -> bool:
    """Whether ``read`` does the same, given that it came from the text of ``written``."""
    if isinstance(written, Prim) and isinstance(read, Prim):
        return written.primitive == read.primitive
    if isinstance(written, Literal) and isinstance(read, Literal):
        return isinstance(written.value, type(read.value))
    return type(written) is type(read)


def first_unreadable(code: Code, language: type) -> Instruction | None:
    """An instruction whose text `read_program` refuses, or takes for another."""
    reader = _ProgramReader(Source(str(code)), language)
    seen: set[object] = set()
    for instruction in _all_instructions(code):
        notation = instruction._notation(RESERVED)
        text = "".join(piece if isinstance(piece, str) else "ε" for piece in notation)
        key = text, type(instruction), instruction.primitive if type(instruction) is Prim else None
        if key not in seen:
            seen.add(key)
            if not _reads_back(instruction, text, reader):
                return instruction
    return None


def _reads_back(instruction: Instruction, text: str, reader: Reader) -> bool:
    """``reader`` is given just this text, but still knows which names the whole code binds."""
    reader.source = Source(text)
    reader.position = 0
    try:
        read = list(trampoline(reader.code(END)))
    except ParseError:
        return False
    return len(read) == 1 and _is_same(instruction, read[0])
