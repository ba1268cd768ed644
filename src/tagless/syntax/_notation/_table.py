"""The LALR table of a grammar. Lark finds the states and the lookaheads.

Lark's own parser would settle each conflict by shifting, and say nothing. So the table is filled in
here from Lark's analysis, and `_conflicts` is asked about every entry that is not plain.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from lark import grammar as larks
from lark.common import ParserConf
from lark.parsers.grammar_analysis import LR0ItemSet
from lark.parsers.lalr_analysis import LALR_Analyzer

from ._grammar import END_OF_TEXT, Grammar, Rule, Symbol


class Item(NamedTuple):
    """A rule, of which so many symbols have been read."""

    rule: Rule
    dot: int

    @property
    def next(self) -> Symbol | None:
        return self.rule.symbols[self.dot] if self.dot < len(self.rule.symbols) else None


class State:
    __slots__ = ("actions", "items", "moves", "reductions")

    def __init__(self, items: list[Item]) -> None:
        self.items = items
        """The rules that are under way come before those that may begin."""
        self.moves: dict[Symbol, State] = {}
        """The state after each terminal or nonterminal."""
        self.reductions: dict[str, list[Rule]] = {}
        """The rules that may end before each terminal."""
        self.actions: dict[str, Action] = {}
        """One for each terminal, once the conflicts are settled."""


Action: TypeAlias = State | Rule
"""Shift the terminal and go to a state, or reduce by a rule."""


class Table:
    def __init__(self, grammar: Grammar) -> None:
        self._rules = [rule for rules in grammar.rules.values() for rule in rules]
        self._symbols: dict[larks.Symbol, Symbol] = {larks.Terminal(END_OF_TEXT): END_OF_TEXT}
        self._names = {origin: f"n{number}" for number, origin in enumerate(grammar.rules)}
        analysis = self._analysed(grammar)
        found = {each: State(list(self._items(each))) for each in analysis.lr0_itemsets}
        for itemset, state in found.items():
            for symbol, target in itemset.transitions.items():
                state.moves[self._symbols[symbol]] = found[target]
            for symbol, rules in itemset.lookaheads.items():
                numbers = sorted(rule.order for rule in rules)
                state.reductions[symbol.name] = [self._rules[number] for number in numbers]
        starts = analysis.lr0_start_states
        self.starts = {root: found[starts[self._names[root]]] for root in grammar.roots}
        self.states = self._in_order()
        """Nearest to the start first, so that every process reports the same conflict."""

    def _analysed(self, grammar: Grammar) -> LALR_Analyzer:
        rules = [
            larks.Rule(self._nonterminal(rule.origin), self._expansion(rule), order=number)
            for number, rule in enumerate(self._rules)
        ]
        starts = [self._names[root] for root in grammar.roots]
        analysis = LALR_Analyzer(ParserConf(rules, {}, starts))
        analysis.compute_lr0_states()
        analysis.compute_reads_relations()  # type: ignore[no-untyped-call]
        analysis.compute_includes_lookback()  # type: ignore[no-untyped-call]
        analysis.compute_lookaheads()  # type: ignore[no-untyped-call]
        return analysis

    def _nonterminal(self, symbol: Symbol) -> larks.NonTerminal:
        assert not isinstance(symbol, str)
        nonterminal = larks.NonTerminal(self._names[symbol])
        self._symbols[nonterminal] = symbol
        return nonterminal

    def _expansion(self, rule: Rule) -> list[larks.Symbol]:
        expansion: list[larks.Symbol] = []
        for symbol in rule.symbols:
            if isinstance(symbol, str):
                expansion.append(larks.Terminal(symbol))
                self._symbols[expansion[-1]] = symbol
            else:
                expansion.append(self._nonterminal(symbol))
        return expansion

    def _items(self, itemset: LR0ItemSet) -> Iterator[Item]:
        """Without the rule that Lark puts around each start."""
        own = [each for each in itemset.closure if each.rule.origin in self._symbols]
        for pointer in sorted(own, key=lambda each: (-each.index, each.rule.order)):
            yield Item(self._rules[pointer.rule.order], pointer.index)

    def _in_order(self) -> list[State]:
        order = list(self.starts.values())
        seen = set(order)
        for state in order:  # it grows meanwhile
            for item in state.items:
                target = None if item.next is None else state.moves[item.next]
                if target and target not in seen:
                    seen.add(target)
                    order.append(target)
        return order
