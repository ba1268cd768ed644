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
_LINKING_WORDS = ("in", "do", "to", "then", "with", "of")
"""These end a line, where ``else`` starts one."""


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


class _Place(NamedTuple):
    """One step of a spelling that is being printed."""

    steps: tuple[Step, ...]
    number: int
    symbol: Symbol
    state: State
    gap: Gap | None
    """What comes before it."""
    is_whole: bool
    """Whether it has its lines to itself."""


def ungrouped(parts: list[Part]) -> list[Part]:
    """The parts of a node, so that its lines break when those of its parent do."""
    return parts[1:-1]


def hanging(parts: list[Part], spelling: Spelling, is_chain: bool) -> list[Part]:
    """In a chain, such as ``else if`` or ``a :: b :: c``, the indentation does not grow."""
    first, last = spelling.steps[0], spelling.steps[-1]
    if isinstance(first, Word) and (is_chain or first.text == "{"):
        return [SPACE, *ungrouped(parts)]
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
    return blocks


def _is_keyword(step: Step) -> bool:
    return isinstance(step, Word) and step.text.isalpha()


class Breaker:
    """Turns one node into words, gaps and jobs."""

    def __init__(self, form: Form, spelling: Spelling, has_lines: bool) -> None:
        self._form = form
        self._has_lines = has_lines
        """Whether a list that is the whole of the form has a line for each item."""
        steps = spelling.steps
        self._has_end = len(steps) > 2 and _is_keyword(steps[0]) and _is_keyword(steps[-1])
        """Whether keywords serve as its brackets, as in ``while a do b end``."""

    def parts(self, node: Filled, symbols: Symbols, state: State) -> Iterator[Part]:
        steps = node.spelling.steps
        blocks = _blocks(steps)
        has_groups = blocks != {0: len(steps) - 1}
        yield Mark.GROUP
        for index, content in enumerate(node.contents):
            is_closer = index in blocks.values()
            is_body = self._is_body(steps, index)
            if is_closer or is_body:
                yield Mark.INDENT if is_body else Mark.END_INDENT
            gap = LINE if is_body else self._gap(steps, index, blocks)
            is_whole = is_body or len(steps) == 1 or index - 1 in blocks or gap is KEYWORD_LINE
            place = _Place(steps, index, symbols[index], state, gap, is_whole)
            if isinstance(content, Text):
                yield from _after(gap, content)
            elif isinstance(content, Term):
                yield from self._subterm(content, place)
            else:
                yield from self._list(content, place)
            if is_body:
                yield Mark.END_INDENT
            if is_closer and has_groups:
                yield Mark.END_GROUP
            if index in blocks:
                yield from [Mark.GROUP, Mark.INDENT] if has_groups else [Mark.INDENT]
            state = state.moves[symbols[index]]
        yield Mark.END_GROUP

    def _is_body(self, steps: tuple[Step, ...], index: int) -> bool:
        """Whether it is between keywords as a block is between brackets."""
        step = steps[index]
        if not (self._has_end and index > 0 and _is_keyword(steps[index - 1])):
            return False
        if isinstance(step, Items):
            return step.separator is None or step.separator.text == ";"
        return isinstance(step, Hole) and (index > 1 or len(steps) == 3) and _is_last(steps, index)

    def _gap(self, steps: tuple[Step, ...], index: int, blocks: dict[int, int]) -> Gap | None:
        """What comes before a step."""
        if index == 0:
            return None
        before, step = steps[index - 1], steps[index]
        if index - 1 in blocks or index in blocks.values():
            return Gap(" " if step.spaced else "", may_break=True)
        if not step.spaced or _are_brackets(before, step):
            return None
        if self._is_body(steps, index - 1) or (self._has_end and isinstance(before, Items)):
            return KEYWORD_LINE
        if isinstance(step, Hole) and isinstance(before, Word) and index == len(steps) - 1:
            is_sequence = index == 2 and isinstance(steps[0], Hole) and not before.spaced
            if is_sequence or (before.text == "in" and isinstance(steps[0], Word)):
                return LINE
        if isinstance(step, Word) and _is_keyword(step) and isinstance(before, Hole):
            is_inside = any(opener < index < closer for opener, closer in blocks.items())
            is_branch = index > 2 and _is_keyword(steps[0]) and step.text not in _LINKING_WORDS
            if is_inside or is_branch:
                return KEYWORD_LINE
        return SPACE

    def _subterm(self, term: Term, place: _Place) -> list[Part]:
        assert isinstance(place.symbol, Level)
        is_last = place.number == len(place.steps) - 1
        is_subject = place.number == 1 and _is_keyword(place.steps[0]) and not is_last
        hangs = place.gap is SPACE and not is_subject
        job = Job(term, place.symbol, place.state, self._form if is_last else None, hangs)
        return _after(None if hangs else place.gap, job)

    def _list(self, found: list[Filled], place: _Place) -> Iterator[Part]:
        items, symbol = place.steps[place.number], place.symbol
        assert isinstance(items, Items) and isinstance(symbol, List)
        bar = items.separator
        has_bars = bar is not None and bar.spaced and not _is_keyword(bar) and len(found) > 1
        if has_bars and place.gap is SPACE and (place.number > 1 or _is_keyword(place.steps[0])):
            # The first of the cases of a `match` starts a line too.
            yield from (Mark.INDENT, LINE, Mark.END_INDENT)
        elif place.gap:
            yield place.gap
        has_lines = place.is_whole and items.spaced and (bar is None or bar.text == ";")
        if len(place.steps) == 1:
            has_lines = self._has_lines
        between = _between(items, has_lines)
        for count, item in enumerate(found):
            state = states_before_item(symbol, place.state, count)[-1]
            parts = list(self.parts(item, item_symbols(items, symbol, item, count), state))
            if self._has_end:
                parts = ungrouped(parts)
            if count == 0:
                yield from parts
            elif bar is None and not place.is_whole:  # arguments fill their lines
                yield from [
                    Mark.GROUP,
                    Mark.INDENT,
                    *between,
                    *parts,
                    Mark.END_INDENT,
                    Mark.END_GROUP,
                ]
            else:
                yield from between + parts


def _after(gap: Gap | None, part: Part) -> list[Part]:
    return [gap, part] if gap else [part]


def _is_last(steps: tuple[Step, ...], index: int) -> bool:
    """Whether only the closing keyword follows."""
    return index == len(steps) - 2 and _is_keyword(steps[-1])


def _are_brackets(before: Step, step: Step) -> bool:
    if isinstance(before, Word) and isinstance(step, Word):
        return BRACKETS.get(before.text) == step.text
    return False


def _between(items: Items, has_lines: bool) -> list[Part]:
    line = _NEW_LINE if has_lines else Gap(" " if items.gap else "", may_break=True)
    separator = items.separator
    if separator is None:
        return [line]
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
