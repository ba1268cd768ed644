"""The loop of an LR parser, which builds each node as its form ends."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from ...core import ParseError, Source, Span, Term
from ._arguments import Columns, columns_of
from ._complaints import complaint
from ._grammar import END, Grammar, Level, List, Placing, Root, Rule
from ._lexer import Lexeme, Lexer
from ._spelling import Atom, Hole, Items, Spelling
from ._table import State, Table
from ._template import Word

Parsed: TypeAlias = Any
"""A `Lexeme`, a term, or a list of pairs of a spelling's number and what was parsed for it.

The symbol of the grammar says which.
"""


def read(grammar: Grammar, table: Table, lexer: Lexer, source: Source) -> Term:
    states = [table.starts[Root()]]
    parsed: list[Parsed] = []
    starts: list[int] = []
    end = 0
    for lexeme in lexer.lexemes(source):
        while True:
            actions = states[-1].actions
            action = actions.get(lexeme.terminal) or actions.get(END)
            if action is None:
                raise complaint(grammar, table, lexer, source, lexeme)
            if isinstance(action, State):
                states.append(action)
                parsed.append(lexeme)
                starts.append(lexeme.start)
                if lexeme.terminal in actions:
                    end = lexeme.end
                    break
                continue
            if len(action.symbols) == 1 and not action.users and type(action.origin) is Level:
                states[-1] = states[-2].moves[action.origin]  # a term passes to a looser level
                continue
            first = len(parsed) - len(action.symbols)
            result = _reduced(action, parsed[first:], starts[first:] or [0], end, source)
            if isinstance(action.origin, Root):
                term: Term = result
                return term
            parsed[first:] = [result]
            del states[first + 1 :], starts[first + 1 :]
            states.append(states[-1].moves[action.origin])
    raise AssertionError("the last lexeme is the end of the text")


def _reduced(
    rule: Rule, parts: list[Parsed], starts: list[int], end: int, source: Source
) -> Parsed:
    if rule.placing:
        span = Span(source, starts[_pointed_at(rule.placing)], end)
        return rule.placing.form.node(_columns(rule.placing.spelling, parts, source), span)
    if isinstance(rule.origin, List) and rule.item is not None:
        count = len(rule.origin.later[rule.item])
        items = parts[0] if len(parts) > count else []
        items.append((rule.item, parts[-count:]))
        return items
    return parts[0]


def _pointed_at(placing: Placing) -> int:
    """The number of the step that the span of a node starts at."""
    wanted = placing.form.notation.points_at
    for index, step in enumerate(placing.spelling.steps if wanted else ()):
        if isinstance(step, Word):
            name = placing.form.parameters[step.chooses[0]].name if step.chooses else step.text
        else:
            path = step.paths[0] if isinstance(step, Items) else step.path
            name = placing.form.parameters[path[0]].name
        if name == wanted:
            return index
    return 0


def _columns(spelling: Spelling, parts: Sequence[Parsed], source: Source) -> Columns:
    columns = dict(spelling.implied)
    for step, part in zip(spelling.steps, parts, strict=True):
        if isinstance(step, Hole):
            columns[step.path] = part
        elif isinstance(step, Atom):
            columns[step.path] = _value(step, part, source)
        elif isinstance(step, Items):
            rows = [_columns(step.spellings[number], item, source) for number, item in part]
            columns |= columns_of(rows, step.paths)
    return columns


def _value(atom: Atom, lexeme: Lexeme, source: Source) -> object:
    try:
        return atom.token.read(source.text[lexeme.start : lexeme.end])
    except (ValueError, ArithmeticError) as error:
        message = str(error) if isinstance(error, ValueError) else ""
        span = Span(source, lexeme.start, lexeme.end)
        raise ParseError(
            message or f"this cannot be read as {atom.token.description}", span
        ) from None
