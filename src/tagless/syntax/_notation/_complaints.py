"""Saying what is wrong with a text, in the words of its language."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ...core import IncompleteInput, ParseError, Source, Span
from .._shared import shortened
from ._gathering import Form
from ._grammar import END, END_OF_TEXT, Grammar, Level, List, Placing, Root, Symbol, word_terminal
from ._lexer import Lexeme, Lexer
from ._table import Item, State, Table
from ._template import BRACKETS, Word

_OPERATOR = "an operator"


class _Stack(NamedTuple):
    """The parser's states as a linked list, so that trying a terminal leaves them as they are."""

    state: State
    below: "_Stack | None" = None
    lexeme: Lexeme | None = None
    """If that is what led to the state."""


def complaint(
    grammar: Grammar, table: Table, lexer: Lexer, source: Source, found: Lexeme
) -> ParseError:
    """The parser may have ended forms before it noticed, so the text is gone through again."""
    stack = _Stack(table.starts[Root()])
    lexemes = lexer.lexemes(source)
    for lexeme in lexemes:
        ready = _ready_for(stack, lexeme.terminal)
        if lexeme == found or ready is None:
            break
        stack = _Stack(ready.state.moves[lexeme.terminal], ready, lexeme)
    expected = _expected(grammar, stack)
    wanted = f"expected {_listed(expected)}"
    opener, closer = _unclosed(grammar, stack) or (found, "")
    place = Span(source, opener.start, opener.end)
    if found.terminal == END_OF_TEXT:
        problem = f"'{place.text}' is never closed" if closer else "the text ends too early"
        return IncompleteInput(f"syntax error: {problem}: {wanted}", place)
    span = Span(source, found.start, found.end)
    message = f"{wanted}, found {_quoted(span.text)}"
    if remark := _remark(grammar, found.terminal, expected):
        message = remark if remark.startswith("'") else f"{message}, {remark}"
    elif closer and not _is_closed_later(opener.terminal, closer, chain([found], lexemes)):
        message += f": the '{place.text}' at {place.line}:{place.column} is never closed"
    return ParseError(f"syntax error: {message}", span)


def _ready_for(stack: _Stack, terminal: str) -> _Stack | None:
    """The stack when the forms that end before the terminal have, or ``None`` if it cannot come."""
    while action := stack.state.actions.get(terminal) or stack.state.actions.get(END):
        if isinstance(action, State):
            if terminal in stack.state.actions:
                return stack
            stack = _Stack(action, stack)
        elif isinstance(action.origin, Root):
            return stack
        else:
            for _ in action.symbols:
                stack = stack.below or stack
            stack = _Stack(stack.state.moves[action.origin], stack)
    return None


def _expected(grammar: Grammar, stack: _Stack) -> list[str]:
    """Words first, then tokens and sorts, then operators."""
    found: list[str] = []
    for terminal in grammar.terminals:
        ready = _ready_for(stack, terminal)
        if ready and terminal == END_OF_TEXT:
            found.append(grammar.spelled(terminal))
        elif ready:
            found += _ways_to_take(grammar, ready.state, terminal)
    end = grammar.spelled(END_OF_TEXT)
    distinct = dict.fromkeys(found)
    return sorted(distinct, key=lambda each: (each == end, each == _OPERATOR, each[0] != "'"))


def _ways_to_take(grammar: Grammar, state: State, terminal: str) -> list[str]:
    """What a person would call the things that the terminal may begin."""
    begun = [item for item in state.items if item.dot > 0 or isinstance(item.rule.origin, Root)]
    items = [item for item in begun if item.next and terminal in grammar.first(item.next)]
    if any(_is_operator(item, state) for item in items):
        items = [item for item in items if not _is_operator(item, state)]
        return [_OPERATOR, *(grammar.spelled(terminal) for item in items if item.next == terminal)]
    names = [name for item in items for name in _named(grammar, item.next or "", terminal)]
    sorts = [name for name in names if name != grammar.spelled(terminal)]
    return sorts or names


def _named(grammar: Grammar, symbol: Symbol, terminal: str) -> Iterator[str]:
    if isinstance(symbol, Level):
        yield grammar.gathered.description(symbol.sort)
    elif isinstance(symbol, List):
        for first, *_ in symbol.first:
            if terminal in grammar.first(first):
                yield from _named(grammar, first, terminal)
    else:
        yield grammar.spelled(terminal)


