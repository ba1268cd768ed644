"""Code in the textbook's notation."""

from collections.abc import Iterable, Iterator

from ...base import plain_name
from ...core import NIL, Pair, Symbol, write
from ...runtime import barred, using
from ...syntax import name_text
from ._code import Code, Instruction
from ._control import Capture, Raise, Reset, Shift, Try
from ._structure import Assign, Bind, Declare, Pop, Select, Swap, Unbind
from ._textbook import Abstraction, Ap, Literal, Prim, TailAp, Variable

WORDS: dict[str, type[Instruction]] = {
    instruction.word: instruction
    for instruction in (
        *(Ap, TailAp, Select, Pop, Swap, Bind, Declare, Unbind, Assign),
        *(Capture, Reset, Shift, Try, Raise),
    )
}
RESERVED = frozenset({*WORDS, "void", "ε"})


def _literal(value: object) -> str:
    if value is None:
        return "void"
    return "'" * (value is NIL or type(value) in (Pair, Symbol)) + write(value)


def _name(name: str, reserved: frozenset[str] = frozenset()) -> str:
    name = name if name == plain_name(name) else f"{plain_name(name)}()"  # a first-order function
    return barred(name) if name in reserved else name_text(name)


def _parts(instruction: Instruction, reserved: frozenset[str]) -> list[str | Code]:
    match instruction:
        case Literal(value=value):
            with using(instruction.kinds.for_source):
                return [_literal(value)]
        case Variable(name=name):
            return [barred(name) if name.startswith("prim") else _name(name, reserved)]
        case Prim(primitive=primitive, count=count):
            return [
                name_text(f"prim{primitive.name}") + f"{{{count}}}" * (count != primitive.arity)
            ]
        case Abstraction(parameter=parameter, blocks=(body,)):
            return [f"({_name(parameter)}, ", body, ")"]
    data = " ".join(_name(x) if isinstance(x, str) else write(x) for x in instruction.data)
    blocks: list[str | Code] = [part for block in instruction.blocks for part in ("[", block, "]")]
    return [instruction.word + f"{{{data}}}" * bool(data), *blocks]


def _spaced(code: Iterable[Instruction], reserved: frozenset[str]) -> Iterator[str | Code]:
    separator = ""
    for instruction in code:
        yield separator
        yield from _parts(instruction, reserved)
        separator = " "
    yield "" if separator else "ε"


def code_pieces(code: Iterable[Instruction], reserved: frozenset[str] = RESERVED) -> Iterator[str]:
    """The text in small pieces, so that a caller can stop early."""
    open_blocks = [_spaced(code, reserved)]
    while open_blocks:
        part = next(open_blocks[-1], None)
        if part is None:
            open_blocks.pop()
        elif isinstance(part, Code):
            open_blocks.append(_spaced(part, reserved))
        else:
            yield part


def code_text(code: Code) -> str:
    words, pending = set(RESERVED), [code]
    while pending:
        for instruction in pending.pop():
            pending += instruction.blocks
            if not isinstance(instruction, Literal | Variable | Prim | Abstraction):
                words.add(instruction.word)
    return "".join(code_pieces(code, frozenset(words)))
