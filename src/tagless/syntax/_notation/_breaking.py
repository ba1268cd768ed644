"""Where a form may be broken into lines, and what is indented then.

Spaces are those of the template. The rest is guessed from its look:

- What is between brackets goes on lines of its own, if it is a list or has spaces around it.
- A subterm after a space *hangs*: it goes on the next line, indented, if it does not fit.
- A line may start at a keyword between two subterms, such as ``else``.
- What follows ``in`` or ``;`` is the rest of the program, and is not indented.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from ...core import Term
from ._filling import Filled
from ._gathering import Form
from ._grammar import Level, List, Symbol, Symbols, word_terminal
from ._layout import Gap, Mark, Piece, Text
from ._spelling import Hole, Items, Spelling, Step
from ._table import State
from ._template import BRACKETS, Word

SPACE = Gap(" ")
LINE = Gap(" ", may_break=True)
KEYWORD_LINE = Gap(" ", may_break=True)
"""It is told from `LINE` by identity. After a closing brace it is a space."""
_NEW_LINE = Gap(" ", may_break=True, must_break=True)


class Job(NamedTuple):
    """A subterm that is still to be printed."""

    term: Term
    level: Level
    state: State
    """That of a parser that has read all the text before it."""
    parent: Form | None = None
    hangs: bool = False
    """If so, the space before it is still to be written."""


Part: TypeAlias = Piece | Job


def hanging(parts: list[Part], spelling: Spelling, is_chain: bool) -> list[Part]:
    """In a chain, such as ``else if`` or ``a :: b :: c``, the indentation does not grow."""
    first, last = spelling.steps[0], spelling.steps[-1]
    if isinstance(first, Word) and (is_chain or first.text == "{"):
        return [SPACE, *parts]
    if is_chain:
        return [Mark.GROUP, Mark.INDENT, LINE, Mark.END_INDENT, *parts, Mark.END_GROUP]
    is_closed = isinstance(last, Word) and last.text in BRACKETS.values()
    if is_closed and _blocks(spelling.steps):
        return [Mark.SHY_GROUP, Mark.INDENT, LINE, Mark.END_INDENT, *parts, Mark.END_GROUP]
    return [Mark.GROUP, Mark.INDENT, LINE, *parts, Mark.END_INDENT, Mark.END_GROUP]


def _blocks(steps: tuple[Step, ...]) -> dict[int, int]:
    """For each opener after which lines may break, the number of its closer."""
    blocks: dict[int, int] = {}
    openers: list[tuple[int, str]] = []
    for index, step in enumerate(steps):
        if isinstance(step, Word) and step.text in BRACKETS:
            openers.append((index, BRACKETS[step.text]))
        elif isinstance(step, Word) and openers and step.text == openers[-1][1]:
            opener, _ = openers.pop()
            inside = steps[opener + 1 : index]
            has_terms = any(isinstance(each, Hole | Items) for each in inside)
            is_list = has_terms and isinstance(inside[0], Items)
            if is_list or (has_terms and (step.spaced or (step.text != ")" and len(inside) > 1))):
                blocks[opener] = index
    last = len(steps) - 1
    ends_with_terms = last >= 2 and isinstance(steps[last - 1], Hole | Items)
    if ends_with_terms and _is_keyword(steps[last - 2]) and _is_keyword(steps[last]):
        blocks[last - 2] = last  # as in `do ... done`
    return blocks


def _is_keyword(step: Step) -> bool:
    return isinstance(step, Word) and step.text.isalpha()


class Breaker:
    """Turns one node into words, gaps and jobs."""

    def __init__(self, form: Form, is_statement_list: bool) -> None:
        self._form = form
        self._is_statement_list = is_statement_list
        """Whether a list that is the whole of the form has a line for each item."""

    def parts(self, node: Filled, symbols: Symbols, state: State) -> Iterator[Part]:
        steps = node.spelling.steps
        blocks = _blocks(steps)
        yield Mark.GROUP
        for index, (step, content) in enumerate(zip(steps, node.contents, strict=True)):
            symbol = symbols[index]
            is_inside = any(opener < index < closer for opener, closer in blocks.items())
            gap = self._gap(steps, index, blocks, is_inside)
            if index in blocks.values():
                yield Mark.END_INDENT
            if isinstance(content, Term):
                assert isinstance(symbol, Level)
                hangs = gap is SPACE and not (index == 1 and _is_keyword(steps[0]) and steps[2:])
                if gap and not hangs:
                    yield gap
                is_last = index == len(steps) - 1
                yield Job(content, symbol, state, self._form if is_last else None, hangs)
            elif isinstance(content, Text):
                if gap:
                    yield gap
                yield content
            else:
                assert isinstance(step, Items) and isinstance(symbol, List)
                is_whole = len(steps) == 1 or blocks.get(index - 1, 0) > index
                yield from self._led(step, content, gap, is_whole, index > 1)
                yield from self._list(step, content, symbol, state, is_whole, len(steps) == 1)
            if index in blocks.values():
                yield Mark.END_GROUP
            if index in blocks:
                yield from (Mark.GROUP, Mark.INDENT)
            state = state.moves[symbol]
        yield Mark.END_GROUP

    def _gap(
        self, steps: tuple[Step, ...], index: int, blocks: dict[int, int], is_inside: bool
    ) -> Gap | None:
        """What comes before a step."""
        if index == 0:
            return None
        before, step = steps[index - 1], steps[index]
        if index - 1 in blocks or index in blocks.values():
            return Gap(" " if step.spaced else "", may_break=True)
        if not step.spaced or _are_brackets(before, step):
            return None
        if isinstance(step, Hole) and isinstance(before, Word) and index == len(steps) - 1:
            is_sequence = index == 2 and isinstance(steps[0], Hole) and not before.spaced
            if is_sequence or (before.text == "in" and isinstance(steps[0], Word)):
                return LINE
        if _is_keyword(step) and isinstance(before, Hole) and step != steps[-1]:
            follows_a_body = index > 2 and _is_keyword(steps[0]) and _is_a_branch(steps, index)
            if is_inside or follows_a_body:
                return KEYWORD_LINE
        return SPACE

    def _led(
        self, items: Items, found: list[Filled], gap: Gap | None, is_whole: bool, is_late: bool
    ) -> list[Part]:
        """The first of the cases of a `match` starts a line too."""
        bar = items.separator
        has_bars = bar is not None and bar.spaced and not _is_keyword(bar) and len(found) > 1
        if gap is SPACE and has_bars and is_late and not is_whole:
            return [Mark.INDENT, LINE, Mark.END_INDENT]
        return [gap] if gap else []

    def _list(
        self,
        items: Items,
        found: list[Filled],
        symbol: List,
        state: State,
        is_whole: bool,
        is_form: bool,
    ) -> Iterator[Part]:
        has_lines = self._is_statement_list if is_form else is_whole and items.spaced
        between = _between(items, is_whole, has_lines and (is_form or not items.separator))
        for count, item in enumerate(found):
            if count > 0:
                yield from between
            before = states_before_item(symbol, state, count)[-1]
            yield from self.parts(item, item_symbols(items, symbol, item, count), before)


def _is_a_branch(steps: tuple[Step, ...], index: int) -> bool:
    """``else`` starts one, and the ``in`` of a ``let`` or the ``do`` of a ``for`` does not."""
    step = steps[index]
    return isinstance(step, Word) and step.text not in ("in", "do", "to", "then", "with", "of")


def _are_brackets(before: Step, step: Step) -> bool:
    if isinstance(before, Word) and isinstance(step, Word):
        return BRACKETS.get(before.text) == step.text
    return False


def _between(items: Items, is_whole: bool, has_lines: bool) -> list[Part]:
    line = _NEW_LINE if has_lines else Gap(" " if items.gap else "", may_break=True)
    separator = items.separator
    if separator is None:
        if is_whole:
            return [line]
        return [Mark.GROUP, Mark.INDENT, line, Mark.END_INDENT, Mark.END_GROUP]
    word = Text(separator.text, word_terminal(separator.text))
    if not separator.spaced:
        return [word, line]
    if has_lines:
        return [SPACE, word, line]
    return [LINE, word, Gap(line.flat)]


def item_symbols(items: Items, symbol: List, item: Filled, count: int) -> Symbols:
    """``count`` items come before it."""
    return (symbol.later if count else symbol.first)[items.spellings.index(item.spelling)]


def states_before_item(symbol: List, state: State, count: int) -> list[State]:
    """The top of a parser's stack, from ``state`` on, when it has read so many items of a list."""
    states = [state]
    if count > 0:
        so_far: Symbol = symbol
        if count < symbol.least:
            so_far = symbol._replace(least=count, is_exact=True)
        states.append(state.moves[so_far])
        if symbol.separator:
            states.append(states[-1].moves[symbol.separator])
    return states
