"""``f x = e`` is a comparison, also where it was meant as a definition."""

from collections.abc import Callable, Iterator

from lark import Token

from ...core import ProgramWarning, Source
from ._tokens import span_of

_IN_A_HEADER = frozenset({"NAME", "UNIT"})
_OPERAND_ENDS = _IN_A_HEADER | {"LITERAL", "CLOSE", "RIGHT"}


def lost_definitions(
    source: Source, row: list[Token], is_known: Callable[[str], bool]
) -> Iterator[ProgramWarning]:
    """Those that lack their ``let``, or the ``;`` after the one before. The name must be new."""
    has_several_forms = any(token.type == "SEPARATOR" for token in row)
    for header in _headers(row):
        value = header.stop + 1
        has_a_function = value < len(row) and row[value].type == "LAMBDA"
        is_a_formula = not (has_several_forms or has_a_function)  # a host may bind its names later
        for index in header:
            if index == 0 and is_a_formula:
                continue
            if not is_known(row[index]) and (remedy := _remedy(source, row, index)):
                message = f"the `=` after this compares, and defines nothing: {remedy}"
                yield ProgramWarning(message, span_of(row[index], source))
                break


def _headers(row: list[Token]) -> Iterator[range]:
    """The indexes of each run of names that ends at an ``=``."""
    start = 0
    for index, token in enumerate(row):
        if token.type == "EQUALS":
            yield range(start, index)
        if token.type not in _IN_A_HEADER:
            start = index + 1


def _remedy(source: Source, row: list[Token], index: int) -> str | None:
    """If a definition could begin with this name, what it takes to make it one."""
    name = row[index]
    if name.type != "NAME":
        return None
    if index == 0 or row[index - 1].type == "SEPARATOR":
        return "a definition starts with `let`"
    before = row[index - 1]
    if before.type not in _OPERAND_ENDS:
        return None
    if name == "and":
        return "write `;` in place of `and`"
    gap = source.text[before.end_pos : name.start_pos]
    if gap.endswith("\n"):
        return "a definition starts with `let`"
    return "write `;` between the definitions of a `let`" if "\n" in gap else None
