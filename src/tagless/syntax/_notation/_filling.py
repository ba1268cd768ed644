"""Whether a spelling can say what a node has, and with which words."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from ...base import Verbatim
from ...core import Term
from ...terms import comparable
from ._arguments import Columns, rows_of
from ._gathering import Form
from ._grammar import token_terminal, word_terminal
from ._layout import Text
from ._lexer import Lexer
from ._spelling import Atom, Hole, Items, Spelling, Step
from ._template import Word


class Filled(NamedTuple):
    """A spelling, with what stands at each of its steps."""

    spelling: Spelling
    contents: "list[Content]"


Content: TypeAlias = Text | Term | list[Filled]


def columns_for(form: Form, node: Term) -> Columns | None:
    """``None`` if the node has another value than the notation fixes."""
    arguments = form.arguments(node)
    if len(arguments) != len(form.parameters):
        return None
    if not all(_is_same(arguments[index], value) for index, value in (form.fixed or {}).items()):
        return None
    return form.columns(arguments)


def _is_same(first: object, second: object) -> bool:
    if isinstance(first, tuple) and isinstance(second, tuple) and len(first) != len(second):
        return False
    return not isinstance(first, Term) and comparable(first) == comparable(second)


def filled(spelling: Spelling, columns: Columns, lexer: Lexer) -> Filled | None:
    if not all(_is_same(columns[path], value) for path, value in spelling.implied.items()):
        return None
    contents: list[Content] = []
    for step in spelling.steps:
        content = _content(step, columns, lexer)
        if content is None:
            return None
        contents.append(content)
    return Filled(spelling, contents)


def _content(step: Step, columns: Columns, lexer: Lexer) -> Content | None:
    if isinstance(step, Word):
        return Text(step.text, word_terminal(step.text))
    if isinstance(step, Items):
        return _items(step, columns, lexer)
    value = columns[step.path]
    if isinstance(step, Hole):
        return value if isinstance(value, Term) else None
    return None if value is None else _token(step, value, lexer)


def _items(items: Items, columns: Columns, lexer: Lexer) -> list[Filled] | None:
    lengths = {len(columns[path] or ()) for path in items.paths}
    if len(lengths) > 1 or min(lengths) < items.least:
        return None
    found: list[Filled] = []
    for row in rows_of(columns, items.paths):
        item = _first_filled(items.spellings, row, lexer)
        if item is None:
            return None
        found.append(item)
    return found


def _first_filled(spellings: Sequence[Spelling], row: Columns, lexer: Lexer) -> Filled | None:
    return next((found for each in spellings if (found := filled(each, row, lexer))), None)


def _token(atom: Atom, value: object, lexer: Lexer) -> Text | None:
    """A token serves for just those values that it reads back."""
    terminal = token_terminal(atom.token.pattern)
    if type(value) is Verbatim:
        return Text(value, terminal)
    try:
        text = atom.token.write(value)
        is_one_token = "\r" not in text and lexer.at(text, 0) == ([terminal], len(text))
        is_read_back = is_one_token and _is_same(atom.token.read(text), value)
        return Text(text, terminal) if is_read_back else None
    except (ValueError, TypeError, AttributeError, ArithmeticError):  # it is for another token
        return None
