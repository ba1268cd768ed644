"""Where a parser could do two things: the few cases that have a rule, and a report of the rest."""

from collections import deque
from collections.abc import Iterator
from typing import TypeAlias

from ._declaring import NotationError
from ._gathering import Form
from ._grammar import END, END_OF_TEXT, Grammar, List, Rule, Symbol
from ._table import Action, Item, State, Table

_Ending: TypeAlias = tuple[State, Rule]
"""A state, and a rule that may end in it."""


def check_duplicates(grammar: Grammar) -> None:
    for rules in grammar.rules.values():
        first: dict[tuple[Symbol, ...], Rule] = {}
        for rule in rules:
            other = first.setdefault(rule.symbols, rule)
            if other is not rule:
                advice = "they read the same text: give one other words, or another token"
                raise _conflict(grammar, other.users[0], rule.users[0], advice)


def settle(grammar: Grammar, table: Table) -> None:
    """Give each state its actions."""
    for state in table.states:
        for symbol, target in state.moves.items():
            if isinstance(symbol, str):
                state.actions[symbol] = target
        for terminal in sorted(state.reductions):
            state.actions[terminal] = _action(grammar, table, state, terminal)


def _action(grammar: Grammar, table: Table, state: State, terminal: str) -> Action:
    rule, *others = state.reductions[terminal]
    if terminal in state.moves:
        going_on = _going_on(grammar, state, terminal)
        if terminal == END or any(form.notation.greedy for form in _users(going_on)):
            return state.moves[terminal]
        for ended in state.reductions[terminal]:
            rivals = [item for item in going_on if not _continues(item, ended)]
            if rivals:
                second = next(_users(rivals), None)
                first = _culprit(grammar, table, (state, ended), terminal, second)
                raise _ambiguity(grammar, first, second, terminal)
        return state.moves[terminal]
    if others:
        first = _culprit(grammar, table, (state, rule), terminal, None)
        second = _culprit(grammar, table, (state, others[0]), terminal, first)
        raise _ambiguity(grammar, first, second, terminal)
    return rule


def _going_on(grammar: Grammar, state: State, terminal: str) -> list[Item]:
    """The rules under way that can take the terminal next."""
    return [
        item
        for item in state.items
        if item.dot > 0 and item.next is not None and terminal in grammar.first(item.next)
    ] or [item for item in state.items if item.next == terminal]


def _users(items: list[Item]) -> Iterator[Form]:
    return (form for item in items for form in item.rule.users)


def _continues(item: Item, ended: Rule) -> bool:
    """Whether it is an optional part or a list at the end of a form. That goes to the nearest."""
    read = item.rule.symbols[: item.dot]
    if item.rule.item is not None and read == (item.rule.origin,):
        return ended.placing is not None and ended.symbols[-1:] == read
    if read != ended.symbols or not ended.users:
        return False
    if ended.placing and ended.placing.is_open_right and not isinstance(read[-1], List):
        return True  # a dangling else, even if it is another form's
    return any(mine.name == its.name for mine in item.rule.users for its in ended.users)


def _culprit(
    grammar: Grammar, table: Table, ending: _Ending, terminal: str, rival: Form | None
) -> Form | None:
    """A form other than ``rival`` that lets a rule end before the terminal, if there is one."""
    wanting: list[Form] = []
    ending_too: list[Form] = []
    for state, rule in _endings_after(table, ending, terminal):
        ending_too += rule.users if rule else []
        if rule is None:
            wanting += _users(_going_on(grammar, state, terminal))
    _, ended = ending
    suspects = [*ended.users, *wanting, *ending_too]
    return next((form for form in suspects if form is not rival), rival if suspects else None)


def _endings_after(
    table: Table, ending: _Ending, terminal: str
) -> Iterator[tuple[State, Rule | None]]:
    """What else may end then, nearest first. A state without a rule takes the terminal."""
    comes_from: dict[State, list[State]] = {}
    for earlier in table.states:
        for target in earlier.moves.values():
            comes_from.setdefault(target, []).append(earlier)
    pending, seen = deque([ending]), {ending}
    while pending:
        last, ended = pending.popleft()
        beginnings = [last]
        for _ in ended.symbols:
            beginnings = list(dict.fromkeys(s for each in beginnings for s in comes_from[each]))
        for after in (each.moves[ended.origin] for each in beginnings):
            if terminal in after.moves:
                yield after, None
            for further in after.reductions.get(terminal, []):
                if (after, further) not in seen:
                    seen.add((after, further))
                    pending.append((after, further))
                    yield after, further


def _ambiguity(
    grammar: Grammar, first: Form | None, second: Form | None, terminal: str
) -> NotationError:
    where = grammar.spelled(END_OF_TEXT if terminal == END else terminal)
    problem = f"before {where}, the parser cannot tell which is meant"
    if first is second:
        problem = f"before {where}, the parser cannot tell where it ends"
    advice = "change a word or a precedence, or use `stops_at` or `greedy`"
    if first and second and first is not second and first.sort == second.sort:
        level = first.notation.precedence
        if level is not None and level == second.notation.precedence:
            advice = f"both have the precedence {level}, but they do not group the same way"
    return _conflict(grammar, first, second, f"{problem}: {advice}")


def _conflict(grammar: Grammar, first: Form | None, second: Form | None, why: str) -> NotationError:
    other = "itself" if first is second else second or "the end of the text"
    return grammar.gathered.mistake(f"{first or 'a whole text'} conflicts with {other}: {why}")