def _is_operator(item: Item, state: State) -> bool:
    """Whether it goes on from what could be a whole operand."""
    placing = item.rule.placing
    if item.dot == 1 and isinstance(item.rule.symbols[0], List) and item.rule.item is not None:
        return any(_is_only_a_list(form) for form in item.rule.users)
    if placing is None or not placing.is_operator:
        return False
    read = item.rule.symbols[: item.dot]
    is_whole = any(other.rule.symbols == read for other in state.items if other.rule.placing)
    return is_whole or (item.dot == 1 and placing.is_open_left)


def _is_only_a_list(form: Form) -> bool:
    """As a tuple without brackets is, whose comma is an operator."""
    return form.notation.precedence is not None and not any(each.words for each in form.spellings)


def _remark(grammar: Grammar, terminal: str, expected: list[str]) -> str | None:
    """Why a word will not do, though it looks like one of the things that are expected."""
    word = grammar.spelled(terminal)
    placings = [placing for each in grammar.placings.values() for placing in each]
    having = [each for each in placings if terminal in map(word_terminal, each.spelling.words)]
    operators = [each for each in having if each.is_operator and _is_before_operand(each, terminal)]
    if operators and _OPERATOR in expected:
        if any(not _has_plain_left(each) for each in operators):
            templates = dict.fromkeys(f"`{each.form.notation.template}`" for each in operators)
            return f"{word} cannot follow this: it is written only in {' or '.join(templates)}"
        return f"{word} cannot follow this without brackets"
    for placing in having:
        first = placing.spelling.steps[0]
        is_first = isinstance(first, Word) and word_terminal(first.text) == terminal
        if is_first and grammar.gathered.description(placing.form.sort) in expected:
            return "which is not allowed here"
    if "a name" in expected and word.strip("'").isidentifier() and terminal.startswith("'"):
        return "which is a keyword"
    return None


def _is_before_operand(placing: Placing, terminal: str) -> bool:
    words = placing.spelling.words
    if _has_plain_left(placing):
        return word_terminal(words[0]) == terminal and placing.form.notation.associativity == "none"
    return placing.is_open_right and word_terminal(words[-1]) == terminal


def _has_plain_left(placing: Placing) -> bool:
    """Whether it is like ``a + b``, and not like ``x = b`` or ``a.x = b``."""
    steps = placing.spelling.steps
    return placing.is_open_left and not any(hasattr(step, "token") for step in steps[:3])


def _unclosed(grammar: Grammar, stack: _Stack | None) -> tuple[Lexeme, str] | None:
    """The innermost opener that has no closer yet, and the terminal that would close it."""
    closers = _closers(grammar)
    passed: list[str] = []
    while stack:
        if stack.lexeme and stack.lexeme.terminal in closers:
            closer = closers[stack.lexeme.terminal]
            if closer not in passed[-1:]:
                return stack.lexeme, closer
            passed.pop()
        elif stack.lexeme and stack.lexeme.terminal in closers.values():
            passed.append(stack.lexeme.terminal)
        stack = stack.below
    return None


def _is_closed_later(opener: str, closer: str, rest: Iterator[Lexeme]) -> bool:
    depth = 1
    try:
        for lexeme in rest:
            depth += (lexeme.terminal == opener) - (lexeme.terminal == closer)
            if depth == 0:
                return True
    except ParseError:  # then there is no telling
        return True
    return False


def _closers(grammar: Grammar) -> dict[str, str]:
    """Brackets, and each word whose forms all end with one other word, as ``begin`` does."""
    endings: dict[str, set[str | None]] = {}
    for placings in grammar.placings.values():
        for placing in placings:
            first, last = placing.spelling.steps[0], placing.spelling.steps[-1]
            if isinstance(first, Word):
                is_word = isinstance(last, Word) and last.text.isalpha() and last.text != first.text
                ending = last.text if isinstance(last, Word) and is_word else None
                endings.setdefault(first.text, set()).add(ending)
    pairs = {word: ending for word, (ending, *others) in endings.items() if ending and not others}
    return {word_terminal(a): word_terminal(b) for a, b in (pairs | BRACKETS).items()}


def _listed(names: list[str]) -> str:
    *others, last = names or ["nothing"]
    return f"{', '.join(others)} or {last}" if others else last


def _quoted(text: str) -> str:
    line = shortened(text).partition("\n")[0]
    return "'" + "".join(each if each.isprintable() else " " for each in line) + "'"
