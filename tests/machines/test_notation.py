"""SECD code as text, which users store."""

from typing import Any, Protocol, TypedDict

import pytest

from tagless.core import ParseError
from tagless.machines import SECD, Code, Instruction, read_code
from tagless.machines._secd._notation import RESERVED
from tagless.machines._secd._reader import BUNDLED


class Sized(Protocol):
    def size(self) -> int: ...


class Options(TypedDict):
    size: int


def test_the_reserved_words_are_those_that_the_reader_knows():
    assert {kind.word for kind in BUNDLED} | {"void", "ε"} == RESERVED


@pytest.mark.parametrize(
    "text",
    [
        "ε",
        "void 'a '(1 b) '() #t \"a b\" 1/2",
        "|ap| |void| |prim+| |a b| literal variable abstraction",
        "1 2 3 prim+{3} primcar",
        "(x, ε) sel[1][ε] try[1 raise][swap tailap] reset[shift[capture[pop]]]",
        "declare{f g} bind{x} :={f} unbind unbind{2}",
    ],
)
def test_code_is_written_as_it_was_read(text):
    assert str(read_code(text)) == text


def test_a_primitive_may_follow_an_underscore():
    assert SECD().run(read_code("'(7) prim_car")) == 7


@pytest.mark.parametrize(
    "annotation", [Any, Sized, Options, "NotImported", "no type", int | None, list[int], int]
)
def test_a_constructor_may_have_any_annotation(annotation):
    class Push(Instruction):
        word = "push"

        def __init__(self, value: annotation):
            self.data = (value,)

    assert str(read_code("push{1}", instructions=[Push])) == "push{1}"
    with pytest.raises(ParseError, match="wrong data"):
        read_code("push{1 2}", instructions=[Push])


def test_each_argument_is_held_to_its_own_annotation():
    class Tagged(Instruction):
        word = "tagged"

        def __init__(self, anything, name: str, *blocks: Code, loud: bool = False):
            self.data = anything, name
            self.blocks = blocks

    text = "tagged{1 a}[1][2]"
    assert str(read_code(text, instructions=[Tagged])) == text
    for wrong in "tagged{1 2}", "tagged{1 a 2}", "tagged{1}":
        with pytest.raises(ParseError, match="wrong data"):
            read_code(wrong, instructions=[Tagged])
